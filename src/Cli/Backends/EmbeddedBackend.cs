using Akka.Actor;
using NavCluster.Building;
using NavCluster.Coordinator;
using NavCluster.Coordinator.Jobs;
using NavCluster.Coordinator.Routes;
using NavCluster.Planning;
using NavCluster.Planning.Reach;
using NavCluster.Planning.Tracking;
using NavCluster.Rendering;
using NavCluster.Seed;
using NavCluster.Workers;

namespace NavCluster.Cli.Backends;

/// <summary>
/// Runs a coordinator's services in this process. Each half starts only when it is needed: a route on a built graph
/// needs no job queue, and a build no planners.
/// </summary>
internal sealed class EmbeddedBackend : IBackend
{
    private static readonly TimeSpan QuickHashing = TimeSpan.FromMilliseconds(150);

    private readonly Workspace workspace;
    private readonly int threads;
    private readonly CancellationTokenSource ending;
    private readonly Lazy<Task<IDisposable>> writeLock;
    private readonly Lazy<Task<EmbeddedCluster>> cluster;
    private readonly Lazy<RouteService> routes;
    private readonly JobService jobs;
    private readonly GraphService graphs;

    /// <summary>False for a command that only looks at jobs, and so need not wait for one that is building.</summary>
    private bool writes = true;

    public EmbeddedBackend(Workspace workspace, int threads, CancellationToken cancellation)
    {
        (this.workspace, this.threads) = (workspace, threads);
        ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        writeLock = new(async () => await workspace.Lock(serverUrl: null, ending.Token));
        cluster = new(() => Task.Run(StartCluster));
        jobs = new JobService(
            new GraphCatalog(workspace.Store), async () => (await cluster.Value).Queue, EmbeddedCluster.Settings);
        routes = new(StartPlanners);
        graphs = new GraphService(workspace.Store, jobs);
    }

    public async Task<JobStatus> Submit(GraphOrder order)
    {
        var hashing = Task.Run(() => LocalSources.Describe(order.Files, workspace.Store, ending.Token));

        // A quick hash may show that no cluster is needed. A slow one is not worth waiting for.
        if (!File.Exists(workspace.JournalPath) || await Task.WhenAny(hashing, Task.Delay(QuickHashing)) != hashing)
            _ = cluster.Value;
        var recipe = GraphRecipe.Of(await hashing, order.Survey, order.Settings);
        await ReadWhileStarting(recipe);
        return await jobs.Submit(recipe, ending.Token);
    }

    public IAsyncEnumerable<JobStatus> Follow(string id) => jobs.Follow(id, ending.Token);

    public Task<JobStatus> Job(string id)
    {
        writes = false;
        return jobs.Get(id, ending.Token);
    }

    public async Task<IReadOnlyList<JobStatus>> Jobs()
    {
        writes = false;
        return File.Exists(workspace.JournalPath) ? await jobs.List(ending.Token) : [];
    }

    public Task<JobStatus> Cancel(string id) => jobs.Cancel(id, ending.Token);

    public Task<IReadOnlyList<StoredGraph>> Graphs() => Task.FromResult(graphs.List());

    public Task RemoveGraph(string id) => graphs.Remove(id, ending.Token);

    public Task<ITrack> Track(string graphId, TrackRequest request) =>
        EmbeddedTrack.Open(routes.Value, graphId, request, ending.Token);

    public Task<RouteAnswer> Route(string graphId, RouteRequest request) => routes.Value.Plan(graphId, request, ending.Token);

    public Task<byte[]> Picture(string graphId, RouteAnswer route, Place? goal) =>
        routes.Value.Ask(graphId, (planner, limited) => RoutePicture.Render(planner, route, goal, limited), ending.Token);

    public Task<ReachAnswer> Reach(string graphId, ReachRequest request) => routes.Value.Reach(graphId, request, ending.Token);

    public Task<MatrixAnswer> Matrix(string graphId, MatrixRequest request) =>
        routes.Value.Matrix(graphId, request, ending.Token);

    // The planners hold nothing that needs saving, so they simply end with the process.
    public async ValueTask DisposeAsync()
    {
        await ending.CancelAsync();
        if (cluster is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            await (await cluster.Value).DisposeAsync();
        if (writeLock is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            (await writeLock.Value).Dispose();
        ending.Dispose();
    }

    private RouteService StartPlanners()
    {
        _ = Task.Run(RoutePlanner.WarmUp);
        return new(ActorSystem.Create("planners", Node.Silent), workspace.Store, jobs, EmbeddedCluster.Settings, threads);
    }

    private async Task<EmbeddedCluster> StartCluster()
    {
        if (writes)
            await writeLock.Value;
        return await EmbeddedCluster.Start(workspace, threads, ending.Token);
    }

    private async Task ReadWhileStarting(GraphRecipe recipe)
    {
        recipe.Settings.Validate();
        var catalog = new GraphCatalog(workspace.Store);
        if (catalog.Find(recipe.GraphId) is not null)
            return;

        var queueAnswers = jobs.List(ending.Token);
        await writeLock.Value;
        if (catalog.Find(recipe.GraphId) is null)
        {
            catalog.Register(recipe);
            await Task.Factory.StartNew(
                () => HeadStart.Read(workspace.Store, recipe.GraphId, threads, until: queueAnswers, ending.Token),
                ending.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        await queueAnswers;
    }
}
