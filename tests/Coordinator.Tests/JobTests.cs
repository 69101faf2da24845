using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using NavCluster.Coordinator.Jobs;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Seed;
using NavCluster.Storage;
using NavCluster.Workers;

namespace NavCluster.Coordinator.Tests;

public sealed class JobTests : IAsyncDisposable
{
    private static readonly CoordinatorSettings Hasty = new() { RetryAfter = TimeSpan.FromMilliseconds(100), StoreAttempts = 6 };

    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string, ScriptedBuild> builds = new() { ["a"] = new(), ["b"] = new() };
    private Node? node;
    private IActorRef queue = ActorRefs.Nobody;

    public async ValueTask DisposeAsync()
    {
        await Stop();
        Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
        folder.Dispose();
    }

    [Fact]
    public async Task A_stage_ends_only_when_all_its_steps_have_and_a_repeated_submission_adds_no_work()
    {
        using var gate = new ManualResetEventSlim();
        builds["a"] = new ScriptedBuild(300) { OnTile = (_, cancellation) => gate.Wait(cancellation) };
        await Start(Hasty with { RetryAfter = Loopback.Patience });

        var first = await Ask<JobRecord>(new SubmitJob("a"));
        var second = await Ask<JobRecord>(new SubmitJob("a"));
        gate.Set();
        var job = await Ended("a");

        Assert.Equal(first.Submitted, second.Submitted);
        Assert.Equal((JobState.Succeeded, 300, 300, "print"), (job.State, job.TilesDone, job.TilesTotal, job.Graph?.Fingerprint));
        Assert.Equal(["after nothing: 0 tiles", "after Scatter: 0 tiles", "after Build: 300 tiles"], builds["a"].Diary);
        Assert.Equal(Enumerable.Range(0, 300), builds["a"].TilesBuilt.Order());
    }

    [Fact]
    public async Task The_tiles_that_a_slow_one_keeps_waiting_are_handed_back_and_built_once()
    {
        builds["a"] = new ScriptedBuild(600) { OnTile = (tile, _) => Thread.Sleep(tile % 200 == 100 ? 1000 : 0) };
        await Start(Hasty with { RetryAfter = Loopback.Patience });

        Assert.Equal(JobState.Succeeded, (await Run("a")).State);
        Assert.Equal(Enumerable.Range(0, 600), builds["a"].TilesBuilt.Order());
        Assert.Equal("after Build: 600 tiles", builds["a"].Diary.Last());
    }

    [Fact]
    public async Task A_tile_that_always_fails_ends_its_job_and_no_other_and_the_job_can_be_tried_again()
    {
        builds["a"].Failing(7, int.MaxValue, new InvalidOperationException("Tile 7 is cursed."));
        await Start();

        await Ask<JobRecord>(new SubmitJob("a"));
        Assert.Equal(JobState.Succeeded, (await Run("b")).State);
        var failed = await Ended("a");

        Assert.Equal((JobState.Failed, FaultCodes.Internal), (failed.State, failed.Error?.Code));
        Assert.Contains("Tile 7 is cursed.", failed.Error?.Message);

        builds["a"].Failing(7, 1, new InvalidOperationException());
        Assert.Equal(JobState.Succeeded, (await Run("a")).State);
    }

    [Fact]
    public async Task A_tile_that_takes_down_one_worker_after_another_ends_its_job()
    {
        var seed = new DnsEndPoint("127.0.0.1", Loopback.FreePort());
        var journal = Journal.Sqlite(folder.PathOf("journal.db"));
        node = Node.Start(new NodeSettings([Roles.Seed, Roles.Coordinator]) { Listen = seed }, journal.Config(eager: true));
        queue = CoordinatorRole.Start(node, Hasty, regions: null);
        await Ask<JobRecord>(new SubmitJob("a"));

        var deaths = 0;
        while (!(await Watch("a")).HasEnded() && deaths++ < 8)
        {
            var worker = Node.Start(new NodeSettings([Roles.Worker]) { Listen = new("127.0.0.1", 0), Join = [seed] });
            var address = Cluster.Get(worker.System).SelfAddress;
            var fatal = new ScriptedBuild(tiles: 1).StuckFrom(0, () => Cluster.Get(node.System).Down(address));
            WorkerRole.Start(worker, _ => fatal);
            await worker.System.WhenTerminated.WaitAsync(Loopback.Patience, TestContext.Current.CancellationToken);
            await worker.DisposeAsync();
            await Loopback.Until(() => Membership.Members(node.System).Count == 1, "the worker is removed");
        }

        Assert.Contains("Workers died 4 times", (await Ask<JobRecord>(new GetJob("a"))).Error?.Message);
    }

    [Fact]
    public async Task A_store_that_comes_back_costs_only_time_and_one_that_stays_full_is_named()
    {
        builds["a"].Failing(7, 4, new IOException("Connection refused"));
        builds["b"].Failing(7, int.MaxValue, new IOException("No space left on device"));
        await Start();

        Assert.Equal(JobState.Succeeded, (await Run("a")).State);
        var full = (await Run("b")).Error;

        Assert.Equal(FaultCodes.StoreUnavailable, full?.Code);
        Assert.Contains("No space left", full?.Message);
    }

