using Akka.Actor;
using Akka.Cluster.Sharding;
using NavCluster.Messages;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Workers;

public static class WorkerRole
{
    /// <summary>Makes the node host tile and source entities.</summary>
    /// <param name="admitted">Holds all work back until it completes.</param>
    public static WorkRegions Start(Node node, IStore store, Task? admitted = null) =>
        Start(node, graphId => new StoredBuild(store, graphId), admitted);

    /// <param name="open">Gives the work behind a graph's id.</param>
    public static WorkRegions Start(Node node, Func<string, IBuild> open, Task? admitted = null)
    {
        var runner = node.Own(new OrderRunner(open, node.Settings.Threads, admitted ?? Task.CompletedTask));
        var entity = Props.Create<WorkEntity>(runner);
        var sharding = ClusterSharding.Get(node.System);
        var settings = ClusterShardingSettings.Create(node.System);
        return WorkRegions.Start(node.Settings.Shards, (name, extractor) => sharding.Start(name, entity, settings, extractor));
    }
}
