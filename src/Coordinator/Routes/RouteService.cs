using System.Diagnostics;
using Akka.Actor;
using NavCluster.Building;
using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Reach;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Routes;

/// <summary>Puts questions to this process's planner actors, within the limits on their number and their time.</summary>
public sealed class RouteService : IDisposable
{
    private readonly GraphCatalog catalog;
    private readonly JobService jobs;
    private readonly CoordinatorSettings settings;
    private readonly HeavyDispatcher dispatcher;
    private readonly IActorRef planners;
    private int open;

    /// <param name="threads">The planners' own, so that routes do not wait behind a build.</param>
    public RouteService(ActorSystem system, IStore store, JobService jobs, CoordinatorSettings settings, int threads)
    {
        (catalog, this.jobs, this.settings) = (new GraphCatalog(store), jobs, settings);
        dispatcher = new HeavyDispatcher("plan", threads);
        planners = system.ActorOf(Props.Create<PlannersActor>(store, new TileCache(settings.CacheBytes), dispatcher), "planners");
    }

    public async Task<RouteAnswer> Plan(string graphId, RouteRequest request, CancellationToken cancellation)
    {
        request.Validate();
        var began = Stopwatch.GetTimestamp();
        var answer = await Ask(graphId, (planner, limited) => planner.Plan(request, limited), cancellation);
        Metrics.RouteDuration.Record(Stopwatch.GetElapsedTime(began).TotalSeconds);
        return answer;
    }

    public Task<ReachAnswer> Reach(string graphId, ReachRequest request, CancellationToken cancellation) =>
        Ask(graphId, (planner, limited) => planner.Reach(request, limited), cancellation);

    public Task<MatrixAnswer> Matrix(string graphId, MatrixRequest request, CancellationToken cancellation) =>
        Ask(graphId, (planner, limited) => planner.Matrix(request, limited), cancellation);

    public void Forget(string graphId) => planners.Tell(new ForgetGraph(graphId));

    public void Dispose() => dispatcher.Dispose();

    /// <summary>Runs any question about a graph on the planners' threads.</summary>
    public async Task<T> Ask<T>(
        string graphId, Func<RoutePlanner, CancellationToken, T> question, CancellationToken cancellation)
        where T : class
    {
        if (!GraphIds.IsValid(graphId))
            throw GraphIds.Unknown(graphId);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(settings.SearchLimit);
        var limited = limit.Token;
        try
        {
            if (Interlocked.Increment(ref open) > settings.MaxOpenRoutes)
                throw new FaultException(
                    FaultCodes.Busy, $"{settings.MaxOpenRoutes} routes are being planned. Try again shortly.");
            return await planners.Ask<T>(new PlannerQuery(graphId, planner => question(planner, limited), limited), limited);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new FaultException(FaultCodes.SearchTooLong,
                $"The search passed this server's {settings.SearchLimit.TotalSeconds} s. "
                + "Try `planner: auto`, or a shorter trip.");
        }
        catch (StoredDataException damage)
        {
            Forget(graphId);

            // Another coordinator may have removed the graph under this one's planner.
            if (!IsStored(graphId))
                throw GraphIds.Unknown(graphId);
            await jobs.Repair(graphId, damage.Key, cancellation);
            throw new FaultException(FaultCodes.Damaged, $"{damage.Message} Job {graphId} is building it again.");
        }
        finally
        {
            Interlocked.Decrement(ref open);
        }
    }

    private bool IsStored(string graphId)
    {
        try
        {
            return catalog.Recipe(graphId) is not null;
        }
        catch (StoredDataException)
        {
            return false;
        }
    }
}
