using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace NavCluster.Cli.Tests;

/// <summary>Seeds, coordinators and workers as separate processes on loopback.</summary>
internal sealed class TestCluster : IDisposable
{
    private readonly string seed = $"127.0.0.1:{Loopback.FreePort()}";
    private readonly List<(ChildProcess Process, string[] Arguments, Dictionary<string, string> Variables)> nodes = [];

    public TestCluster(string database)
    {
        Product.Variables["NAVCLUSTER_JOIN"] = seed;
        Product.Variables["NAVCLUSTER_STORE"] = Product.PathOf("store");
        Product.Variables["NAVCLUSTER_DATABASE"] = database;
        Product.Variables["NAVCLUSTER_SHARDS"] = "16";
        Product.Variables["NAVCLUSTER_THREADS"] = "1";
    }

    public Product Product { get; } = new();

    public HttpClient Client { get; } = new();

    /// <summary>The coordinator that is asked.</summary>
    public string Url { get; set; } = $"http://127.0.0.1:{Loopback.FreePort()}";

    public ChildProcess Seed() => Start(Product.Variables, "seed", "--listen", seed);

    public ChildProcess Worker() => Start(Product.Variables, "worker");

    public ChildProcess Coordinator() => Start(Product.Variables, "coordinator", "--urls", Url);

    public ChildProcess Start(Dictionary<string, string> variables, params string[] arguments)
    {
        nodes.Add((Product.Start(variables, arguments), arguments, variables));
        return nodes[^1].Process;
    }

    public void KillAll() => Kill([.. nodes.Select(node => node.Process)]);

    /// <summary>Ends a node for good. Nodes that end by themselves are started again, as an orchestrator would.</summary>
    public void Kill(params ChildProcess[] victims)
    {
        nodes.RemoveAll(node => victims.Contains(node.Process));
        Array.ForEach(victims, victim => victim.Kill());
    }

    public Task<HttpResponseMessage> Post(string request) =>
        Client.PostAsync($"{Url}/v1/jobs", new StringContent(request, null, "application/json"));

    public async Task<string> Submit(string request)
    {
        await Until("readyz", _ => true);
        var response = await Post(request);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (string)(await response.Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
    }

    /// <summary>
    /// Puts a folder in the place of a tile's file. Until it is deleted the job cannot end, so a fault is sure to meet a
    /// running job, however fast the workers are.
    /// </summary>
    public DirectoryInfo Obstruct(string id, int tile) =>
        Directory.CreateDirectory(Product.PathOf($"store/graphs/{id}/tiles/{tile}.tile"));

    /// <summary>Waits for the coordinator to give an answer that passes.</summary>
    public async Task<string> Until(string path, Func<string, bool> holds)
    {
        var answer = "";
        await Loopback.Until(async () =>
        {
            foreach (var node in nodes.FindAll(node => node.Process.HasExited))
            {
                nodes.Remove(node);
                TestContext.Current.TestOutputHelper?.WriteLine(
                    $"Restarting a {node.Arguments[0]}: {(await node.Process.Ended()).Error}");
                Start(node.Variables, node.Arguments);
            }
            try
            {
                return holds(answer = await Client.GetStringAsync($"{Url}/{path}"));
            }
            catch (HttpRequestException)
            {
                return false;
            }
        }, $"{path} is as expected");
        return answer;
    }

    public async Task<JsonArray> UntilMembers(int count) => JsonNode.Parse(await Until("v1/cluster/members", text =>
    {
        var members = JsonNode.Parse(text)!.AsArray();
        return members.Count == count && members.All(member => (string?)member!["status"] == "up");
    }))!.AsArray();

    /// <summary>Waits for a node to log something.</summary>
    public Task UntilLogged(string text) => Until("healthz", _ => nodes.Exists(node => node.Process.Log.Contains(text)));

    public async Task<JsonNode> UntilJob(string id, Func<JsonNode, bool> holds) =>
        JsonNode.Parse(await Until($"v1/jobs/{id}", text => holds(JsonNode.Parse(text)!)))!;

    /// <summary>Waits until the job, still running, has built more than so many tiles, and returns how many.</summary>
    public async Task<int> UntilTilesBeyond(string id, int tiles)
    {
        var job = await UntilJob(id, job => (int)job["tilesDone"]! > tiles || job["error"] is not null);
        Assert.True((string?)job["state"] == "running", job.ToJsonString());
        return (int)job["tilesDone"]!;
    }

    /// <summary>Waits for the job to succeed, and returns its graph's fingerprint.</summary>
    public async Task<string?> Fingerprint(string id)
    {
        var job = await UntilJob(id, job => (string?)job["state"] is not ("queued" or "running"));
        Assert.True((string?)job["state"] == "succeeded", job.ToJsonString());
        return (string?)job["graph"]!["fingerprint"];
    }

    public void Dispose()
    {
        nodes.ForEach(node =>
            TestContext.Current.TestOutputHelper?.WriteLine($"Log of a {node.Arguments[0]}: {node.Process.Log}"));
        Product.Dispose();
        Client.Dispose();
    }
}
