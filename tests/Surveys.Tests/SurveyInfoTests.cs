using System.IO.Pipes;
using NavCluster.Errors;
using NavCluster.Surveys.Las;
using NavCluster.Surveys.Samples;

namespace NavCluster.Surveys.Tests;

public sealed class SurveyInfoTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Files_of_any_format_add_up_and_withheld_points_count()
    {
        using (var stream = File.Create(folder.PathOf("a.las")))
        using (var writer = new LasWriter(stream))
        {
            writer.Write(1, 20, -3, classification: 2);
            writer.Write(9, 21, 4, classification: 6, withheld: true);
        }
        File.WriteAllText(folder.PathOf("b.csv"), "x,y,z,class\n-5,30,0,2\n");

        var info = Read("a.las", "b.csv");

        Assert.Equal((2, 3, 1), (info.Files, info.Points, info.Withheld));
        Assert.Equal(new Dictionary<int, long> { [2] = 2, [6] = 1 }, info.Classes);
        Assert.Equal([-5, 20, -3], info.Min);
        Assert.Equal([9, 30, 4], info.Max);
    }

    [Fact]
    public void A_survey_with_no_points_has_no_bounds()
    {
        File.WriteAllText(folder.PathOf("empty.csv"), "x,y,z\n");
        Assert.True(Read("empty.csv") is { Points: 0, Min: null, Max: null });
    }

    [Fact]
    public void A_pipe_is_refused_as_a_survey_but_read_as_JSON()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "A pipe has no path there.");
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reading = pipe.ClientSafePipeHandle;
        var path = $"/dev/fd/{pipe.GetClientHandleAsString()}";

        var refusal = Assert.Throws<BadInputException>(() => SurveyInfo.Read([path], new(), CancellationToken.None));
        Assert.Contains("is a pipe", refusal.Message);

        pipe.Write("[7]"u8);
        pipe.SafePipeHandle.Dispose();
        Assert.Equal(7, JsonFile.Read(path)[0].GetInt32());
    }

    [Fact]
    public void The_first_bad_file_is_the_one_reported()
    {
        var names = Enumerable.Range(0, 40).Select(index => $"tile{index}.csv").ToArray();
        foreach (var (index, name) in names.Index())
            File.WriteAllText(folder.PathOf(name), index < 17 ? "x,y,z\n1,2,3" : "x,y,z\n1,2,?");
        Assert.Contains("tile17.csv, line 2", Refusal.Of(() => Read(names)));
    }

    [Fact]
    public void The_demo_is_the_same_each_time_and_holds_its_start_and_goal()
    {
        using var first = new MemoryStream();
        using var second = new MemoryStream();
        DemoSurvey.Write(first, density: 1);
        DemoSurvey.Write(second, density: 1);
        Assert.Equal(first.ToArray(), second.ToArray());

        File.WriteAllBytes(folder.PathOf("demo.las"), first.ToArray());
        var info = Read("demo.las");
        Assert.Equal((320 * 240, "EPSG:32632"), (info.Points, info.Crs));
        Assert.Equal([2, 4, 5, 6, 9, 17], info.Classes.Keys);
        Assert.All([DemoSurvey.Start, DemoSurvey.Goal], place =>
        {
            Assert.InRange(place.X, info.Min![0], info.Max![0]);
            Assert.InRange(place.Y, info.Min[1], info.Max[1]);
        });
    }

    private SurveyInfo Read(params string[] names) =>
        SurveyInfo.Read([.. names.Select(folder.PathOf)], new(), TestContext.Current.CancellationToken);
}
