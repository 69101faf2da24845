using Akka.Actor;
using NavCluster.Coordinator;
using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;
using NavCluster.Seed;
using Npgsql;

namespace NavCluster.Cli.Tests;

public sealed class JournalTests
{
    [Fact]
    public async Task A_journal_in_PostgreSQL_is_compacted_and_then_recovers_the_same_jobs()
    {
        await using var postgres = await PostgresServer.Create();
        await using var database = NpgsqlDataSource.Create(postgres.Connection);
        await using var rows = database.CreateCommand("SELECT count(*) FROM journal WHERE persistence_id = 'jobs'");

        // With no worker, the first job stays open through it all.
        var before = await JobsAfter(postgres, async queue =>
        {
            await Ask<JobRecord>(queue, new SubmitJob("open"));
            for (var job = 0; job < 1010; job++)
            {
                await Ask<JobRecord>(queue, new SubmitJob($"{job}"));
                await Ask<JobRecord>(queue, new CancelJob($"{job}"));
            }
            await Loopback.Until(async () => (long)(await rows.ExecuteScalarAsync())! < 50, "old events are deleted");
        });
        var after = await JobsAfter(postgres, _ => Task.CompletedTask);

        Assert.Equal((1001, "open", "1009"), (after.Count, after[0].Id, after[1].Id));
        Assert.Equal(before, after);
    }

    private static async Task<IReadOnlyList<JobRecord>> JobsAfter(PostgresServer postgres, Func<IActorRef, Task> use)
    {
        var journal = Journal.Postgres(postgres.Connection).Config(eager: true);
        await using var node = Node.Start(new NodeSettings([Roles.Seed, Roles.Coordinator]), journal);
        var queue = CoordinatorRole.Start(node, new CoordinatorSettings(), regions: null);
        await use(queue);
        return (await Ask<JobList>(queue, new ListJobs(int.MaxValue))).Jobs;
    }

    private static Task<T> Ask<T>(IActorRef queue, IMessage command) =>
        queue.Ask<T>(command, Loopback.Patience, TestContext.Current.CancellationToken);
}
