using NavCluster.Building.Importing;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Las;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Tests;

public sealed class SurveyPreviewTests : IDisposable
{
    private const int Unknown = 40;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("EPSG:32632", 512_000, 5_403_000, 1, false)]
    [InlineData("EPSG:32632", -100, -100, 1, true)]
    [InlineData("EPSG:2992", 636_000, 849_000, 1 / 0.3048, false)]
    [InlineData("EPSG:4326", 9.1, 48.7, 1e-5, false)]
    [InlineData("EPSG:3857", 1_013_000, 6_224_000, 1.5, false)]
    public void The_density_and_the_safety_distance_are_those_of_a_build(string crs, double x, double y, double unit, bool known)
    {
        var options = new SurveyOptions
        {
            Crs = crs,
            Classes = known ? new Dictionary<int, ClassMeaning> { [Unknown] = ClassMeaning.Ground } : null,
        };
        byte[][] files = [.. Enumerable.Range(0, 4).Select(seed => Strewn(seed, x, y, unit))];

        var info = AssertSameAsBuild(options, files);

        Assert.Equal(!known, info.Warnings.Any(warning => warning.Contains($"class {Unknown}")));
    }

    [Fact]
    public void Passing_over_batches_that_miss_the_sample_loses_none_of_its_points()
    {
        // Each file is one batch, and lies across the corner of four cells.
        byte[][] files =
        [
            .. from number in Enumerable.Range(0, 300)
               let spacing = 300 + number
               select TestGraph.Las(Enumerable.Range(0, 100).Select(index =>
                   new Point(
                       32_768 * number + (index % 10 - 4) * spacing, (index / 10 - 4) * spacing, 0, PointClasses.BareGround))),
        ];

        AssertSameAsBuild(new(), files);
    }

    [Fact]
    public void Without_ground_labels_there_are_no_figures()
    {
        var info = Read(new(), TestGraph.Las([new(0, 0, 0, PointClasses.Unclassified), new(900, 0, 0, PointClasses.Water)]));

        Assert.True(info is { IsUnlabelled: true, GroundPointsPerSquareMetre: null, SafetyDistance: null });
    }

    [Fact]
    public void Ground_that_the_sample_misses_gives_way_to_all_points_as_in_a_build()
    {
        var file = TestGraph.Las(Enumerable.Range(0, 2000).Select(index =>
            new Point(index % 50 * 17_000, index / 50 * 17_000, 0, index == 0 ? 2 : 1)));

        var info = Read(new(), file);

        Assert.Equal(0, info.GroundPointsPerSquareMetre);
        Assert.Equal(new TestGraph(new(), [file]).Build().Summary.Settings.SafetyDistance, info.SafetyDistance);
    }

    [Fact]
    public void A_survey_that_a_build_would_refuse_is_still_described()
    {
        var info = Read(new() { Units = Unit.Degree }, Strewn(0, 512_000, 5_403_000, 1));

        Assert.True(info is { Points: > 0, IsUnlabelled: false, SafetyDistance: null });
        Assert.Contains(info.Warnings, warning => warning.Contains("claims to be in degrees"));
    }

    /// <summary>
    /// About 200 m square, which is three times the sample, and denser to the west. Some points are withheld, and those reach
    /// farther than the rest.
    /// </summary>
    /// <param name="unit">About a metre, in the survey's units.</param>
    private static byte[] Strewn(int seed, double x, double y, double unit)
    {
        var (random, stream) = (new Random(seed), new MemoryStream());
        var layout = new LasLayout(new(6), new(unit / 1000, x), new(unit / 1000, y), new(0.001, 0));
        using (var writer = new LasWriter(stream, layout))
        {
            for (var i = 0; i < 10_000; i++)
            {
                var (isWithheld, code) = (i % 5 == 0, i % 3 == 0 ? Unknown : PointClasses.BareGround);
                var side = unit * (isWithheld ? 230 : 200);
                var (east, north) = (side * Math.Pow(random.NextDouble(), 1.5), side * random.NextDouble());
                writer.Write(x + east, y + north, 0, (byte)code, withheld: isWithheld);
            }
        }
        return stream.ToArray();
    }

    private SurveyInfo AssertSameAsBuild(SurveyOptions options, byte[][] files)
    {
        var (info, graph) = (Read(options, files), new TestGraph(new(), files, options: options).Build());
        var scattered = new ScatteredSurvey(graph.Store, new(graph.Recipe.SurveyId));
        var spacing = PointSpacing.Of(new(scattered), new(graph.Recipe.ClassTable().Drivable))!.Value;

        Assert.Equal(graph.Summary.Settings.SafetyDistance, info.SafetyDistance);
        Assert.Equal(Math.Round(1e6 / (spacing * spacing), 3), info.GroundPointsPerSquareMetre);
        return info;
    }

    private SurveyInfo Read(SurveyOptions options, params byte[][] files)
    {
        string[] paths = [.. files.Select((_, number) => folder.PathOf($"part{number}.las"))];
        foreach (var (path, content) in paths.Zip(files))
            File.WriteAllBytes(path, content);
        return SurveyPreview.Read(paths, options, TestContext.Current.CancellationToken);
    }
}
