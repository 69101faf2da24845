using System.IO.Compression;

namespace NavCluster.Cli.Tests;

/// <summary>
/// What a release stored must open in every later one. Each archive under Released/ holds a small generated survey, a vehicle
/// file, and the workspace in which that release built both models. Archives are added, and never changed.
/// </summary>
public sealed class ReleasedWorkspaceTests : IDisposable
{
    private readonly Product product = new();

    public void Dispose() => product.Dispose();

    [Theory]
    [InlineData("format-1.zip")]
    public async Task A_released_store_and_journal_open_whole(string archive)
    {
        ZipFile.ExtractToDirectory(Path.Combine(AppContext.BaseDirectory, "Released", archive), product.PathOf(""));
        string[] route = ["route", product.PathOf("field.xyz"), "--from", "3,3", "--to", "20,20"];

        var jobs = (await product.Json("jobs")).AsArray();
        var surface = await product.Json([.. route, "--vehicle", product.PathOf("rover.json"), "--tile-size", "16"]);
        var points = await product.Json([.. route, "--model", "points", "--tile-size", "16"]);
        var another = await product.Json([.. route, "--width", "0.8"]);

        Assert.Equal(["succeeded", "succeeded"], jobs.Select(job => (string?)job!["state"]));
        Assert.Equal([true, true, false], new[] { surface, points, another }.Select(answer => (bool)answer["graph"]!["reused"]!));
        Assert.All([surface, points, another], answer => Assert.InRange((double)answer["lengthMetres"]!, 24, 28));
        Assert.Equal(3, (await product.Json("graphs")).AsArray().Count);
    }
}
