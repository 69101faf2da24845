using System.Net;
using System.Text.Json.Nodes;

namespace NavCluster.Cli.Tests;

// Heartbeats need a share of the processor, so these tests run with no others beside them.
[CollectionDefinition(nameof(ClusterTests), DisableParallelization = true)]
[Collection(nameof(ClusterTests))]
public sealed class ClusterTests
{
    private const string Job = """{"sources": [{"path": "field.las"}], "settings": {"model": "points", "tileSize": 16}}""";

    [Fact]
    public async Task A_job_outlives_most_workers_its_coordinator_and_its_database_and_gives_the_same_graph()
    {
        await using var postgres = await PostgresServer.Create();
        using var cluster = new TestCluster(postgres.Connection);
        var undisturbed = await Undisturbed(cluster.Product, side: 900);
        var (seed, coordinator) = (cluster.Seed(), cluster.Coordinator());
        var id = await cluster.Submit(Job);
        var (early, late) = (cluster.Obstruct(id, 1000), cluster.Obstruct(id, 2000));
        ChildProcess[] doomed = [cluster.Worker(), cluster.Worker()];

        var built = await cluster.UntilTilesBeyond(id, 0);
        cluster.Kill([.. doomed, coordinator]);
        early.Delete();
        cluster.Worker();
        coordinator = cluster.Coordinator();
        await cluster.UntilTilesBeyond(id, built);
        await postgres.Stop();
        late.Delete();
        var refused = await cluster.Post(Job.Replace("16", "500", StringComparison.Ordinal));
        await postgres.Start();

        Assert.Equal(undisturbed, await cluster.Fingerprint(id));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, refused.StatusCode);
        Assert.False(seed.HasExited);
        cluster.Kill(coordinator);
        Assert.DoesNotContain("never-logged", (await coordinator.Ended()).Error);
    }

    [Fact]
    public async Task A_job_outlives_a_frozen_worker_a_leaving_one_and_the_only_seed_and_gives_the_same_graph()
    {
        await using var postgres = await PostgresServer.Create();
        using var cluster = new TestCluster(postgres.Connection);
        var undisturbed = await Undisturbed(cluster.Product, side: 900);
        var (seed, coordinator) = (cluster.Seed(), cluster.Coordinator());
        var id = await cluster.Submit(Job);
        var (early, late) = (cluster.Obstruct(id, 1000), cluster.Obstruct(id, 2000));
        var frozen = cluster.Worker();
        var frozenAddress = (string?)(await cluster.UntilMembers(3))
            .Single(member => member!["roles"]!.AsArray().GetValues<string>().Contains("worker"))!["address"];

        await cluster.UntilTilesBeyond(id, 0);
        await frozen.Signal("STOP");
        var leaving = cluster.Worker();

        // A worker that thaws before it is removed carries on.
        await cluster.Until("v1/cluster/members", members => !members.Contains($"\"{frozenAddress}\""));
        var built = await cluster.UntilTilesBeyond(id, 0);
        early.Delete();
        await cluster.UntilTilesBeyond(id, built);
        await frozen.Signal("CONT");
        await leaving.Signal("TERM");
        Assert.Equal((1, 0), ((await frozen.Ended()).Code, (await leaving.Ended()).Code));
        cluster.Kill(seed);
        Assert.Contains("removed this node", (await coordinator.Ended()).Error);
        late.Delete();
        cluster.Seed();

        Assert.Equal(undisturbed, await cluster.Fingerprint(id));
    }

    [Fact]
    public async Task Jobs_outlive_a_restart_of_everything_and_a_node_with_another_store_or_other_shards_is_refused()
    {
        await using var postgres = await PostgresServer.Create();
        using var cluster = new TestCluster(postgres.Connection);
        var product = cluster.Product;
        var undisturbed = await Undisturbed(cluster.Product, side: 900);
        _ = (cluster.Seed(), cluster.Coordinator());
        string[] ids = [await cluster.Submit(Job), await cluster.Submit(Job.Replace("16", "300", StringComparison.Ordinal))];
        var obstruction = cluster.Obstruct(ids[0], 2000);
        cluster.Worker();

        await cluster.UntilTilesBeyond(ids[0], 0);
        cluster.KillAll();
        obstruction.Delete();
        await postgres.Stop();
        _ = (cluster.Seed(), cluster.Coordinator(), cluster.Worker());
        await postgres.Start();
        await cluster.UntilMembers(3);
        var strays = await Task.WhenAll(
            product.Run("worker", "--store", product.PathOf("elsewhere")), product.Run("worker", "--shards", "17"));

        foreach (var id in ids)
            Assert.Equal(undisturbed, await cluster.Fingerprint(id));
        Assert.Equal((2, 2), (strays[0].Code, strays[1].Code));
        Assert.Contains("elsewhere is not the store of the node at", strays[0].Error);
        Assert.Contains("--shards is 17, but", strays[1].Error);
        Assert.Equal(["marks"], Directory.GetDirectories(product.PathOf("elsewhere")).Select(Path.GetFileName));
    }

    [Fact]
    public async Task A_job_waits_on_a_full_disk_and_gives_the_same_graph_once_there_is_room()
    {
        await using var disk = await SmallDisk.Mount();
        await using var postgres = await PostgresServer.Create();
        using var cluster = new TestCluster(postgres.Connection);
        var undisturbed = await Undisturbed(cluster.Product, side: 200);
        cluster.Product.Variables["NAVCLUSTER_STORE"] = disk.Root;
        _ = (cluster.Seed(), cluster.Coordinator(), cluster.Worker());

        disk.Fill(bytesLeft: 64 << 10);
        var id = await cluster.Submit(Job);
        await cluster.UntilLogged("No space left");
        disk.Free();

        Assert.Equal(undisturbed, await cluster.Fingerprint(id));
        Assert.Empty(Directory.GetFiles(disk.Root, "*.unfinished", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Nodes_that_share_only_S3_and_speak_TLS_outlive_its_absence_build_the_same_graph_and_leave_cleanly()
    {
        await using var postgres = await PostgresServer.Create();
        using var s3 = await MotoServer.Start();
        using var cluster = new TestCluster(postgres.Connection);
        var (product, field) = (cluster.Product, cluster.Product.Field(side: 80));
        var undisturbed = (string?)(await product.Json("build", field, "--model=points"))["fingerprint"];
        await s3.Put("surveys/field.las", File.ReadAllBytes(field));
        s3.Variables.ToList().ForEach(variable => product.Variables[variable.Key] = variable.Value);
        using var line = new Relay(new Uri(s3.Variables["AWS_ENDPOINT_URL"]).Port);
        product.Variables["AWS_ENDPOINT_URL"] = $"http://127.0.0.1:{line.Port}";
        product.Variables["NAVCLUSTER_STORE"] = $"s3://{MotoServer.Bucket}/store";
        product.Variables["NAVCLUSTER_SOURCES"] = $"s3://{MotoServer.Bucket}/surveys";
        product.Variables["NAVCLUSTER_TLS"] = Certificates.Write(product.PathOf("tls"));
        cluster.Seed();
        cluster.Coordinator();

        // To the worker, this second seed seems to die in the middle of every handshake.
        using var dying = new Relay(line.Port) { IsCut = true };
        var seeds = $"{product.Variables["NAVCLUSTER_JOIN"]},127.0.0.1:{dying.Port}";
        var worker = cluster.Start(new(product.Variables) { ["NAVCLUSTER_JOIN"] = seeds }, "worker");

        // The stranger trusts the cluster, so only the cluster's check of its certificate can keep it out.
        var foreign = Certificates.Write(product.PathOf("foreign"));
        File.Copy(product.PathOf("tls/ca.crt"), product.PathOf("foreign/ca.crt"), overwrite: true);
        var stranger = product.Start("worker", "--tls", foreign);

        var id = await cluster.Submit(Job);
        await cluster.UntilJob(id, job => job["stage"] is not null);
        line.IsCut = true;
        await cluster.UntilLogged("Storage is full or out of reach");
        var refused = await cluster.Post(Job);
        line.IsCut = false;

        Assert.Contains("store-unavailable", await refused.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
        Assert.Equal(undisturbed, await cluster.Fingerprint(id));
        var route = await product.Json(
            ["route", product.Field("uploaded.las", seed: 3), .. Product.Trip, "--server", cluster.Url]);
        Assert.Equal("found", (string?)route["status"]);
        Assert.Equal(3, JsonNode.Parse(await cluster.Until("v1/cluster/members", _ => true))!.AsArray().Count);
        Assert.False(stranger.HasExited, stranger.Log);
        Assert.False(worker.HasExited, worker.Log);
        Assert.Contains("TLS handshake failed", worker.Log);
        await worker.Signal("TERM");
        Assert.Equal(0, (await worker.Ended()).Code);
    }

    /// <summary>Writes the survey of <see cref="Job"/>, and gives the fingerprint that it gets with no cluster.</summary>
    private static async Task<string?> Undisturbed(Product product, int side)
    {
        var graph = await product.Json("build", product.Field("sources/field.las", side), "--model=points");
        product.Variables["NAVCLUSTER_SOURCES"] = product.PathOf("sources");
        return (string?)graph["fingerprint"];
    }
}
