using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using NavCluster.Cli.Flags;
using NavCluster.Errors;

namespace NavCluster.Cli.Tests;

public sealed class ServerTests(ServerTests.Served served) : IClassFixture<ServerTests.Served>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private Product Product => served.Product;

    [Fact]
    public async Task Commands_work_the_same_through_a_server_and_send_each_file_once()
    {
        string[] route = ["route", Product.Field("mine.las", seed: 5), .. Product.Trip];
        var alone = await Product.Json([.. route, "--workspace", Product.PathOf("alone")]);
        var uploadsOfOtherTests = Product.StoredFiles("uploads/");

        var remote = await Product.Json([.. route, "--server", served.Url]);
        var again = await Product.Run([.. route, "--server", served.Url]);

        Assert.True(JsonNode.DeepEquals(alone["waypoints"], remote["waypoints"]));
        Assert.True(JsonNode.DeepEquals(alone["graph"], remote["graph"]));
        Assert.DoesNotContain("Uploading", again.Error);
        var id = (string)remote["graph"]!["id"]!;
        Assert.Equal("succeeded", (string?)(await Product.Json("jobs", id, "--server", served.Url))["state"]);
        Assert.NotEmpty(Product.StoredFiles("uploads/").Except(uploadsOfOtherTests));

        await Product.Json("graphs", "remove", id, "--server", served.Url);

        Assert.Empty(Product.StoredFiles("uploads/").Except(uploadsOfOtherTests));
        Assert.Equal(2, (await Product.Run("graphs", id, "--server", served.Url)).Code);
    }

    [Fact]
    public async Task A_job_on_the_source_root_streams_its_progress_and_then_answers_many_routes_at_once()
    {
        Product.Field("sources/north/a.las");
        var id = await Submit("""{"sources": [{"path": "north"}], "settings": {"vehicle": {"maxLateralTilt": 19}}}""");

        var events = await Get($"v1/jobs/{id}/events");
        var routes = await Task.WhenAll(Enumerable.Range(0, 16).Select(_ =>
            Route(id, """{"from": {"x": -95, "y": -195}, "to": {"x": -65, "y": -165}}""")));

        Assert.Contains("\"state\":\"succeeded\"", events.Trim().Split('\n')[^1]);
        Assert.Single(routes.Select(route => (double)route["lengthMetres"]!).Distinct());
        Assert.Equal(25, (double)routes[0]["graph"]!["settings"]!["vehicle"]!["maxForwardTilt"]!);
        await Loopback.Until(
            async () => (await Get("metrics")).Contains("navcluster_route_duration_seconds_count"), "routes are measured");
    }

    [Fact]
    public async Task The_API_names_fields_and_the_command_line_names_flags_in_the_same_messages()
    {
        string[] outside = ["route", Product.Field("sources/worded.las", seed: 7), "--from", "9,9", "--to", "-65,-165"];
        var response = await Post("v1/graphs/abc/routes", """{"from": {"x": 1, "y": 2}, "to": {"x": 1, "y": 2}, "snap": 900}""");
        var problem = (await response.Content.ReadFromJsonAsync<JsonObject>(Cancellation))!;
        var id = await Submit("""{"sources": [{"path": "worded.las"}]}""");
        await Get($"v1/jobs/{id}/events");
        var (graph, refused) = (await Get($"v1/graphs/{id}"), await Product.Run([.. outside, "--server", served.Url]));
        var shown = await Product.Json("graphs", id, "--server", served.Url);
        await Product.Json("graphs", "remove", id, "--server", served.Url);

        Assert.Equal(
            ["`snap` is 900, but must be from 0 to 500 metres.", "snap", "900", "from 0 to 500 metres"],
            new[] { "detail", "field", "value", "rule" }.Select(member => (string?)problem[member]));
        Assert.Contains("give `units`", (string?)JsonNode.Parse(graph)!["warnings"]![0]);
        Assert.Contains("give --units", (string?)shown["warnings"]![0]);
        Assert.Contains("Error: --from 9,9 is outside the survey", refused.Error);
    }

    [Fact]
    public async Task The_OpenAPI_document_is_the_one_in_the_docs()
    {
        var document = JsonNode.Parse(await Get("v1/openapi.json"))!.AsObject();
        document.Remove("servers");

        Pinned.AssertEqual("openapi.json",
            document.ToJsonString(new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));
    }

    [Fact]
    public async Task Reach_matrix_and_pictures_work_through_a_server()
    {
        string[] shared = [Product.Field("sources/asked.las", seed: 9), "--server", served.Url];

        var area = await Product.Json(["reach", .. shared, "--from", "-80,-180", "--distance", "10"]);
        var matrix = await Product.Json(["matrix", .. shared, "--place", "-95,-195", "--place", "-95,-165"]);
        var route = await Product.Json(["route", .. shared, .. Product.Trip, "-o", Product.PathOf("remote.png")]);
        await Product.Json("graphs", "remove", (string)route["graph"]!["id"]!, "--server", served.Url);

        Assert.Equal("FeatureCollection", (string?)area["type"]);
        Assert.Equal(30, (double)matrix["lengthsMetres"]![0]![1]!, 0.1);
        Assert.Equal("PNG"u8, File.ReadAllBytes(Product.PathOf("remote.png")).AsSpan(1, 3));
    }

    [Fact]
    public async Task A_route_of_100_000_waypoints_arrives_whole()
    {
        Product.Field("sources/strip.las", side: 3, rows: 125_000);
        var id = await Submit("""{"sources": [{"path": "strip.las"}], "settings": {"model": "points", "safetyDistance": 1.5}}""");
        await Get($"v1/jobs/{id}/events");

        var route = await Route(id, """{"from": {"x": -99, "y": -195}, "to": {"x": -99, "y": 124000}}""");

        var waypoints = route["waypoints"]!.AsArray();
        Assert.True(waypoints.Count > 100_000, $"Only {waypoints.Count} waypoints.");
        Assert.InRange((double)waypoints[^1]!["y"]!, 123_999, 124_001);
    }

    [Theory]
    [InlineData("v1/jobs", """{"sources": [{"path": "../workspace/journal.db"}]}""", 403, "forbidden")]
    [InlineData("v1/jobs", """{"sources": [{"path": "absent.las"}]}""", 400, "bad-input")]
    [InlineData("v1/jobs", """{"sources": [{"upload": "../x"}]}""", 400, "bad-input")]
    [InlineData("v1/jobs", """{"sources": [null]}""", 400, "bad-input")]
    [InlineData("v1/jobs", """{"sources": []}""", 400, "bad-input")]
    [InlineData("v1/jobs", "{", 400, "bad-input")]
    [InlineData("v1/jobs/abc/cancel", "", 404, "not-found")]
    [InlineData("v1/graphs/abc/routes", """{"from": {"x": 1, "y": 2}, "to": {"x": 1, "y": 2}}""", 404, "not-found")]
    [InlineData("v1/graphs/abc/routes", """{"from": {"x": 1, "y": 2}, "to": {"x": 1, "y": 2}, "snapp": 1}""", 400, "bad-input")]
    [InlineData("v1/graphs/abc/routes", """{"from": {"x": 1, "y": 2}, "to": {"x": 1, "y": 2}, "via":[null]}""", 400, "bad-input")]
    [InlineData("v1/graphs/abc/routes", """{"from": {"x": 1}, "to": {"x": 1, "y": 2}}""", 400, "bad-input")]
    [InlineData("v1/nothing", "", 404, "not-found")]
    public async Task A_wrong_request_gets_a_problem_with_a_stable_code(string path, string body, int status, string code)
    {
        var response = await Post(path, body);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Equal(code, (string?)(await Read(response))["code"]);
    }

    [Fact]
    public async Task A_link_cannot_lead_out_of_the_source_root()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        Directory.CreateDirectory(Product.PathOf("sources/linked"));
        File.CreateSymbolicLink(Product.PathOf("sources/linked/a.las"), Product.Field("private.las"));

        foreach (var path in new[] { "linked", "linked/a.las", Product.PathOf("private.las") })
        {
            var response = await Post("v1/jobs", $$"""{"sources": [{"path": "{{path}}"}]}""");
            Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        }
    }

    [Theory]
    [InlineData("Host", "example.test", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://example.test", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost", HttpStatusCode.OK)]
    public async Task Without_a_token_other_sites_are_refused(string header, string value, HttpStatusCode status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "v1/graphs") { Headers = { { header, value } } };

        Assert.Equal(status, (await served.Client.SendAsync(request, Cancellation)).StatusCode);
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_refused_and_a_served_workspace_is_not_waited_for()
    {
        var large = await Product.Run("build", Product.Field("large.las", side: 300), "--server", served.Url);
        var local = await Product.Run("build", Product.Field("local.las", seed: 9));

        Assert.Equal(2, large.Code);
        Assert.Contains("limit", large.Error);
        Assert.Contains($"--server {served.Url}", local.Error);
    }

    [Theory]
    [InlineData("seed", "--listen", "")]
    [InlineData("serve", "--urls", "http://")]
    public async Task A_port_that_is_taken_is_named_with_its_option(string role, string option, string scheme)
    {
        var taken = scheme + new Uri(served.Url).Authority;

        var outcome = await Product.Run(role, option, taken, "--workspace", Product.PathOf("second"));

        Assert.Equal(1, outcome.Code);
        Assert.Contains(outcome.Error.Split('\n'), line => line.StartsWith($"Error: {option}", StringComparison.Ordinal));
    }

    [Fact]
    public void An_address_that_others_can_reach_needs_a_token()
    {
        var command = new System.CommandLine.Command("serve");
        Array.ForEach(ServerFlags.All, command.Add);
        Environment.SetEnvironmentVariable("NAVCLUSTER_TOKEN", null);

        var refusal = Assert.Throws<BadInputException>(
            () => ServerFlags.Urls(command.Parse("--urls http://*:8080"), isCoordinator: true));

        Assert.Contains("NAVCLUSTER_TOKEN", refusal.Message);
    }

    [Fact]
    public async Task With_a_token_only_its_bearer_is_served_and_it_is_never_logged()
    {
        const string token = "a-token-of-some-length";
        using var guarded = new Product { Variables = { ["NAVCLUSTER_TOKEN"] = token } };
        var url = $"http://127.0.0.1:{Loopback.FreePort()}";
        var server = guarded.Start("serve", "--urls", url, "--json");
        await Loopback.UntilAnswers($"{url}/readyz");

        Assert.Empty((await guarded.Json("jobs", "--server", url)).AsArray());
        guarded.Variables["NAVCLUSTER_TOKEN"] = "another";
        Assert.Contains("bearer token", (await guarded.Run("jobs", "--server", url)).Error);
        Assert.Equal(HttpStatusCode.Unauthorized, (await served.Client.GetAsync($"{url}/V1/jobs", Cancellation)).StatusCode);

        await server.Signal("TERM");
        var ended = await server.Ended();
        Assert.Equal(0, ended.Code);
        Assert.DoesNotContain(token, ended.Output + ended.Error);
    }

    private static async Task<JsonNode> Read(HttpResponseMessage response) =>
        (await response.Content.ReadFromJsonAsync<JsonNode>(Cancellation))!;

    private async Task<string> Submit(string job) => (string)(await Read(await Post("v1/jobs", job)))["id"]!;

    private async Task<JsonNode> Route(string graph, string trip) => await Read(await Post($"v1/graphs/{graph}/routes", trip));

    private Task<string> Get(string path) => served.Client.GetStringAsync(path, Cancellation);

    private Task<HttpResponseMessage> Post(string path, string json) =>
        served.Client.PostAsync(path, new StringContent(json, Encoding.UTF8, "application/json"), Cancellation);

    public sealed class Served : IAsyncLifetime
    {
        public string Url { get; private set; } = "";

        public HttpClient Client { get; } = new();

        internal Product Product { get; } = new();

        public async ValueTask InitializeAsync()
        {
            Url = await Product.Serve("--max-upload", "1");
            Client.BaseAddress = new Uri(Url);
        }

        public ValueTask DisposeAsync()
        {
            Client.Dispose();
            Product.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