    [Fact]
    public async Task Damage_is_discarded_and_built_again_but_not_for_ever()
    {
        builds["a"].Failing(7, 1, new StoredDataException("tiles/3", "is damaged"));
        builds["b"].Failing(7, int.MaxValue, new StoredDataException("tiles/4", "is damaged"));
        await Start(Hasty with { RetryAfter = Loopback.Patience });

        Assert.Equal(JobState.Succeeded, (await Run("a")).State);
        Assert.Equal(
            ["discard tiles/3", "after nothing: 0 tiles", "after Scatter: 0 tiles", "after Build: 50 tiles"],
            builds["a"].Diary.Skip(2));
        Assert.Equal(FaultCodes.Damaged, (await Run("b")).Error?.Code);
    }

    [Fact]
    public async Task Bad_input_is_not_tried_again_and_leaves_nothing_stored()
    {
        builds["a"].Failing(7, 1, new BadInputException("a.las is cut short."));
        await Start(Hasty with { RetryAfter = Loopback.Patience });

        Assert.Equal(new Fault(FaultCodes.BadInput, "a.las is cut short."), (await Run("a")).Error);
        Assert.Equal("abandon", builds["a"].Diary.Last());
    }

    [Fact]
    public async Task Jobs_wait_their_turn_up_to_a_limit_and_cancelling_one_starts_the_next()
    {
        builds["a"].StuckFrom(49);
        await Start(Hasty with { MaxOpenJobs = 2 });

        await Ask<JobRecord>(new SubmitJob("a"));
        Assert.Equal(JobState.Queued, (await Ask<JobRecord>(new SubmitJob("b"))).State);
        Assert.Equal(FaultCodes.Busy, (await Ask<Fault>(new SubmitJob("c"))).Code);
        Assert.Equal(JobState.Cancelled, (await Ask<JobRecord>(new CancelJob("a"))).State);

        Assert.Equal(JobState.Succeeded, (await Ended("b")).State);
        Assert.Equal(["b", "a"], (await Ask<JobList>(new ListJobs(10))).Jobs.Select(job => job.Id));
        Assert.Equal(FaultCodes.NotFound, (await Ask<Fault>(new GetJob("c"))).Code);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_restart_a_job_does_only_the_tiles_that_were_left(bool resumesByItself)
    {
        builds["a"].StuckFrom(49);
        await Start();
        await Ask<JobRecord>(new SubmitJob("a"));
        await Loopback.Until(async () => (await Watch("a")).TilesDone == 49, "all tiles but one are built");

        // The journal writes in order, so once it has this job it has the other's progress too.
        await Ask<JobRecord>(new SubmitJob("b"));
        await Stop();

        builds["a"] = new ScriptedBuild();
        await Start(Hasty with { ResumesJobs = resumesByItself });
        if (!resumesByItself)
        {
            Assert.Equal(JobState.Succeeded, (await Run("b")).State);
            Assert.Equal(JobState.Queued, (await Ask<JobRecord>(new GetJob("a"))).State);
            await Ask<JobRecord>(new SubmitJob("a"));
        }

        Assert.Equal(JobState.Succeeded, (await Ended("a")).State);
        Assert.Contains(49, builds["a"].TilesBuilt);
        Assert.DoesNotContain(0, builds["a"].TilesBuilt);
        Assert.Equal(JobState.Succeeded, (await Ended("b")).State);
    }

    [Fact]
    public void A_compacted_queue_holds_the_same_jobs_and_only_the_latest_that_ended()
    {
        var (state, copy) = (new QueueState(), new QueueState());
        for (var run = 0; run < QueueState.MaxRemembered + 10; run++)
        {
            state.Apply(new JobAccepted($"{run}", run, default, null));
            if (run > 0)
                state.Apply(new JobEnded(new JobRecord($"{run}", JobState.Cancelled)));
        }

        copy.Apply(state.Compacted());

        Assert.Equal(state.NewestFirst, copy.NewestFirst);
        Assert.Equal((JobState.Queued, JobState.Cancelled), (copy.Find("0")?.State, copy.Find("10")?.State));
        Assert.Null(copy.Find("9"));
    }

    private async Task Start(CoordinatorSettings? settings = null)
    {
        var awkwardName = OperatingSystem.IsWindows() ? "journal 'of' jobs; ${a}.db" : "journal \"of\" jobs; ${a}.db";
        var journal = Journal.Sqlite(folder.PathOf(awkwardName));
        await Task.Run(journal.Check);
        var config = ConfigurationFactory.ParseString("akka.persistence.journal.sql.parallelism = 1")
            .WithFallback(journal.Config(eager: true));
        node = Node.Start(new NodeSettings(Roles.All) { Threads = 3, Shards = 4 }, config);
        queue = CoordinatorRole.Start(node, settings ?? Hasty, WorkerRole.Start(node, id => builds[id]));
    }

    private async Task Stop()
    {
        if (node is not null)
            await node.DisposeAsync();
    }

    private Task<T> Ask<T>(IMessage command) => queue.Ask<T>(command, Loopback.Patience, TestContext.Current.CancellationToken);

    private Task<JobRecord> Watch(string id) => Ask<JobRecord>(new WatchJob(id));

    private async Task<JobRecord> Run(string id)
    {
        await Ask<JobRecord>(new SubmitJob(id));
        return await Ended(id);
    }

    private async Task<JobRecord> Ended(string id)
    {
        await Loopback.Until(async () => (await Watch(id)).HasEnded(), $"job {id} ends");
        return await Ask<JobRecord>(new GetJob(id));
    }
}
