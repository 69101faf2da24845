using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace NavCluster.Cli.Tests;

[Collection(nameof(ClusterTests))]
public sealed class TrackTests : IDisposable
{
    private const string Start = """{"from": {"x": -95, "y": -180}, "to": {"x": -65, "y": -180}}""";
    private const string Works = """{"avoid": {"type": "Point", "coordinates": [-72, -180], "radius": 3}, "id": "works"}""";
    private const string Scan = """{"scan": "wall.xyz", "origin": [-95, -180, 1]}""";

    private readonly HttpClient client = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => client.Dispose();

    [Fact]
    public async Task The_command_answers_every_line_and_does_the_same_through_a_server()
    {
        using var product = new Product();
        var url = await product.Serve();
        var wall = Wall(product, "wall.xyz");
        string[] lines =
        [
            """{"target": [-65, -180]}""",
            "go left",
            Works,
            """{"target": [900, 0]}""",
            """{"clear": "works"}""",
            Scan,
            new JsonObject { ["scan"] = wall, ["origin"] = new JsonArray(-95, -180, 1), ["time"] = 4.5 }.ToJsonString(),
            "",
        ];
        async Task<JsonNode[]> Track(params string[] where)
        {
            var child = product.Start(["track", product.Field(), "--from", "-95,-180", .. where]);
            await child.Input.WriteAsync("\uFEFF" + string.Join("\r\n", lines) + "\r\n");
            child.Input.Close();
            var outcome = await child.Ended();
            Assert.True(outcome.Code == 0, outcome.Error);
            return [.. outcome.Output.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];
        }

        var (alone, remote) = (await Track("--workspace", product.PathOf("alone")), await Track("--server", url));

        var statuses = alone.Select(answer => (string?)answer["status"]);
        Assert.Equal(["found", "error", "found", "error", "found", "error", "found"], statuses);
        Assert.Equal((2, "bad-input"), ((int)alone[1]["line"]!, (string?)alone[1]["error"]!["code"]));
        Assert.Equal(Length(alone[0]), Length(alone[4]), tolerance: 0.1);
        Assert.All([alone[2], alone[6]], detour => Assert.True(Length(detour) > Length(alone[0]) + 0.5));
        Assert.Equal(alone.Select(Gist), remote.Select(Gist));
        Assert.Empty(product.StoredFiles("tracks/"));

        static string Gist(JsonNode answer) => (answer["waypoints"] ?? answer["error"])!.ToJsonString();
    }

    [Fact]
    public async Task An_update_whose_answer_is_lost_is_not_applied_twice()
    {
        using var product = new Product();
        using var relay = new Relay(new Uri(await product.Serve()).Port);
        var child = product.Start(
            "track", product.Field(), "--from", "-95,-180", "--to", "-65,-180", "--server", $"http://127.0.0.1:{relay.Port}");
        await child.Input.WriteLineAsync(Works);
        await Loopback.Until(() => child.Output.EndsWith('\n'), "the zone is answered");

        relay.LoseNextAnswer();
        await child.Input.WriteLineAsync("""{"clear": "works"}""");
        child.Input.Close();

        var answers = (await child.Ended()).Output.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!).ToList();
        Assert.True(Length(answers[^1]) < Length(answers[^2]) - 0.5);
    }

    [Fact]
    public async Task Tracks_are_limited_in_number_keep_to_the_source_root_and_expire()
    {
        using var product = new Product();
        var url = await product.Serve("--max-tracks", "1", "--track-idle", "8");
        var tracks = $"{url}/v1/graphs/{(await product.Json("build", product.Field(), "--server", url))["id"]}/tracks";
        var track = $"{url}/v1/tracks/{(await Post(tracks, Start))["id"]}";
        Wall(product, "wall.xyz");

        Assert.Equal("busy", (string?)(await Post(tracks, Start))["code"]);
        var outsideRoot = Scan.Replace("wall", "../wall", StringComparison.Ordinal);
        Assert.Equal("forbidden", (string?)(await Post($"{track}/updates", outsideRoot))["code"]);
        Assert.Contains("event: route", await client.GetStringAsync($"{track}/events", Cancellation));
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync(track, Cancellation)).StatusCode);
        Assert.NotNull((await Post(tracks, Start))["id"]);
    }

    [Fact]
    public async Task A_track_is_served_by_either_coordinator_and_outlives_the_one_that_held_it()
    {
        await using var postgres = await PostgresServer.Create();
        using var cluster = new TestCluster(postgres.Connection);
        var product = cluster.Product;
        product.Variables["NAVCLUSTER_SOURCES"] = Path.GetDirectoryName(product.Field("sources/field.las"))!;
        var wall = Wall(product, "sources/wall.xyz");
        var (_, first, _) = (cluster.Seed(), cluster.Coordinator(), cluster.Worker());
        var graph = await cluster.Submit("""{"sources": [{"path": "field.las"}]}""");
        await cluster.Fingerprint(graph);
        var id = (await Post($"{cluster.Url}/v1/graphs/{graph}/tracks", Start))["id"];
        var second = $"http://127.0.0.1:{Loopback.FreePort()}";
        product.Start("coordinator", "--urls", second);
        await Post($"{cluster.Url}/v1/tracks/{id}/updates", Scan);
        await Post($"{cluster.Url}/v1/tracks/{id}/updates", Works);

        // Enough for the journal to be compacted.
        for (var step = 0; step < 200; step++)
            await Post($"{cluster.Url}/v1/tracks/{id}/updates", $$"""{"target": [-65, {{-182 + step / 100.0}}]}""");
        await Loopback.UntilAnswers($"{second}/readyz");
        var track = $"{second}/v1/tracks/{id}";
        await using var stream = await client.GetStreamAsync($"{track}/events", Cancellation);
        var before = await Post($"{track}/updates", """{"position": [-94, -180]}""");

        File.Delete(wall);
        cluster.Kill(first);
        var after = (await client.GetFromJsonAsync<JsonNode>(track, Cancellation))!;
        var cleared = await Post($"{track}/updates", """{"clear": "works"}""");
        await using var events = SseParser.Create(stream).EnumerateAsync(Cancellation).GetAsyncEnumerator(Cancellation);
        while (events.Current is not { EventType: "route", EventId: "204" })
            Assert.True(await events.MoveNextAsync());

        Assert.Equal(203, (int)after["updates"]!);
        Assert.Equal(Length(before), Length(after["route"]!), tolerance: 0.4);
        Assert.InRange(Length(cleared), 30, Length(before) + 0.4);
        Assert.Equal(Length(cleared), Length(JsonNode.Parse(events.Current.Data)!));
        Assert.Equal(HttpStatusCode.NoContent, (await client.DeleteAsync(track, Cancellation)).StatusCode);
        Assert.Equal("not-found", (string?)(await Post($"{track}/updates", Works))["code"]);
    }

    private static double Length(JsonNode route) =>
        (double?)route["lengthMetres"] ?? throw new InvalidDataException(route.ToJsonString());

    private static string Wall(Product product, string name)
    {
        File.WriteAllLines(product.PathOf(name),
            from y in Enumerable.Range(0, 100) from z in Enumerable.Range(0, 30) select $"-88.1 {y / 10.0 - 185} {z / 10.0}");
        return product.PathOf(name);
    }

    private async Task<JsonNode> Post(string url, string json)
    {
        using var response = await client.PostAsync(url, new StringContent(json, null, "application/json"), Cancellation);
        return (await response.Content.ReadFromJsonAsync<JsonNode>(Cancellation))!;
    }
}
