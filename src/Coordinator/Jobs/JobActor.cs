using Akka.Actor;
using Akka.Cluster;
using Akka.Persistence;
using Microsoft.Extensions.Logging;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Coordinator.Jobs;

/// <summary>
/// Takes one run of a job through its stages as <see cref="JobPolicy"/> decides, and reports to its parent. Every order is
/// idempotent, so progress goes to the journal in batches and without waiting: what a crash forgets is only done again.
/// </summary>
internal sealed partial class JobActor : JournalledActor
{
    private const int EventsWorthDeleting = 100;
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    private readonly CoordinatorSettings settings;
    private readonly JobProgress progress;
    private readonly PendingOrders orders;
    private readonly Backlog unsent = new();
    private readonly List<int> unrecorded = [];
    private readonly ILogger log = Context.System.LoggerFor<JobActor>();
    private WorkFailed? failure;
    private WorkerLosses losses;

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
            SendUndoneSteps();
        });

        Command<IWorkReply>(OnReply);
        Command<ClusterEvent.MemberRemoved>(
            removed => removed.PreviousStatus == MemberStatus.Down && removed.Member.HasRole(Roles.Worker),
            _ => Act(JobPolicy.OnWorkerLost(losses, Context.System.Scheduler.MonotonicClock, settings)));
        Command<Tick>(_ => OnTick());
        Command<Finish>(_ => CleanUp());
    }

    public override string PersistenceId { get; }

    protected override void PostStop()
    {
        Cluster.Get(Context.System).Unsubscribe(Self);
        base.PostStop();
    }

    private void OnReply(IWorkReply reply)
    {
        if (orders.Find(reply.Id) is not { } order)
            return;
        var earlierFaults = orders.FaultsOf(reply.Id);
        if (reply is WorkFailed { Fault: var fault } && failure is null && !earlierFaults.Contains(fault.Code))
            LogFault(log, reply.Id.Attempt.GraphId, reply.Id.Step, fault.Message);

        switch (JobPolicy.OnReply(order, reply, failure, earlierFaults, settings))
        {
            case JobDecision.Resend:
                orders.Post(order);
                break;
            case JobDecision.RetryLater retry:
                orders.Postpone(order.Id, retry.Fault.Code);
                break;
            case var decision:
                orders.Answered(order, Sender);
                losses = default;
                Act(decision);
                break;
        }
    }

    private void Act(JobDecision decision)
    {
        switch (decision)
        {
            case JobDecision.FinishSteps steps:
                progress.Apply(new StepsFinished(steps.Done));
                unrecorded.AddRange(steps.Done);
                unsent.Prepend(steps.HandedBack);
                Proceed();
                break;
            case JobDecision.Drain drain:
                failure = drain.Failure;
                unsent.Clear();
                Proceed();
                break;
            case JobDecision.Advance when unrecorded.Count > 0:
                RecordSteps(then: () => orders.Send(progress.Advance()));
                break;
            case JobDecision.Advance:
                orders.Send(progress.Advance());
                break;
            case JobDecision.BeginStage next:
                var began = new StageBegan(next.Stage);
                PersistAsync(began, _ => { });
                ContinueAfter(began);
                break;
            case JobDecision.Repair repair:
                failure = null;
                unrecorded.Clear();
                Persist(new DamageFound(repair.DamagedKey), ContinueAfter);
                break;
            case JobDecision.Abandon:
                orders.Send(progress.Abandon());
                break;
            case JobDecision.CountLoss loss:
                losses = loss.Losses;
                break;
            case JobDecision.Succeed success:
                End(progress.Status.SucceededWith(success.Graph));
                break;
            case JobDecision.Fail end:
                End(progress.Status with { State = JobState.Failed, Stage = null, Error = end.Fault });
                break;
        }
    }

    private void ContinueAfter(IProgressEvent change)
    {
        progress.Apply(change);
        SendUndoneSteps();
    }

    private void SendUndoneSteps()
    {
        unsent.Prepend(progress.Undone());
        Report();
        Proceed();
    }

    private void Proceed()
    {
        orders.Fill(unsent, progress.Run);
        if (orders.Count == 0)
            Act(JobPolicy.OnIdle(failure, progress.Repairs));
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

    private void End(JobRecord status)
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

    [LoggerMessage(LogLevel.Warning, "Job {Job}, from step {Step}: {Cause}")]
    private static partial void LogFault(ILogger log, string job, int? step, string cause);

    /// <summary>The job is over, and its events are of no more use.</summary>
    public sealed record Finish;

    private sealed record Tick;
}
