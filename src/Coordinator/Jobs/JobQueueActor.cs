using Akka.Actor;
using Akka.Persistence;
using Microsoft.Extensions.Logging;
using NavCluster.Messages;
using NavCluster.Seed;

namespace NavCluster.Coordinator.Jobs;

/// <summary>
/// Accepts jobs, and runs them in order as its child. They run one at a time because each keeps every worker busy, and
/// because two graphs of one survey share their first stages.
/// </summary>
internal sealed partial class JobQueueActor : JournalledActor
{
    private const int EventsPerCompaction = 2000;

    private readonly WorkRegions regions;
    private readonly CoordinatorSettings settings;
    private readonly QueueState state = new();
    private readonly HashSet<string> submittedHere = [];
    private readonly List<(string Id, IActorRef Asker)> watchers = [];
    private readonly ILogger log = Context.System.LoggerFor<JobQueueActor>();
    private (IActorRef Actor, JobRecord Status)? running;

    public JobQueueActor(WorkRegions regions, CoordinatorSettings settings)
    {
        (this.regions, this.settings) = (regions, settings);

        Recover<IQueueEvent>(state.Apply);
        Recover<RecoveryCompleted>(_ =>
        {
            Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(1));
            RunNext();
        });

        Command<SubmitJob>(Submit);
        Command<GetJob>(get => Sender.Tell(AnswerFor(get.Id)));
        Command<WatchJob>(Watch);
        Command<ListJobs>(list => Sender.Tell(new JobList([.. state.NewestFirst.Take(list.Most).Select(Latest)])));
        Command<CancelJob>(Cancel);
        Command<ForgetJob>(Forget);

        Command<JobRecord>(status => Sender.Equals(running?.Actor), Report);
        Command<Terminated>(Lost);
        Command<Tick>(_ =>
        {
            RunNext();
            AnswerWatchers();
        });
    }

    public override string PersistenceId => "jobs";

    // A job that stops, as it does when the journal fails, is started again from its events at the next tick.
    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Sender.Tell(new Fault(FaultCodes.Unavailable, $"The journal cannot be written: {cause.GetBaseException().Message}"));
        base.OnPersistFailure(cause, @event, sequenceNr);
    }

    private JobRecord Latest(JobRecord stored) => running?.Status.Id == stored.Id ? running.Value.Status : stored;

    private IMessage AnswerFor(string id) => state.Find(id) is { } job
        ? Latest(job)
        : new Fault(FaultCodes.NotFound, $"There is no job {id}. See the list of jobs.");

    private void Submit(SubmitJob submit)
    {
        if (!settings.ResumesJobs)
            submittedHere.Add(submit.Id);

        if (state.Find(submit.Id)?.HasEnded() == false)
        {
            RunNext();
            Sender.Tell(AnswerFor(submit.Id));
        }
        else if (state.Open.Count(IsWanted) >= settings.MaxOpenJobs)
        {
            Sender.Tell(
                new Fault(FaultCodes.Busy, $"{settings.MaxOpenJobs} jobs are queued, which is the limit. Try again later."));
        }
        else
        {
            LogAccepting(log, submit.Id);
            var accepted = new JobAccepted(submit.Id, LastSequenceNr + 1, DateTimeOffset.UtcNow, submit.DamagedKey);
            Record(accepted, () => Sender.Tell(AnswerFor(submit.Id)));
        }
    }

    private void Watch(WatchJob watch)
    {
        if (state.Open.FirstOrDefault(job => job.Id == watch.Id) is not { } open)
            Sender.Tell(AnswerFor(watch.Id));
        else if (IsWanted(open))
            watchers.Add((watch.Id, Sender));
        else
            Sender.Tell(new Fault(FaultCodes.Unavailable, "The job stopped, as its journal failed. Is the disk full?"));
    }

    private void Cancel(CancelJob cancel)
    {
        if (AnswerFor(cancel.Id) is JobRecord job && !job.HasEnded())
            End(job with { State = JobState.Cancelled, Stage = null }, () => Sender.Tell(AnswerFor(cancel.Id)));
        else
            Sender.Tell(AnswerFor(cancel.Id));
    }

    private void Forget(ForgetJob forget)
    {
        var last = AnswerFor(forget.Id);
        Stop(forget.Id);
        if (last is JobRecord)
            Record(new JobForgotten(forget.Id), () => Sender.Tell(last));
        else
            Sender.Tell(last);
    }

    private void Report(JobRecord status)
    {
        if (status.HasEnded())
        {
            End(status);
            return;
        }
        running = (Sender, status);
        AnswerWatchers();
    }

    private void Lost(Terminated stopped)
    {
        if (!stopped.ActorRef.Equals(running?.Actor))
            return;
        submittedHere.Remove(running!.Value.Status.Id);
        running = null;
    }

    private void End(JobRecord status, Action? then = null)
    {
        Stop(status.Id);
        Record(new JobEnded(status), () =>
        {
            var outcome = status.State.ToString().ToLowerInvariant();
            LogEnded(log, status.Id, outcome, status.Error?.Message ?? "");
            Metrics.EndedJobs.Add(1, new KeyValuePair<string, object?>("state", outcome));
            then?.Invoke();
        });
    }

    private void Record(IQueueEvent change, Action then) => Persist(change, _ =>
    {
        state.Apply(change);
        RunNext();
        then();
        AnswerWatchers();
        if (LastSequenceNr % EventsPerCompaction == 0)
            Persist(state.Compacted(), _ => DeleteMessages(LastSequenceNr - 1));
    });

    private void Stop(string id)
    {
        if (running?.Status.Id != id)
            return;
        running.Value.Actor.Tell(new JobActor.Finish());
        running = null;
    }

    private bool IsWanted(JobAccepted job) => settings.ResumesJobs || submittedHere.Contains(job.Id);

    private void RunNext()
    {
        Metrics.OpenJobs.Record(state.Open.Count);
        if (running is not null || state.Open.FirstOrDefault(IsWanted) is not { } job)
            return;
        var actor = Context.Watch(Context.ActorOf(Props.Create<JobActor>(job, regions, settings)));
        running = (actor, QueueState.Queued(job) with { State = JobState.Running });
    }

    private void AnswerWatchers()
    {
        watchers.ForEach(watcher => watcher.Asker.Tell(AnswerFor(watcher.Id)));
        watchers.Clear();
    }

    [LoggerMessage(LogLevel.Information, "Accepting job {Job}")]
    private static partial void LogAccepting(ILogger log, string job);

    [LoggerMessage(LogLevel.Information, "Job {Job} {State} {Cause}")]
    private static partial void LogEnded(ILogger log, string job, string state, string cause);

    private sealed record Tick;
}
