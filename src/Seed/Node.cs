using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Hosting.Logging;
using Microsoft.Extensions.Logging;

namespace NavCluster.Seed;

/// <summary>One member of a cluster. A seed is a node with nothing else started on it.</summary>
public sealed class Node : IAsyncDisposable
{
    /// <summary>Configuration for an actor system that logs nothing.</summary>
    public const string Silent = "akka { loggers = [], loglevel = OFF, stdout-loglevel = OFF }";

    private readonly List<IDisposable> owned = [];

    private Node(ActorSystem system, NodeSettings settings) => (System, Settings) = (system, settings);

    public ActorSystem System { get; }

    public NodeSettings Settings { get; }

    public bool IsUp => Cluster.Get(System).SelfMember.Status == MemberStatus.Up;

    /// <summary>Starts the node, which goes on to join its cluster in the background.</summary>
    /// <param name="more">What the node's roles add to its configuration.</param>
    public static Node Start(NodeSettings settings, Config? more = null, ILoggerFactory? log = null)
    {
        var config = NodeConfig.For(settings, log is not null).WithFallback(more ?? Config.Empty);
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        if (log is not null)
            setup = setup.And(new LoggerFactorySetup(log));
        if (settings.Tls is not null)
            setup = setup.And(settings.Tls.Setup());

        var system = ActorSystem.Create(NodeConfig.SystemName, setup);
        var node = new Node(system, settings);
        if (settings.Discovery is not null)
            PodDiscovery.Start(node);
        else if (settings.Join.Count == 0)
            Cluster.Get(system).Join(Cluster.Get(system).SelfAddress);
        return node;
    }

    /// <summary>Ties something's life to the node's.</summary>
    public T Own<T>(T resource) where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }

    /// <summary>Hands the node's work to the others, if there are any, and leaves.</summary>
    public async ValueTask DisposeAsync()
    {
        await System.Terminate();
        owned.ForEach(resource => resource.Dispose());
    }
}
