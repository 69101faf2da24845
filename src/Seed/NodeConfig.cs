using System.Net;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Configuration;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.DependencyInjection;
using NavCluster.Messages;

namespace NavCluster.Seed;

/// <summary>Akka's configuration for a node: Akka.Hosting's options, and HOCON for the tuning that they do not cover.</summary>
internal static class NodeConfig
{
    public const string SystemName = "navcluster";

    public static Config For(NodeSettings node, bool logs)
    {
        var akka = new AkkaConfigurationBuilder(new ServiceCollection(), SystemName);
        var cluster = new ClusterOptions
        {
            Roles = [.. node.Roles, Membership.ThreadsRole(node.Threads), .. Agreement.Tags(node)],
        };
        if (node.Listen is { } at)
            JoinOverNetwork(akka, cluster, node, at);
        var tuning = string.Join('\n',
            MessageSerializer.Hocon,
            Common,
            logs ? Logged : Node.Silent,
            node.Listen is null ? Alone : Networked(node),
            node.Tls is null ? "" : Encrypted);
        return ConfigurationFactory.ParseString(tuning)
            .WithFallback(node.Discovery?.Config(node) ?? Config.Empty)
            .WithFallback(akka.WithClustering(cluster).Configuration.Value);
    }

    private static void JoinOverNetwork(AkkaConfigurationBuilder akka, ClusterOptions cluster, NodeSettings node, DnsEndPoint at)
    {
        akka.WithRemoting(new RemoteOptions
        {
            PublicHostName = at.Host,
            HostName = node.Bind ?? at.Host,
            Port = at.Port,
            MaxFrameSize = 8 << 20,
        });
        var scheme = node.Tls is null ? "akka.tcp" : "akka.ssl.tcp";
        cluster.SeedNodes = [.. node.Join.Select(seed => $"{scheme}://{SystemName}@{seed.Host}:{seed.Port}")];
        cluster.FailureDetector = new()
        {
            HeartbeatInterval = 0.125 * node.DownAfter,
            AcceptableHeartbeatPause = 0.35 * node.DownAfter,
        };

        // Only seeds count towards a majority, so losing any number of workers never downs the rest.
        cluster.SplitBrainResolver = new KeepMajorityOption { Role = Roles.Seed };
    }

    private const string Common = $$"""
        akka.actor.provider = cluster
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        akka.cluster {
          run-coordinated-shutdown-when-down = on
          singleton-proxy.log-singleton-identification-failure = off
          sharding {
            role = {{Roles.Worker}}
            state-store-mode = ddata
            passivate-idle-entity-after = off
            retry-interval = 250ms
            rebalance-interval = 1s
            least-shard-allocation-strategy { rebalance-absolute-limit = 20, rebalance-relative-limit = 0.5 }
            distributed-data.durable.keys = []
          }
        }
        """;

    private const string Logged = """
        akka {
          loggers = ["Akka.Hosting.Logging.LoggerFactoryLogger, Akka.Hosting"]
          loglevel = WARNING
          stdout-loglevel = OFF
          stdout-logger-class = "NavCluster.Seed.MuteLogger, NavCluster.Seed"
          logger-startup-timeout = 60s
          log-dead-letters = off
          log-dead-letters-during-shutdown = off
        }
        """;

    private const string Encrypted = """
        akka.remote.dot-netty.tcp { enable-ssl = on, transport-class = "NavCluster.Seed.TlsTransport, NavCluster.Seed" }
        """;

    // With nobody to agree with, a node need not wait to start, and has nothing to hand over when it stops.
    private const string Alone = """
        akka.remote {
          enabled-transports = ["akka.remote.none"]
          none { transport-class = "NavCluster.Seed.NoTransport, NavCluster.Seed", applied-adapters = [] }
        }
        akka.coordinated-shutdown.run-by-actor-system-terminate = off
        akka.cluster {
          downing-provider-class = ""
          periodic-tasks-initial-delay = 10ms
          leader-actions-interval = 100ms
          singleton-proxy.singleton-identification-interval = 50ms
          sharding.retry-interval = 100ms
        }
        """;

    // The first seed founds a cluster if no other answers in time, so it waits longer where there are others. No timer here is
    // finer than a quarter of a second, and the scheduler's usual tick would take 2% of a core on every node.
    private static string Networked(NodeSettings node) => $$"""
        akka.scheduler.tick-duration = 100ms
        akka.remote { retry-gate-closed-for = 1s, dot-netty.tcp.connection-timeout = 5s }
        akka.cluster {
          seed-node-timeout = {{(node.Join.Count > 1 && node.Join[0].Equals(node.Listen) ? 10 : 3)}}s
          retry-unsuccessful-join-after = 3s
          gossip-interval = 500ms
          leader-actions-interval = 500ms
          unreachable-nodes-reaper-interval = 500ms
          down-removal-margin = {{(0.15 * node.DownAfter).ToHocon()}}
          split-brain-resolver { stable-after = {{(0.45 * node.DownAfter).ToHocon()}}, down-all-when-unstable = off }
          singleton.hand-over-retry-interval = 250ms
          singleton-proxy.singleton-identification-interval = 250ms
          sharding { waiting-for-state-timeout = 1s, updating-state-timeout = 2s }
        }
        """;
}
