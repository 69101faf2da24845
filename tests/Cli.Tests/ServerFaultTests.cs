namespace NavCluster.Cli.Tests;

public sealed class ServerFaultTests : IDisposable
{
    private readonly Product product = new();

    public void Dispose() => product.Dispose();

    [Fact]
    public async Task A_server_builds_a_damaged_tile_again_and_gives_the_same_route()
    {
        var field = product.Field();
        string[] route = ["route", field, .. Product.Trip];
        var sound = await product.Json([.. route, "--workspace", product.PathOf("alone")]);
        var url = await product.Serve();
        await product.Json("build", field, "--server", url);
        foreach (var tile in product.StoredFiles("/tiles/"))
        {
            var bytes = File.ReadAllBytes(tile);
            bytes[bytes.Length / 2] ^= 1;
            File.WriteAllBytes(tile, bytes);
        }

        var mended = await product.Json([.. route, "--server", url]);

        Assert.False((bool)mended["graph"]!["reused"]!);
        Assert.Equal((string?)sound["graph"]!["fingerprint"], (string?)mended["graph"]!["fingerprint"]);
        Assert.Equal(sound["waypoints"]!.ToJsonString(), mended["waypoints"]!.ToJsonString());
    }

    [Fact]
    public async Task A_search_past_the_limit_is_ended_and_says_so()
    {
        var url = await product.Serve("--max-search", "0.001");

        var outcome = await product.Run(
            "route", product.Field(side: 400), "--from", "-95,-195", "--to", "290,190", "--planner=dijkstra", "--server", url);

        Assert.Equal(1, outcome.Code);
        Assert.Contains("passed this server's 0.001 s", outcome.Error);
    }

    [Theory]
    [InlineData("Give one of them", "--join", "127.0.0.1:1")]
    [InlineData("needs --listen", "--threads", "1")]
    public async Task Discovery_that_cannot_work_is_refused(string remedy, string option, string value)
    {
        var outcome = await product.Run("worker", "--discover", "role=seed", option, value);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(remedy, outcome.Error);
    }
}
