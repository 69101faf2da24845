using Akka.Actor;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Jobs;

/// <summary>
/// Chooses each step's shard in one region, so that the step goes to the worker with the least waiting. Tiles differ in cost
/// and workers in speed, so equal shares would leave some idle. Who holds a shard is learnt from who answers for it.
/// </summary>
internal sealed class ShardBalancer(int shards, Random random)
{
    private readonly Dictionary<WorkId, int> dealt = [];
    private readonly Dictionary<Address, Hand> hands = [];
    private readonly Hand?[] holders = new Hand?[shards];
    private readonly int[] waiting = new int[shards];

    public int ShardOf(WorkId step) => dealt[step];

    /// <param name="threads">Those of each worker that is up.</param>
    /// <param name="perThread">How many orders fill a worker.</param>
    /// <returns>Whether the shard is known to lead to a worker with room.</returns>
    public bool Assign(WorkId step, IReadOnlyDictionary<Address, int> threads, int perThread)
    {
        var idlest = hands.Values
            .Where(hand => hand.Shards.Count > 0 && hand.Waiting < perThread * threads.GetValueOrDefault(hand.Worker))
            .MinBy(hand => (double)hand.Waiting / threads[hand.Worker]);

        // If every known worker is full, the room is an unknown one's, and any shard may lead to it.
        var shard = idlest is null ? random.Next(shards) : idlest.Shards[random.Next(idlest.Shards.Count)];
        dealt.Add(step, shard);
        waiting[shard]++;
        holders[shard]?.Waiting += 1;
        return idlest is not null;
    }

    public void Answered(WorkId step, Address worker)
    {
        dealt.Remove(step, out var shard);
        if (holders[shard]?.Worker != worker)
            Move(shard, hands.GetValueOrDefault(worker) ?? (hands[worker] = new(worker)));
        waiting[shard]--;
        holders[shard]!.Waiting--;
    }

    private void Move(int shard, Hand to)
    {
        if (holders[shard] is { } from)
        {
            from.Shards.Remove(shard);
            from.Waiting -= waiting[shard];
        }
        to.Shards.Add(shard);
        to.Waiting += waiting[shard];
        holders[shard] = to;
    }

    private sealed class Hand(Address worker)
    {
        public Address Worker { get; } = worker;

        public List<int> Shards { get; } = [];

        public int Waiting { get; set; }
    }
}
