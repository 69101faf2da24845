using System.Net;
using Akka.Cluster.Sharding;
using Akka.Configuration;
using NavCluster.Messages;

namespace NavCluster.Seed;

/// <summary>Akka's configuration for a node.</summary>
internal static class NodeConfig
{
    public const string SystemName = "navcluster";

    public static Config For(NodeSettings node, bool logs) =>
        ConfigurationFactory.ParseString(string.Join('\n',
                MessageSerializer.Hocon,
                Common(node),
                logs ? Logged : Node.Silent,
                node.Listen is { } at ? Networked(node, at) : Alone,
                node.Tls is null ? "" : Encrypted))
            .WithFallback(node.Discovery?.Config(node) ?? Config.Empty)
            .WithFallback(ClusterSharding.DefaultConfig());

    private static string Common(NodeSettings node) => $$"""
        akka.actor.provider = cluster
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        akka.cluster {
          roles = {{Hocon.List([.. node.Roles, Membership.ThreadsRole(node.Threads), .. Agreement.Tags(node)])}}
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
          loggers = ["NavCluster.Seed.LogBridge, NavCluster.Seed"]
          loglevel = INFO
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

    // Only seeds count towards a majority, so losing any number of workers never downs the rest. The first seed founds a
    // cluster if no other answers in time, so where there are others it must not be hasty. No timer here is
    // finer than a quarter of a second, and the scheduler's usual tick would take 2% of a core on every node.
    private static string Networked(NodeSettings node, DnsEndPoint at) => $$"""
        akka.scheduler.tick-duration = 100ms
        akka.remote {
          retry-gate-closed-for = 1s
          dot-netty.tcp {
            public-hostname = {{Hocon.Quote(at.Host)}}
            hostname = {{Hocon.Quote(node.Bind ?? at.Host)}}
            port = {{at.Port}}
            maximum-frame-size = 8MiB
            connection-timeout = 5s
          }
        }
        akka.cluster {
          seed-nodes = {{Hocon.List(node.Join.Select(seed => $"{Scheme(node)}://{SystemName}@{seed.Host}:{seed.Port}"))}}
          seed-node-timeout = {{(node.Join.Count > 1 && node.Join[0].Equals(at) ? 10 : 3)}}s
          retry-unsuccessful-join-after = 3s
          gossip-interval = 500ms
          leader-actions-interval = 500ms
          unreachable-nodes-reaper-interval = 500ms
          failure-detector {
            heartbeat-interval = {{Share(node.DownAfter, 0.125)}}
            acceptable-heartbeat-pause = {{Share(node.DownAfter, 0.35)}}
          }
          down-removal-margin = {{Share(node.DownAfter, 0.15)}}
          split-brain-resolver {
            active-strategy = keep-majority
            keep-majority.role = {{Roles.Seed}}
            stable-after = {{Share(node.DownAfter, 0.45)}}
            down-all-when-unstable = off
          }
          singleton.hand-over-retry-interval = 250ms
          singleton-proxy.singleton-identification-interval = 250ms
          sharding { waiting-for-state-timeout = 1s, updating-state-timeout = 2s }
        }
        """;

    private static string Scheme(NodeSettings node) => node.Tls is null ? "akka.tcp" : "akka.ssl.tcp";

    private static string Share(TimeSpan whole, double share) => $"{(long)(whole.TotalMilliseconds * share)}ms";
}
