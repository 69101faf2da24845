using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace NavCluster.Bench.Cluster;

/// <summary>The measurements, on one seed and one coordinator. Each brings its own workers, and takes them away again.</summary>
internal sealed class Trials : IDisposable
{
    private readonly TestCluster cluster;
    private readonly string survey;
    private readonly List<ChildProcess> simulated = [];

    public Trials(string database, string survey)
    {
        cluster = new TestCluster(database);
        cluster.Product.Variables["NAVCLUSTER_SHARDS"] = $"{SimulatedWorker.Shards}";
        cluster.Product.Variables["NAVCLUSTER_SOURCES"] = Path.GetDirectoryName(survey)!;
        this.survey = survey;
        _ = (cluster.Seed(), cluster.Coordinator());
    }

    /// <summary>
    /// Medians of six builds. Those with one worker come before and after those with two, as a machine's speed drifts.
    /// </summary>
    public async Task<(double One, double Two)> BuildSeconds(string model)
    {
        var first = cluster.Worker();
        var one = await Builds(model, workers: 1, count: 3);
        var second = cluster.Worker();
        var two = await Builds(model, workers: 2, count: 6);
        await Dismiss(second);
        one.AddRange(await Builds(model, workers: 1, count: 3));
        await Dismiss(first);
        return (Median(one), Median(two));

        static double Median(List<double> six) => six.Order().Skip(2).Take(2).Average();
    }

    /// <summary>The oldest worker is the worst to lose, since it also deals out the shards.</summary>
    public async Task<(double Join, double TakeOver)> JoinAndTakeOverSeconds()
    {
        const int tiles = 1_000_000, milliseconds = 10;
        var oldest = Simulate(tiles, milliseconds);
        var id = await Submit("points");
        await Loopback.Until(() => TilesOf(oldest).Count > 1000, "the job is under way");

        var clock = Stopwatch.StartNew();
        var newcomer = Simulate(tiles, milliseconds);
        await Loopback.Until(() => TilesOf(newcomer).Count > 0, "the new worker has a tile");
        var join = clock.Elapsed.TotalSeconds;
        await Loopback.Until(() => TilesOf(newcomer).Count > 1000, "the new worker has its share");

        clock.Restart();
        oldest.Kill();

        // Tiles are ordered in turn, so these include all that the dead worker held.
        var owed = Enumerable.Range(0, TilesOf(newcomer).Max() + 500).Except(TilesOf(oldest)).ToList();
        await Loopback.Until(() => TilesOf(newcomer).IsSupersetOf(owed), "the dead worker's tiles are done");
        var takeOver = clock.Elapsed.TotalSeconds;

        await Remove(id);
        newcomer.Kill();
        await cluster.UntilMembers(2);
        return (join, takeOver);
    }

    public async Task<double> TilesASecond(int tiles)
    {
        _ = (Simulate(tiles, milliseconds: 0), Simulate(tiles, milliseconds: 0));
        await cluster.UntilMembers(4);
        return tiles / await Build("points");
    }

    public void Dispose()
    {
        simulated.ForEach(worker => worker.Dispose());
        cluster.Dispose();
    }

    /// <summary>The last line may be half written.</summary>
    private static HashSet<int> TilesOf(ChildProcess worker) =>
        [.. worker.Log.Split('\n').SkipLast(1).Select(line => int.Parse(line, CultureInfo.InvariantCulture))];

    private ChildProcess Simulate(int tiles, int milliseconds)
    {
        simulated.Add(new ChildProcess(
            Environment.ProcessPath!, [SimulatedWorker.Command, $"{tiles}", $"{milliseconds}"], cluster.Product.Variables));
        return simulated[^1];
    }

    private async Task Dismiss(ChildProcess worker)
    {
        await worker.Signal("TERM");
        await worker.Ended();
        cluster.Kill(worker);
    }

    /// <summary>One more build goes first, in which the workers compile their code and share out the shards.</summary>
    private async Task<List<double>> Builds(string model, int workers, int count)
    {
        await cluster.UntilMembers(2 + workers);
        await Build(model);
        List<double> seconds = [];
        while (seconds.Count < count)
            seconds.Add(await Build(model));
        Console.Error.WriteLine($"{model} with {workers}: {string.Join(", ", seconds.Select(build => $"{build:F1} s"))}");
        return seconds;
    }

    private Task<string> Submit(string model) => cluster.Submit(new JsonObject
    {
        ["sources"] = new JsonArray(new JsonObject { ["path"] = Path.GetFileName(survey) }),
        ["settings"] = new JsonObject { ["model"] = model },
    }.ToJsonString());

    /// <summary>Times the job from its acceptance. Removing its graph removes its scattered points too.</summary>
    private async Task<double> Build(string model)
    {
        var id = await Submit(model);
        var clock = Stopwatch.StartNew();

        // Polling would take a share of the workers' cores.
        using var events = await cluster.Client.GetStreamAsync($"{cluster.Url}/v1/jobs/{id}/events");
        await events.CopyToAsync(Stream.Null);
        var seconds = clock.Elapsed.TotalSeconds;
        await cluster.Fingerprint(id);
        await Remove(id);
        return seconds;
    }

    private async Task Remove(string id) =>
        (await cluster.Client.DeleteAsync($"{cluster.Url}/v1/graphs/{id}")).EnsureSuccessStatusCode();
}
