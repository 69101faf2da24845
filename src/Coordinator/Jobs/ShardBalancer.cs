using Akka.Actor;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Jobs;

/// <summary>
/// Chooses each step's shard in one region, so that the step goes to the worker with the shortest queue. Tiles differ in
/// cost and workers in speed, so equal shares would leave some idle. A shard's owner is the worker that last answered for it.
/// </summary>
internal sealed class ShardBalancer(int shards, Random random)
{
    private readonly Dictionary<WorkId, int> assigned = [];
    private readonly Dictionary<Address, WorkerLoad> loads = [];
    private readonly WorkerLoad?[] owners = new WorkerLoad?[shards];
    private readonly int[] waiting = new int[shards];

    public int ShardOf(WorkId step) => assigned[step];

    /// <param name="threads">Those of each worker that is up.</param>
    /// <param name="perThread">How many orders fill a worker.</param>
    /// <returns>Whether the shard is known to lead to a worker with room.</returns>
    public bool Assign(WorkId step, IReadOnlyDictionary<Address, int> threads, int perThread)
    {
        var idlest = loads.Values
            .Where(load => load.Shards.Count > 0 && load.Waiting < perThread * threads.GetValueOrDefault(load.Worker))
            .MinBy(load => (double)load.Waiting / threads[load.Worker]);

        // If every known worker is full, the room is an unknown one's, and any shard may lead to it.
        var shard = idlest is null ? random.Next(shards) : idlest.Shards[random.Next(idlest.Shards.Count)];
        assigned.Add(step, shard);
        waiting[shard]++;
        owners[shard]?.Waiting += 1;
        return idlest is not null;
    }

    public void Answered(WorkId step, Address worker)
    {
        assigned.Remove(step, out var shard);
        if (owners[shard]?.Worker != worker)
            Move(shard, loads.GetValueOrDefault(worker) ?? (loads[worker] = new(worker)));
        waiting[shard]--;
        owners[shard]!.Waiting--;
    }

    private void Move(int shard, WorkerLoad to)
    {
        if (owners[shard] is { } from)
        {
            from.Shards.Remove(shard);
            from.Waiting -= waiting[shard];
        }
        to.Shards.Add(shard);
        to.Waiting += waiting[shard];
        owners[shard] = to;
    }

    private sealed class WorkerLoad(Address worker)
    {
        public Address Worker { get; } = worker;

        public List<int> Shards { get; } = [];

        public int Waiting { get; set; }
    }
}
