using System.IO.Compression;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using NavCluster.Building;
using NavCluster.Storage;

namespace NavCluster.Cli.Tests;

/// <summary>
/// What a release stored must open in every later one. Each archive under Released/ holds a small generated survey, a vehicle
/// file, and the workspace in which that release built both models. Archives are added, and never changed.
/// </summary>
public sealed class ReleasedWorkspaceTests : IDisposable
{
    private const string Outdated = "Build it again", OldSurface = "ace01a274f82a6efd431";

    private readonly Product product = new();

    public void Dispose() => product.Dispose();

    [Theory]
    [InlineData("format-1.zip", false)]
    [InlineData("format-2.zip", true)]
    public async Task A_released_store_and_journal_open_whole(string archive, bool hasCurrentRules)
    {
        Unpack(archive);
        string[] route = ["route", product.PathOf("field.xyz"), "--from", "3,3", "--to", "20,20"];

        var jobs = (await product.Json("jobs")).AsArray();
        var surface = await product.Json([.. route, "--vehicle", product.PathOf("rover.json"), "--tile-size", "16"]);
        var points = await product.Json([.. route, "--model", "points", "--tile-size", "16"]);
        var another = await product.Json([.. route, "--width", "0.8"]);

        Assert.Equal(["succeeded", "succeeded"], jobs.Select(job => (string?)job!["state"]));
        Assert.Equal(
            [hasCurrentRules, true, false],
            new[] { surface, points, another }.Select(answer => (bool)answer["graph"]!["reused"]!));
        Assert.All([surface, points, another], answer => Assert.InRange((double)answer["lengthMetres"]!, 24, 28));
        Assert.DoesNotContain(Outdated, surface["graph"]!["warnings"]!.ToJsonString());
        Assert.Equal(hasCurrentRules ? 3 : 4, (await product.Json("graphs")).AsArray().Count);
    }

    [Fact]
    public async Task A_graph_built_under_earlier_rules_routes_by_its_id_and_warns()
    {
        Unpack("format-1.zip");
        using var client = new HttpClient { BaseAddress = new(await product.Serve()) };
        var (trip, token) =
            (new { from = new { x = 3, y = 3 }, to = new { x = 20, y = 20 } }, TestContext.Current.CancellationToken);

        using var response = await client.PostAsJsonAsync($"/v1/graphs/{OldSurface}/routes", trip, token);

        var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync(token))!;
        Assert.InRange((double)answer["lengthMetres"]!, 24, 28);
        Assert.Contains(Outdated, answer["graph"]!["warnings"]!.ToJsonString());
    }

    [Fact]
    public void A_build_that_an_earlier_release_left_unfinished_starts_again_from_its_scattered_points()
    {
        Unpack("format-1.zip");
        var store = new FolderStore(product.PathOf("workspace/store"));
        store.Delete($"graphs/{OldSurface}/manifest");
        void Build()
        {
            var build = new GraphBuild(store, OldSurface, _ => throw new FileNotFoundException());
            for (var stage = build.Advance(null, default); stage is not null; stage = build.Advance(stage, default))
                Enumerable.Range(0, stage.Steps).ToList().ForEach(step => build.Run(stage.Kind, step, default));
        }

        new GraphCatalog(store).Discard(OldSurface, Assert.Throws<StoredDataException>(Build).Key);
        Build();

        Assert.InRange(new GraphCatalog(store).Find(OldSurface)!.Nodes, 500, 1000);
    }

    private void Unpack(string archive) =>
        ZipFile.ExtractToDirectory(Path.Combine(AppContext.BaseDirectory, "Released", archive), product.PathOf(""));
}
