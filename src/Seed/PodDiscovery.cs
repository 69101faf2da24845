using Akka.Cluster;
using Akka.Configuration;
using Akka.Discovery.KubernetesApi;
using Akka.Hosting;
using Akka.Management.Cluster.Bootstrap;
using Akka.Management.Dsl;

namespace NavCluster.Seed;

/// <summary>
/// Finds the seeds by asking Kubernetes for their pods. Only a node that discovers loads the libraries for it.
/// </summary>
/// <param name="selector">The labels of the seeds' pods.</param>
/// <param name="account">The folder with the service account's token, authority and namespace.</param>
public sealed class PodDiscovery(string selector, string account)
{
    public const string DefaultAccount = "/var/run/secrets/kubernetes.io/serviceaccount";

    /// <summary>Where a seed tells who is in its cluster.</summary>
    public const int Port = 8558;

    // Two seeds are a majority of three, so a seed that starts alone cannot found a second cluster.
    internal Config Config(NodeSettings node) => ConfigurationFactory.ParseString($$"""
        akka.management {
          http {
            hostname = {{node.Listen!.Host.ToHocon()}}
            port = {{Port}}
            routes { remote-address = "", cluster-client-receptionist = "" }
          }
          cluster.bootstrap {
            new-cluster-enabled = {{(node.Roles.Contains(Roles.Seed) ? "on" : "off")}}
            contact-point { probe-interval = 1s, probing-failure-timeout = 10s }
            contact-point-discovery {
              effective-name = {{selector.ToHocon()}}
              port-name = management
              required-contact-point-nr = 2
              resolve-timeout = 10s
            }
          }
        }
        akka.discovery {
          method = kubernetes-api
          kubernetes-api {
            pod-label-selector = "{0}"
            api-ca-path = {{Path.Combine(account, "ca.crt").ToHocon()}}
            api-token-path = {{Path.Combine(account, "token").ToHocon()}}
            pod-namespace-path = {{Path.Combine(account, "namespace").ToHocon()}}
          }
        }
        """)
        .WithFallback(KubernetesDiscovery.DefaultConfiguration())
        .WithFallback(AkkaManagementProvider.DefaultConfiguration());

    internal static void Start(Node node)
    {
        // Asking for the routes tells the bootstrap its own address, and opens no port.
        AkkaManagement.Get(node.System).Routes();
        if (node.Settings.Roles.Contains(Roles.Seed))
            node.Own(ContactPoint.Start(Cluster.Get(node.System), node.Settings.Bind ?? node.Settings.Listen!.Host));
        ClusterBootstrap.Get(node.System).Start().Wait();
    }
}
