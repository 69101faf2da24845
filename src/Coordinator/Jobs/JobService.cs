using System.Diagnostics;
using System.Runtime.CompilerServices;
using Akka.Actor;
using NavCluster.Building;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Jobs;

/// <summary>What the command line and the HTTP API may ask about jobs.</summary>
/// <param name="queue">Gives the job queue. It is not called for a graph that is already built.</param>
public sealed class JobService(GraphCatalog catalog, Func<Task<IActorRef>> queue, CoordinatorSettings settings)
{
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(4);

    public async Task<JobStatus> Submit(GraphRecipe recipe, CancellationToken cancellation)
    {
        recipe.Settings.Validate();
        var id = recipe.GraphId;
        if (Built(id) is { } built)
            return built;

        // Reaching the queue can mean waiting for another command, which may have been building this very graph.
        await queue().WaitAsync(cancellation);
        if (Built(id) is { } builtMeanwhile)
            return builtMeanwhile;
        catalog.Register(recipe);
        return await AskForJob(new SubmitJob(id), cancellation);
    }

    public Task<JobStatus> Repair(string id, string damagedKey, CancellationToken cancellation) =>
        AskForJob(new SubmitJob(id, damagedKey), cancellation);

    public async Task<JobStatus> Get(string id, CancellationToken cancellation)
    {
        try
        {
            return await AskForJob(new GetJob(id), cancellation);
        }
        catch (FaultException unknown) when (unknown.Code == FaultCodes.NotFound && Built(id) is { } built)
        {
            // The queue forgets old jobs, but a graph is proof of its own.
            return built;
        }
    }

    /// <summary>The job's status now, and then at least every second until it has ended.</summary>
    public async IAsyncEnumerable<JobStatus> Follow(string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var job = await Get(id, cancellation);
        yield return job;
        while (!job.HasEnded())
            yield return job = await AskForJob(new WatchJob(id), cancellation);
    }

    public async Task<IReadOnlyList<JobStatus>> List(CancellationToken cancellation) =>
        [.. (await Ask<JobList>(new ListJobs(int.MaxValue), cancellation)).Jobs.Select(JobStatus.Of)];

    public Task<JobStatus> Cancel(string id, CancellationToken cancellation) => AskForJob(new CancelJob(id), cancellation);

    /// <summary>Stops and drops the job, and returns whether there was one.</summary>
    public async Task<bool> Forget(string id, CancellationToken cancellation) =>
        await Ask(new ForgetJob(id), cancellation) is JobRecord;

    public async Task<bool> CanTakeJobs()
    {
        try
        {
            return await (await queue()).Ask<object>(new ListJobs(0), TimeSpan.FromSeconds(1)) is JobList;
        }
        catch (AskTimeoutException)
        {
            return false;
        }
    }

    private JobStatus? Built(string id) => catalog.Find(id) is { } graph ? JobStatus.AlreadyBuilt(graph) : null;

    private async Task<JobStatus> AskForJob(IMessage command, CancellationToken cancellation) =>
        JobStatus.Of(await Ask<JobRecord>(command, cancellation));

    private async Task<T> Ask<T>(IMessage command, CancellationToken cancellation) => await Ask(command, cancellation) switch
    {
        Fault fault => throw new FaultException(fault),
        var answer => (T)answer,
    };

    private async Task<object> Ask(IMessage command, CancellationToken cancellation)
    {
        var actor = await queue().WaitAsync(cancellation);
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < settings.QueuePatience)
        {
            try
            {
                return await actor.Ask<object>(command, AskAgainAfter, cancellation);
            }
            catch (AskTimeoutException)
            {
                // The queue is starting or moving, and every command is safe to repeat.
            }
        }
        throw new FaultException(FaultCodes.Unavailable, "The job queue does not answer. Check its database, and try again.");
    }
}
