using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Pattern;
using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Coordinator;

public static class CoordinatorRole
{
    /// <summary>
    /// Makes the node a candidate to host the cluster's one job queue, and returns a way to reach the queue wherever it is.
    /// The node must have been started with a <see cref="Journal"/>.
    /// </summary>
    /// <param name="regions">The node's own regions, if it is a worker too.</param>
    public static IActorRef Start(Node node, CoordinatorSettings settings, WorkRegions? regions)
    {
        var system = node.System;
        regions ??= WorkRegions.Start(node.Settings.Shards, (name, extractor) =>
            ClusterSharding.Get(system).StartProxy(name, Roles.Worker, extractor));

        // A persistent actor stops when its journal fails, and must come back when the database does.
        var queue = Backoff.OnStop(
            Props.Create<JobQueueActor>(regions, settings), "queue", settings.RetryAfter / 4, settings.RetryAfter, 0.2,
            maxNrOfRetries: -1);
        var host = ClusterSingletonManagerSettings.Create(system).WithRole(Roles.Coordinator);
        var manager = system.ActorOf(
            ClusterSingletonManager.Props(BackoffSupervisor.Props(queue), PoisonPill.Instance, host), "jobs");

        var proxy = ClusterSingletonProxySettings.Create(system).WithRole(Roles.Coordinator).WithBufferSize(100);
        return system.ActorOf(ClusterSingletonProxy.Props(manager.Path.ToStringWithoutAddress(), proxy), "jobs-proxy");
    }
}
