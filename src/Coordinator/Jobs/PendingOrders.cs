using Akka.Actor;
using Akka.Cluster;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Coordinator.Jobs;

/// <summary>
/// Sends one actor's orders, and keeps those that await an answer. Messages can be lost and workers can die, so each falls
/// due again.
/// </summary>
internal sealed class PendingOrders(ActorSystem system, WorkRegions regions, TimeSpan retryAfter)
{
    // One at work and one waiting, so that no thread runs dry while a reply travels.
    private const int OrdersPerThread = 2;

    // An order and its reply wake threads with cold caches on two nodes, which costs as much as stitching a tile.
    private const int MaxStepsInOrder = 32;

    private readonly Dictionary<WorkId, Entry> entries = [];
    private readonly ShardBalancer tiles = new(regions.Shards, Random.Shared), sources = new(regions.Shards, Random.Shared);
    private IReadOnlyDictionary<Address, int> workers = Membership.Workers(system);

    public int Count => entries.Count;

    private TimeSpan Now => system.Scheduler.MonotonicClock;

    public IWorkOrder? Find(WorkId id) => entries.GetValueOrDefault(id)?.Order;

    /// <summary>Sends as many orders as the workers have room for.</summary>
    public void Fill(Backlog unsent, Func<int, RunStep> orderFor)
    {
        var room = OrdersPerThread * Math.Max(1, workers.Values.Sum());
        while (Count < room && unsent.Count > 0)
        {
            var order = orderFor(unsent.Next);
            var workerIsKnown = BalancerOf(order).Assign(order.Id, workers, OrdersPerThread);

            // Runs shorten towards a stage's end, so that all workers finish together. One sent blindly may find a queue.
            var steps = workerIsKnown ? Math.Clamp(unsent.Count / (2 * room), 1, MaxStepsInOrder) : 1;
            Send(order with { Further = unsent.Take(maxFurther: steps - 1) });
        }
    }

    public void Send(IWorkOrder order)
    {
        entries[order.Id] = new Entry(order) { Due = Now + retryAfter };
        Post(order);
    }

    /// <summary>A step keeps its shard, so that a repeat reaches the entity that is already at work on it.</summary>
    public void Post(IWorkOrder order) =>
        regions.For(order).Tell(order is RunStep step ? WorkRegions.InShard(step, BalancerOf(step).ShardOf(step.Id)) : order);

    public void Answered(IWorkOrder order, IActorRef entity)
    {
        entries.Remove(order.Id);
        if (order is RunStep step)
        {
            var worker = entity.Path.Address;
            BalancerOf(step).Answered(step.Id, worker.HasGlobalScope ? worker : Cluster.Get(system).SelfAddress);
        }
    }

    /// <summary>The codes with which an order has failed so far.</summary>
    public IReadOnlyList<string> FaultsOf(WorkId id) => entries[id].Faults;

    /// <summary>Notes a fault, and leaves the order to be sent again when it is due.</summary>
    public void Postpone(WorkId id, string faultCode)
    {
        entries[id].Due = Now + retryAfter;
        entries[id].Faults.Add(faultCode);
    }

    /// <summary>Takes note of who is in the cluster, and sends again what has waited too long.</summary>
    public void RepeatDue()
    {
        workers = Membership.Workers(system);

        // With no worker to take them, repeats would only pile up in the region's buffer.
        if (workers.Count == 0)
            return;
        var now = Now;
        foreach (var entry in entries.Values.Where(entry => entry.Due <= now))
        {
            entry.Due = now + retryAfter;
            Post(entry.Order);
        }
    }

    private ShardBalancer BalancerOf(RunStep step) => step.Stage.IsTiled() ? tiles : sources;

    private sealed class Entry(IWorkOrder order)
    {
        public IWorkOrder Order { get; } = order;

        public TimeSpan Due { get; set; }

        public List<string> Faults { get; } = [];
    }
}
