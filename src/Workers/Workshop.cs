using System.Diagnostics;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Workers;

/// <summary>Carries out the orders of all of a worker's entities, which share one build and its caches.</summary>
internal sealed class Workshop : IDisposable
{
    private static readonly TimeSpan KeepIdleBuild = TimeSpan.FromMinutes(1), HoldReplies = TimeSpan.FromMilliseconds(500);

    private readonly Func<string, IBuild> open;
    private readonly Task admitted;
    private readonly HeavyDispatcher dispatcher;
    private readonly ReplyGate replies;
    private readonly Timer idle;
    private readonly Lock gate = new();
    private (BuildAttempt Attempt, IBuild Build)? current;

    public Workshop(Func<string, IBuild> open, int threads, Task admitted)
    {
        (this.open, this.admitted) = (open, admitted);
        dispatcher = new HeavyDispatcher("build", threads);
        replies = new ReplyGate(threads, HoldReplies);
        idle = new Timer(_ => Release());
    }

    public async Task<IWorkReply> Start(IWorkOrder order, CancellationToken cancellation)
    {
        await admitted.WaitAsync(cancellation).ConfigureAwait(false);
        replies.Began();
        try
        {
            return await dispatcher.Run(() => CarryOut(order, cancellation), cancellation).ConfigureAwait(false);
        }
        finally
        {
            await replies.Finished().ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        dispatcher.Dispose();
        replies.Dispose();
        idle.Dispose();
    }

    private static WorkDone Run(IBuild build, RunStep order, CancellationToken cancellation)
    {
        var began = Stopwatch.GetTimestamp();
        build.Run(order.Stage.Kind, order.Id.Step!.Value, cancellation);
        var stage = new KeyValuePair<string, object?>("stage", order.Stage.Name());
        Metrics.StepDuration.Record(Stopwatch.GetElapsedTime(began).TotalSeconds, stage);
        Metrics.Points.Add(order.Stage.Points / order.Stage.Steps, stage);
        return new WorkDone(order.Id);
    }

    private IWorkReply CarryOut(IWorkOrder order, CancellationToken cancellation)
    {
        var build = BuildFor(order.Id.Attempt);
        return order switch
        {
            RunStep step => Run(build, step, cancellation),
            AdvanceBuild advance => Advance(build, advance, cancellation),
            AbandonBuild => Abandon(build, order.Id),
            _ => throw new UnreachableException($"{order.GetType()} is no order for a worker."),
        };
    }

    private IWorkReply Advance(IBuild build, AdvanceBuild order, CancellationToken cancellation)
    {
        if (order.DamagedKey is { } key)
            build.Discard(key);
        if (build.Advance(order.Finished, cancellation) is { } next)
            return new StagePlanned(order.Id, next);
        Release();
        return new GraphFinished(order.Id, build.Summary());
    }

    private WorkDone Abandon(IBuild build, WorkId id)
    {
        Release();
        build.Abandon();
        return new WorkDone(id);
    }

    // Jobs run one at a time, so the latest attempt is the only one worth keeping.
    private IBuild BuildFor(BuildAttempt attempt)
    {
        lock (gate)
        {
            idle.Change(KeepIdleBuild, Timeout.InfiniteTimeSpan);
            if (current?.Attempt != attempt)
                current = (attempt, open(attempt.GraphId));
            return current.Value.Build;
        }
    }

    private void Release()
    {
        lock (gate)
            current = null;
    }
}
