using System.Text.Json.Nodes;
using k8s.Models;
using Npgsql;

namespace NavCluster.Cli.Tests.Deployment;

[Collection(nameof(ClusterTests))]
public sealed class ManifestTests
{
    private const string Secret = "a-secret-of-some-length";

    [Theory]
    [InlineData("k8s")]
    [InlineData("k8s/overlays/s3")]
    [InlineData("k8s/overlays/api-discovery")]
    public async Task Every_pod_is_confined_and_probed_and_every_selector_finds_one(string folder)
    {
        var manifests = await Manifests.Render(folder);

        Assert.Empty(manifests.All<V1Secret>());
        Assert.All(manifests.Pods, pod =>
        {
            Assert.True(pod.Template.Spec.SecurityContext.RunAsNonRoot);
            Assert.True(pod.Container.SecurityContext is { AllowPrivilegeEscalation: false, ReadOnlyRootFilesystem: true });
            Assert.True(pod.Container is { LivenessProbe: not null, ReadinessProbe: not null });
            Assert.Contains("memory", pod.Container.Resources.Limits);
            Assert.Contains("cpu", pod.Container.Resources.Requests);
        });
        IDictionary<string, string>[] selectors =
        [
            .. manifests.All<V1Service>().Select(service => service.Spec.Selector),
            .. manifests.All<V1PodDisruptionBudget>().Select(budget => budget.Spec.Selector.MatchLabels),
            .. manifests.All<V1NetworkPolicy>().Select(policy => policy.Spec.PodSelector.MatchLabels),
        ];
        Assert.All(selectors, labels =>
            Assert.Contains(manifests.Pods, pod => !labels.Except(pod.Template.Metadata.Labels).Any()));
    }

    [Theory]
    [InlineData("k8s")]
    [InlineData("k8s/overlays/api-discovery")]
    public async Task The_pods_form_a_cluster_whose_job_outlives_one_seed_of_three_and_one_coordinator_of_two(string folder)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs a loopback address for each pod.");
        var manifests = await Manifests.Render(folder);
        var network = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(256)}";
        var addresses = manifests.Pods.Where(pod => pod.Role != "postgres").Index()
            .ToDictionary(pod => pod.Item, pod => $"{network}.{pod.Index + 1}");
        await using var postgres = await PostgresServer.Create();
        await CreateDatabase(manifests, postgres);
        await using var kubernetes = new PodListServer(addresses);
        await kubernetes.Start();
        using var cluster = new TestCluster(postgres.Connection);
        var field = cluster.Product.Field(side: 600);
        string[] build = ["build", field, "--model=points", "--tile-size=16"];
        var undisturbed = await cluster.Product.Json(build);
        var id = (string)undisturbed["id"]!;
        var obstruction = cluster.Obstruct(id, 1000);

        Dictionary<Pod, ChildProcess> running = [];
        void Start(Pod pod)
        {
            var variables = Rebound(manifests, pod, addresses, postgres.Port, cluster.Product);
            running[pod] = cluster.Start(new(variables.Concat(kubernetes.Variables)), [.. pod.Container.Args]);
        }
        string UrlOf(Pod pod) =>
            $"http://{addresses[pod]}:{pod.Container.Ports.Single(port => port.Name == "http").ContainerPort}";

        // The second coordinator joins last, so the queue is sure to be on the first.
        var coordinators = addresses.Keys.Where(pod => pod.Role == "coordinator").ToList();
        addresses.Keys.Except([coordinators[1]]).ToList().ForEach(Start);
        cluster.Client.DefaultRequestHeaders.Authorization = new("Bearer", Secret);
        cluster.Product.Variables["NAVCLUSTER_TOKEN"] = Secret;
        cluster.Url = UrlOf(coordinators[0]);
        await cluster.UntilMembers(addresses.Count - 1);
        Start(coordinators[1]);
        foreach (var pod in addresses.Keys)
        {
            cluster.Url = UrlOf(pod);
            foreach (var probe in new[] { pod.Container.StartupProbe, pod.Container.LivenessProbe, pod.Container.ReadinessProbe })
                await cluster.Until(probe.HttpGet.Path.TrimStart('/'), _ => true);
        }

        cluster.Url = UrlOf(coordinators[1]);
        await cluster.Product.Json([.. build, "--detach", "--server", cluster.Url]);
        await cluster.UntilTilesBeyond(id, 0);
        cluster.Kill(running[coordinators[0]], running[addresses.Keys.First(pod => pod.Role == "seed")]);
        obstruction.Delete();

        Assert.Equal((string?)undisturbed["fingerprint"], await cluster.Fingerprint(id));
        await cluster.UntilMembers(addresses.Count - 2);
        var members = JsonNode.Parse(await cluster.Until("v1/cluster/members", _ => true))!.AsArray();
        Assert.Equal(["coordinator", "seed", "seed", "worker"], members.Select(member => (string?)member!["roles"]![0]).Order());
        Assert.DoesNotContain(running.Values, node => node.Log.Contains(Secret));
    }

    /// <summary>The pod's variables, with each address moved to loopback and each volume to a scratch folder.</summary>
    private static Dictionary<string, string> Rebound(
        Manifests manifests, Pod pod, Dictionary<Pod, string> addresses, int databasePort, Product product)
    {
        var database = manifests.Pods.Single(other => other.Role == "postgres").Name[..^"-0".Length];
        (string From, string To)[] moves =
        [
            ("0.0.0.0", addresses[pod]),
            ($"Host={database};", $"Host=127.0.0.1;Port={databasePort};"),
            .. addresses.Where(other => other.Key.DnsName is not null).Select(other => (other.Key.DnsName!, other.Value)),
        ];
        var variables = manifests.Environment(pod, addresses[pod], _ => Secret).ToDictionary(
            variable => variable.Key,
            variable => pod.Container.VolumeMounts.FirstOrDefault(mount => mount.MountPath == variable.Value) is { } volume
                ? product.PathOf(volume.Name)
                : moves.Aggregate(variable.Value, (text, move) => text.Replace(move.From, move.To, StringComparison.Ordinal)));

        // Nothing starts if a name was left that would lead off this machine.
        Assert.Matches(@"^(127[\d.]+:\d+,?)+$", $"{variables["NAVCLUSTER_LISTEN"]},{variables["NAVCLUSTER_JOIN"]}");
        Assert.StartsWith("Host=127.", variables.GetValueOrDefault("NAVCLUSTER_DATABASE", "Host=127."));
        Assert.True(pod.Role == "seed" || variables["NAVCLUSTER_STORE"] == product.PathOf("store"));
        return variables;
    }

    /// <summary>Does what PostgreSQL's image does with its variables.</summary>
    private static async Task CreateDatabase(Manifests manifests, PostgresServer postgres)
    {
        var variables = manifests.Environment(manifests.Pods.Single(pod => pod.Role == "postgres"), "", _ => Secret);
        var (user, name) = (variables["POSTGRES_USER"], variables["POSTGRES_DB"]);
        await using var server = NpgsqlDataSource.Create(postgres.Connection);
        foreach (var statement in new[] { $"CREATE USER {user}", $"CREATE DATABASE {name} OWNER {user}" })
        {
            await using var command = server.CreateCommand(statement);
            await command.ExecuteNonQueryAsync();
        }
    }
}
