using Akka.Actor;
using NavCluster.Building;
using NavCluster.Planning;
using NavCluster.Planning.Paging;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Routes;

/// <summary>
/// A question for the planner of one graph. Every coordinator has planners of its own, so neither a question nor its
/// answer, which can be megabytes long, ever leaves the process.
/// </summary>
internal sealed record PlannerQuery(string GraphId, Func<RoutePlanner, object> Answer, CancellationToken Cancellation);

internal sealed record ForgetGraph(string GraphId);

/// <summary>Keeps one graph open, and answers many questions about it at once.</summary>
internal sealed class PlannerActor : ReceiveActor
{
    private static readonly TimeSpan KeepIdle = TimeSpan.FromMinutes(10);

    private readonly string graphId;
    private readonly TileCache cache;

    public PlannerActor(string graphId, IStore store, TileCache cache, HeavyDispatcher dispatcher)
    {
        (this.graphId, this.cache) = (graphId, cache);

        // This mode does not remember a failure, so a graph can be asked about before it is finished and again after.
        var planner = new Lazy<RoutePlanner>(
            () => new GraphCatalog(store).Find(graphId) is null ? throw GraphIds.Unknown(graphId) : new(store, graphId, cache),
            LazyThreadSafetyMode.PublicationOnly);

        Receive<PlannerQuery>(query =>
        {
            dispatcher.Run(() => query.Answer(planner.Value), query.Cancellation).PipeTo(Sender);
        });
        Receive<ReceiveTimeout>(_ => Context.Parent.Tell(new ForgetGraph(graphId)));
        SetReceiveTimeout(KeepIdle);
    }

    protected override void PostStop() => cache.Forget(graphId);
}
