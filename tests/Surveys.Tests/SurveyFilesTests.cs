namespace NavCluster.Surveys.Tests;

public sealed class SurveyFilesTests : IDisposable
{
    private const string Cloud = "x,y,z\n1,2,3\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_folder_gives_its_binary_clouds_and_nothing_that_lies_beside_them()
    {
        Create("b.LAZ", "a.las", "deep/c.ply", "._a.las", ".cache/d.las", "__MACOSX/e.las", "index.csv", "meta/f.txt", "a.lax");
        Assert.Equal(["a.las", "b.LAZ", "deep/c.ply"], Find(".", "a.las"));
    }

    [Fact]
    public void A_folder_of_text_gives_its_clouds_even_when_damaged_but_no_notes_or_routes()
    {
        Create("a.XYZ");
        File.WriteAllText(folder.PathOf("b.csv"), "x,y,z\n1,2,n/a\n");
        File.WriteAllText(folder.PathOf("c.txt"), "1 2 3\n4 5 6\n");
        File.WriteAllText(folder.PathOf("readme.txt"), "Flown in March\nby us, with care.\n2026 03 14\n");
        File.WriteAllText(folder.PathOf("route.csv"), "x,y,z,distance,heading\n1,2,3,0,90\n");
        Assert.Equal(["a.XYZ", "b.csv", "c.txt"], Find("."));
    }

    [Theory]
    [InlineData("*.las", "a1.las", "a2.LAS")]
    [InlineData("a?.l*", "a1.las", "a2.LAS", "a3.laz")]
    [InlineData("*/b.las", "east/b.las")]
    [InlineData("**/b.las", "east/b.las", "east/far/b.las")]
    [InlineData("e*", "east/b.las", "east/far/b.las")]
    public void Patterns_are_expanded(string pattern, params string[] expected)
    {
        Create("a1.las", "a2.LAS", "a3.laz", "east/b.las", "east/far/b.las");
        Assert.Equal(expected, Find(pattern));
    }

    [Fact]
    public void A_link_back_to_the_folder_is_not_followed_for_ever()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Create("deep/a.las");
        Directory.CreateSymbolicLink(folder.PathOf("deep/up"), "..");
        Assert.Equal(["deep/a.las"], Find("."));
    }

    [Theory]
    [InlineData("absent.las")]
    [InlineData("notes")]
    [InlineData("*.laz")]
    public void An_argument_that_gives_no_cloud_is_named(string argument)
    {
        Create("notes/a.pdf");
        Assert.Contains(argument, Refusal.Of(() => Find(argument)));
    }

    private void Create(params string[] names)
    {
        foreach (var path in names.Select(folder.PathOf))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, Cloud);
        }
    }

    private string[] Find(params string[] arguments) =>
        [.. SurveyFiles.Find(arguments.Select(folder.PathOf))
            .Select(path => Path.GetRelativePath(folder.Root, path).Replace('\\', '/'))];
}
