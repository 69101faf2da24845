using System.Diagnostics;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Workers;

/// <summary>Carries out the orders of all of a worker's entities, which share one build and its caches.</summary>
internal sealed class OrderRunner : IDisposable
{
    private static readonly TimeSpan KeepIdleBuild = TimeSpan.FromMinutes(1);

    // Slow steps are answered one by one, so that progress shows and other workers can take what is left.
    private static readonly TimeSpan AnswerAfter = TimeSpan.FromMilliseconds(750);

    private readonly Func<string, IBuild> open;
    private readonly Task admitted;
    private readonly HeavyDispatcher dispatcher;
    private readonly Timer idle;
    private readonly Lock gate = new();
    private (BuildAttempt Attempt, IBuild Build)? current;

    public OrderRunner(Func<string, IBuild> open, int threads, Task admitted)
    {
        (this.open, this.admitted) = (open, admitted);
        dispatcher = new HeavyDispatcher("build", threads);
        idle = new Timer(_ => Release());
    }

    public async Task<IWorkReply> Start(IWorkOrder order, CancellationToken cancellation)
    {
        await admitted.WaitAsync(cancellation).ConfigureAwait(false);
        return await dispatcher.Run(() => Execute(order, cancellation), cancellation).ConfigureAwait(false);
    }

    public void Dispose()
    {
        dispatcher.Dispose();
        idle.Dispose();
    }

    private static WorkDone Run(IBuild build, RunStep order, CancellationToken cancellation)
    {
        var began = Stopwatch.GetTimestamp();
        for (var further = 0; ; further++)
        {
            Run(build, order.Stage, order.Id.Step!.Value + further, cancellation);
            if (further == order.Further || Stopwatch.GetElapsedTime(began) >= AnswerAfter)
                return new WorkDone(order.Id) { Further = further };
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static void Run(IBuild build, StageRecord stage, int step, CancellationToken cancellation)
    {
        var began = Stopwatch.GetTimestamp();
        build.Run(stage.ToModel().Kind, step, cancellation);
        var name = new KeyValuePair<string, object?>("stage", stage.Name());
        Metrics.StepDuration.Record(Stopwatch.GetElapsedTime(began).TotalSeconds, name);
        Metrics.Points.Add(stage.Points / stage.Steps, name);
    }

    private IWorkReply Execute(IWorkOrder order, CancellationToken cancellation)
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
        if (build.Advance(order.Finished?.ToModel(), cancellation) is { } next)
            return new StagePlanned(order.Id, next.ToRecord());
        Release();
        return new GraphFinished(order.Id, build.Summary().ToRecord());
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
