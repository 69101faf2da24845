using System.CommandLine;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using NavCluster.Building;
using NavCluster.Cli.Flags;
using NavCluster.Coordinator;
using NavCluster.Coordinator.Http;
using NavCluster.Coordinator.Jobs;
using NavCluster.Coordinator.Routes;
using NavCluster.Coordinator.Tracks;
using NavCluster.Messages;
using NavCluster.Seed;
using NavCluster.Storage;
using NavCluster.Workers;

namespace NavCluster.Cli.Hosting;

/// <summary>Runs a node until it is told to stop, or the cluster removes it.</summary>
internal static partial class RoleHost
{
    // Requests block on the store, and must not keep the actors waiting while the pool grows.
    private const int MinPoolThreads = 32;

    private static readonly TimeSpan BetweenSweeps = TimeSpan.FromHours(1);

    public static async Task<int> Run(ParseResult parsed, IReadOnlyList<string> roles, CancellationToken stop)
    {
        var isCoordinator = roles.Contains(Roles.Coordinator);
        var settings = NodeFlags.Read(parsed, roles);
        var urls = ServerFlags.Urls(parsed, isCoordinator);
        var store = roles is [Roles.Seed] ? null : NodeFlags.Store(parsed);
        var (api, limits) = isCoordinator ? (ServerFlags.Api(parsed), ServerFlags.Coordinator(parsed)) : default;
        var postgres = isCoordinator ? ServerFlags.Postgres(parsed) : null;

        ThreadPool.SetMinThreads(Math.Max(MinPoolThreads, Environment.ProcessorCount), 1);
        using var logs = Logs.Create(CommonFlags.Json(parsed));
        var log = logs.CreateLogger("NavCluster");
        if (settings is { Listen: { } listen, Tls: null } && !Guard.IsLoopback(settings.Bind ?? listen.Host))
            LogUnprotected(log, listen.Host, listen.Port);

        var workspace = isCoordinator && postgres is null ? CommonFlags.Workspace(parsed) : null;
        using var writeLock = workspace is null ? null : await workspace.Lock(urls[0], stop);
        var journal = workspace is null ? postgres : Journal.Sqlite(workspace.JournalPath);
        if (journal is not null)
            await WaitFor("journal", journal.Check, log, stop);
        if (store is not null && settings.Listen is not null)
            await WaitFor("store", () => settings = settings with { StoreMark = Agreement.MarkOf(store) }, log, stop);

        // Declared last, the web server stops first: no request arrives at a node that is leaving.
        await using var node = Start(settings, journal, logs);
        var admitted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var regions = roles.Contains(Roles.Worker) ? WorkerRole.Start(node, store!, admitted.Task) : null;
        await using var web = urls.Length == 0 ? null : WebHost.Create(urls, settings.Tls, logs);
        var jobs = isCoordinator ? StartCoordinator(node, regions, store!, limits!, api!, web!) : null;
        async Task<bool> IsReady() => node.IsUp && admitted.Task.IsCompleted && (jobs is null || await jobs.CanTakeJobs());
        if (web is not null)
            await WebHost.Start(web, IsReady);

        var ended = Task.WhenAny(node.System.WhenTerminated, Task.Delay(Timeout.Infinite, stop));
        var admission = Admit(node, store, log, stop);
        if (await Task.WhenAny(admission, ended) == admission && !stop.IsCancellationRequested)
        {
            await admission;
            admitted.SetResult();
        }

        await ended;
        if (web is not null)
            await web.StopAsync(CancellationToken.None);
        if (stop.IsCancellationRequested)
            return ExitCodes.Done;
        throw new FaultException(
            FaultCodes.Unavailable, "The cluster has removed this node, which lost touch with it. Start it again.");
    }

    private static Node Start(NodeSettings settings, Journal? journal, ILoggerFactory logs)
    {
        try
        {
            return Node.Start(settings, journal?.Config(eager: false), logs);
        }
        catch (AggregateException failure) when (failure.Flatten().InnerException?.GetBaseException() is SocketException refusal)
        {
            var address = $"{settings.Listen?.Host}:{settings.Listen?.Port}";
            var more = settings.Discovery is null ? "" : $", or port {PodDiscovery.Port} there,";
            throw new FaultException(
                FaultCodes.Unavailable, $"--listen {address}{more} cannot be used: {refusal.Message}. Choose another.");
        }
    }

    private static JobService StartCoordinator(
        Node node, WorkRegions? regions, IStore store, CoordinatorSettings limits, ApiSettings api, WebApplication web)
    {
        var queue = Task.FromResult(CoordinatorRole.Start(node, limits, regions));
        var jobs = new JobService(new GraphCatalog(store), () => queue, limits);
        var routes = node.Own(new RouteService(node.System, store, jobs, limits, node.Settings.Threads));
        var tracks = new TrackService(node.System, store, routes, limits);
        node.Own(new Timer(state => _ = Sweep(new(store, jobs), tracks, web.Logger), null, BetweenSweeps, BetweenSweeps));
        new Api(node.System, store, jobs, routes, tracks, api).Map(web);
        return jobs;
    }

    private static async Task Sweep(GraphService graphs, TrackService tracks, ILogger log)
    {
        try
        {
            graphs.SweepUploads();
            await tracks.Sweep(CancellationToken.None);
        }
        catch (Exception failure)
        {
            // Nobody awaits a timer.
            LogNotSwept(log, failure.Message);
        }
    }

    /// <summary>Completes once the node is up, and known to share the others' store.</summary>
    private static async Task Admit(Node node, IStore? store, ILogger log, CancellationToken stop)
    {
        if (store is null || node.Settings.StoreMark is null)
            return;
        while (!node.IsUp)
            await Task.Delay(TimeSpan.FromMilliseconds(50), stop);
        await WaitFor("store", () => Agreement.Require(node, store), log, stop);
    }

    /// <summary>The database and the store are often still starting when the nodes are.</summary>
    private static async Task WaitFor(string what, Action use, ILogger log, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                use();
                return;
            }
            catch (IOException failure)
            {
                LogWaiting(log, what, failure.Message);
                await Task.Delay(TimeSpan.FromSeconds(2), stop);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Unused uploads and tracks could not be removed: {Cause}")]
    private static partial void LogNotSwept(ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "Waiting for the {Service}. {Cause}")]
    private static partial void LogWaiting(ILogger log, string service, string cause);

    [LoggerMessage(
        LogLevel.Warning, "Whoever reaches {Host}:{Port} can control the cluster. Give --tls, or keep the network private.")]
    private static partial void LogUnprotected(ILogger log, string host, int port);
}
