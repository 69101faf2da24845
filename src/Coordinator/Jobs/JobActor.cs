using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Persistence;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Coordinator.Jobs;

/// <summary>
/// Takes one run of a job through its stages, and tells its parent how it stands. Every order is idempotent, so progress
/// goes to the journal in batches and without waiting: what a crash forgets is only done again.
/// </summary>
internal sealed class JobActor : JournalledActor
{
    private const int MaxAttempts = 3;
    private const int MaxRepairs = 5;
    private const int MaxLossesInARow = 4;
    private const int EventsWorthDeleting = 100;
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    private readonly CoordinatorSettings settings;
    private readonly JobProgress progress;
    private readonly PendingOrders orders;
    private readonly Backlog unsent = new();
    private readonly List<int> unrecorded = [];
    private readonly ILoggingAdapter log = Context.GetLogger();
    private WorkFailed? setback;
    private (int InARow, TimeSpan Latest) losses;

    public JobActor(JobAccepted job, WorkRegions regions, CoordinatorSettings settings)
    {
        this.settings = settings;
        PersistenceId = $"job-{job.Id}-{job.Run}";
        progress = new JobProgress(job);
        orders = new PendingOrders(Context.System, regions, settings.RetryAfter);

        Recover<IProgressEvent>(progress.Apply);
        Recover<RecoveryCompleted>(_ =>
        {
            Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
            Cluster.Get(Context.System).Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.MemberRemoved));
            BeginStage();
        });

        Command<IWorkReply>(reply =>
        {
            if (orders.Find(reply.Id) is { } order)
                Settle(order, reply);
        });
        Command<ClusterEvent.MemberRemoved>(
            removed => removed.PreviousStatus == MemberStatus.Down && removed.Member.HasRole(Roles.Worker), _ => OnWorkerLost());
        Command<Tick>(_ => OnTick());
        Command<Finish>(_ => CleanUp());
    }

    public override string PersistenceId { get; }

    private static TimeSpan Now => Context.System.Scheduler.MonotonicClock;

    protected override void PostStop()
    {
        Cluster.Get(Context.System).Unsubscribe(Self);
        base.PostStop();
    }

    private void BeginStage()
    {
        unsent.Prepend(progress.Undone());
        Report();
        Proceed();
    }

    private void Proceed()
    {
        orders.Fill(unsent, progress.Run);
        if (orders.Count > 0)
            return;

        if (setback is not null)
            Retreat(setback);
        else if (unrecorded.Count == 0)
            orders.Send(progress.Advance());
        else
            RecordSteps(then: () => orders.Send(progress.Advance()));
    }

    private void Settle(IWorkOrder order, IWorkReply reply)
    {
        if (reply is WorkReturned)
        {
            orders.Post(order);
            return;
        }
        if (reply is WorkFailed failed && setback is null && MayRetry(failed))
            return;

        orders.Answered(order, Sender);
        losses = default;
        switch (reply)
        {
            case var _ when order is AbandonBuild:
                Fail(setback!.Fault);
                break;
            case WorkFailed failure:
                setback ??= failure;
                unsent.Clear();
                Proceed();
                break;
            case StagePlanned planned:
                var began = new StageBegan(planned.Stage);
                progress.Apply(began);
                PersistAsync(began, _ => { });
                BeginStage();
                break;
            case GraphFinished finished:
                End(progress.Status.SucceededWith(finished.Graph));
                break;
            case WorkDone { Id.Step: { } first, Further: var further }:
                Finished(first, further, ordered: ((RunStep)order).Further);
                break;
        }
    }

    private void Finished(int first, int further, int ordered)
    {
        var steps = new StepsFinished([.. Enumerable.Range(first, 1 + further)]);
        progress.Apply(steps);
        unrecorded.AddRange(steps.Steps);
        if (setback is null && further < ordered)
            unsent.Prepend(Enumerable.Range(first + 1 + further, ordered - further));
        Proceed();
    }

    private bool MayRetry(WorkFailed failed)
    {
        var (code, message) = failed.Fault;
        var failures = orders.Failed(failed.Id, code);
        if (failures == 1)
            log.Warning("Job {Job}, from step {Step}: {Cause}", failed.Id.Attempt.GraphId, failed.Id.Step, message);
        return failures < code switch
        {
            FaultCodes.StoreUnavailable => settings.StoreAttempts,
            FaultCodes.Internal => MaxAttempts,
            _ => 1,
        };
    }

    /// <summary>Acts on a failure once every other order is back, so that nothing writes to what is then removed.</summary>
    private void Retreat(WorkFailed failure)
    {
        if (failure.DamagedKey is { } key && progress.Repairs < MaxRepairs)
        {
            setback = null;
            unrecorded.Clear();
            Persist(new DamageFound(key), damage =>
            {
                progress.Apply(damage);
                BeginStage();
            });
        }
        else if (failure.Fault.Code == FaultCodes.BadInput)
        {
            orders.Send(progress.Abandon());
        }
        else
        {
            Fail(failure.Fault);
        }
    }

    /// <summary>A step that kills its worker never reports a failure, and would go on to kill every other.</summary>
    private void OnWorkerLost()
    {
        // Workers that die together count once.
        if (losses.InARow > 0 && Now - losses.Latest < 2 * settings.RetryAfter)
            return;
        losses = (losses.InARow + 1, Now);
        if (losses.InARow == MaxLossesInARow)
        {
            Fail(new Fault(FaultCodes.Internal,
                $"Workers died {MaxLossesInARow} times with no step finished in between. They may need more memory."));
        }
    }

    private void OnTick()
    {
        if (unrecorded.Count > 0)
            RecordSteps();
        Report();
        orders.RepeatDue();
        if (unsent.Count > 0)
            Proceed();
    }

    /// <param name="then">Waits for the journal. What follows a stage may delete its inputs, so its end must be kept.</param>
    private void RecordSteps(Action? then = null)
    {
        PersistAsync(new StepsFinished([.. unrecorded]), _ => then?.Invoke());
        unrecorded.Clear();
    }

    private void Report()
    {
        Metrics.QueuedTiles.Record(progress.StepsLeft);
        Context.Parent.Tell(progress.Status);
    }

    private void Fail(Fault fault) => End(progress.Status with { State = JobState.Failed, Stage = null, Error = fault });

    private void End(JobStatus status)
    {
        Timers.CancelAll();
        Context.Parent.Tell(status);
    }

    private void CleanUp()
    {
        Metrics.QueuedTiles.Record(0);
        if (LastSequenceNr > EventsWorthDeleting)
            DeleteMessages(LastSequenceNr);
        Context.Stop(Self);
    }

    /// <summary>The job is over, and its events are of no more use.</summary>
    public sealed record Finish;

    private sealed record Tick;
}
