using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Persistence;
using NavCluster.Coordinator.Jobs;
using NavCluster.Coordinator.Routes;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Planning.Tracking;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Tracks;

/// <summary>One track. It takes updates one at a time, and answers each once it is in the journal.</summary>
internal sealed class TrackActor : JournalledActor
{
    private const int UpdatesBetweenSaves = 200;

    private static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(1);

    private readonly string id;
    private readonly IStore store;
    private readonly RouteService routes;
    private readonly TimeSpan idleLimit;
    private readonly List<IActorRef> watchers = [];

    /// <summary>Null before the track is opened and after it is closed.</summary>
    private TrackState? state;

    /// <summary>Null after a restart, and after a failure that may have left it ahead of the state.</summary>
    private Tracker? tracker;

    private byte[]? route;

    public TrackActor(string id, IStore store, RouteService routes, TimeSpan idleLimit)
    {
        (this.id, this.store, this.routes, this.idleLimit) = (id, store, routes, idleLimit);
        Recover<ITrackEvent>(Apply);
        CommandAsync<ITrackCommand>(Handle);
        Command<Tick>(_ => OnTick());
        Command<StopWhenPersisted>(_ => Context.Stop(Self));
        Command<DeleteMessagesSuccess>(_ => { });
    }

    public override string PersistenceId => $"track-{id}";

    private bool HasExpired => state?.Touched + idleLimit < DateTimeOffset.UtcNow;

    protected override void OnReplaySuccess() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);

    private async Task Handle(ITrackCommand command)
    {
        var asker = Sender;
        try
        {
            if (state is null && command is OpenTrack open)
                await Open(open, asker);
            else if (state is null || HasExpired)
                asker.Tell(TrackIds.Unknown(id));
            else if (command is UpdateTrack update)
                await Update(update, state, asker);
            else if (command is CloseTrack)
                Close(asker);
            else if (command is PingTrack)
                asker.Tell(Report(null));
            else if (command is WatchTrack watch && watch.After >= state.Updates)
                watchers.Add(asker);
            else
                asker.Tell(Report(route ??= (await Plan(state.Save(), null)).Route));
        }
        catch (Exception failure)
        {
            tracker = failure is BadInputException ? tracker : null;
            asker.Tell(Faults.Describe(failure));
        }
    }

    private async Task Open(OpenTrack open, IActorRef asker)
    {
        var opened = new TrackSaved(open.GraphId, open.Request, [], [], 0, DateTimeOffset.UtcNow);
        Record(opened, (await Plan(opened, null)).Route, asker);
    }

    private async Task Update(UpdateTrack update, TrackState current, IActorRef asker)
    {
        var (planned, seen) = await Plan(tracker is null ? current.Save() : null, update);
        var (added, removed) = (TrackState.Pack(seen.Added), TrackState.Pack(seen.Removed));
        Record(new TrackUpdated(update.Update, added, removed, DateTimeOffset.UtcNow), planned, asker);
    }

    /// <param name="saved">What to make the tracker from, if there is none.</param>
    private async Task<(byte[] Route, ObstacleChanges Seen)> Plan(TrackSaved? saved, UpdateTrack? update)
    {
        var known = tracker;
        var outcome = await routes.Ask(saved?.GraphId ?? state!.GraphId, (planner, cancellation) =>
        {
            var used = known ?? TrackState.Rebuild(saved!, planner, cancellation);
            using var scan = update?.Scan is { } source ? OpenScan(source.Location, source.Length, source.Name) : null;
            var seen = update is null
                ? ObstacleChanges.None
                : used.Apply(TrackState.Read<TrackUpdate>(update.Update), scan, cancellation);
            return new Outcome(used, PackedRoute.Pack(used.Route(cancellation)), seen);
        }, CancellationToken.None);
        tracker = outcome.Tracker;
        return (outcome.Route, outcome.Seen);
    }

    private Stream OpenScan(string location, long length, string name)
    {
        try
        {
            return SourceLocation.Open(location, length, store);
        }
        catch (FileNotFoundException gone)
        {
            throw new BadInputException($"{name} is not where the track's coordinator can read it. Upload it.", gone);
        }
    }

    private void Record(ITrackEvent happened, byte[] planned, IActorRef asker) => Persist(happened, _ =>
    {
        Apply(happened);
        route = planned;
        watchers.Add(asker);
        Answer(Report(planned));
        if (state!.Updates % UpdatesBetweenSaves == UpdatesBetweenSaves - 1)
            Persist(state.Save(), _ => DeleteMessages(LastSequenceNr - 1));
    });

    private void Close(IActorRef asker) => Persist(new TrackClosed(), closed =>
    {
        asker.Tell(Report(null));
        Apply(closed);
        (tracker, route) = (null, null);
        Answer(TrackIds.Unknown(id));
        DeleteMessages(LastSequenceNr);
    });

    private void OnTick()
    {
        if (state is null)
            Context.Parent.Tell(new Passivate(new StopWhenPersisted()));
        else if (HasExpired)
            Close(ActorRefs.Nobody);
        else
            Answer(Report(null));
    }

    private void Answer(IMessage answer)
    {
        watchers.ForEach(watcher => watcher.Tell(answer));
        watchers.Clear();
    }

    private TrackReport Report(byte[]? latest) => new(state!.GraphId, state.Updates, state.Touched + idleLimit, latest);

    private void Apply(ITrackEvent happened)
    {
        if (happened is TrackUpdated updated)
            state?.Apply(updated);
        else
            state = happened is TrackSaved saved ? new(saved) : null;
    }

    private sealed record Tick;

    /// <summary>Unlike a poison pill, it waits for what is being persisted.</summary>
    private sealed record StopWhenPersisted;

    private sealed record Outcome(Tracker Tracker, byte[] Route, ObstacleChanges Seen);
}
