using Akka.Actor;
using NavCluster.Planning.Paging;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Routes;

/// <summary>Starts a planner for each graph that is asked about. They share one cache of tiles.</summary>
internal sealed class PlannersActor : ReceiveActor
{
    private readonly Dictionary<string, IActorRef> planners = [];

    public PlannersActor(IStore store, TileCache cache, HeavyDispatcher dispatcher)
    {
        Receive<PlannerQuery>(query =>
        {
            if (!planners.TryGetValue(query.GraphId, out var planner))
                planners[query.GraphId] = planner = Context.ActorOf(
                    Props.Create<PlannerActor>(query.GraphId, store, cache, dispatcher));
            planner.Forward(query);
        });
        Receive<ForgetGraph>(forget =>
        {
            if (planners.Remove(forget.GraphId, out var planner))
                planner.Tell(PoisonPill.Instance);
        });
    }
}
