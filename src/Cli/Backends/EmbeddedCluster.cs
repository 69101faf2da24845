using Akka.Actor;
using Akka.Persistence;
using NavCluster.Coordinator;
using NavCluster.Coordinator.Jobs;
using NavCluster.Seed;
using NavCluster.Workers;

namespace NavCluster.Cli.Backends;

/// <summary>A cluster of one node with every role, on a workspace's SQLite journal and folder.</summary>
internal sealed class EmbeddedCluster(Node node, IActorRef queue) : IAsyncDisposable
{
    // Nobody is there to free a full disk, and whoever stopped a build does not want the next command to resume it.
    public static CoordinatorSettings Settings { get; } = new()
    {
        ResumesJobs = false,
        StoreAttempts = 2,
        QueuePatience = TimeSpan.FromMinutes(1),
        SearchLimit = Timeout.InfiniteTimeSpan,
    };

    public IActorRef Queue { get; } = queue;

    public static async Task<EmbeddedCluster> Start(Workspace workspace, int threads, CancellationToken cancellation)
    {
        var journal = Journal.Sqlite(workspace.JournalPath);
        var check = Task.Run(journal.Check, cancellation);

        var node = Node.Start(new NodeSettings(Roles.All) { Threads = threads }, journal.Config(eager: true));
        await check;

        // The journal is the slowest part to start, so it goes first.
        Persistence.Instance.Apply(node.System);
        var regions = WorkerRole.Start(node, workspace.Store);
        return new EmbeddedCluster(node, CoordinatorRole.Start(node, Settings, regions));
    }

    public ValueTask DisposeAsync() => node.DisposeAsync();
}
