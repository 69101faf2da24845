using System.Diagnostics;
using System.Runtime.CompilerServices;
using Akka.Actor;
using Akka.Cluster.Sharding;
using NavCluster.Building;
using NavCluster.Coordinator.Routes;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Planning.Tracking;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Tracks;

/// <param name="Updates">How many it has accepted.</param>
/// <param name="Expires">Unless an update comes first.</param>
/// <param name="Route">The latest.</param>
public sealed record TrackStatus(string Id, string GraphId, long Updates, DateTimeOffset Expires, RouteAnswer? Route);

/// <summary>
/// The cluster's tracks, which are shared out among its coordinators. The store has an entry for each, so that they can be
/// counted, and so that one which nobody has asked for since a restart still expires.
/// </summary>
public sealed class TrackService
{
    private const string Folder = "tracks/v1";

    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(4);

    private readonly IStore store;
    private readonly CoordinatorSettings settings;
    private readonly IActorRef region;

    public TrackService(ActorSystem system, IStore store, RouteService routes, CoordinatorSettings settings)
    {
        (this.store, this.settings) = (store, settings);
        region = ClusterSharding.Get(system).Start(
            "tracks",
            id => Props.Create<TrackActor>(id, store, routes, settings.TrackIdleLimit),
            ClusterShardingSettings.Create(system).WithRole(Roles.Coordinator),
            new TrackIds());
    }

    /// <summary>A track answers nothing while it searches.</summary>
    private TimeSpan Patience => settings.QueuePatience + settings.SearchLimit;

    public async Task<TrackStatus> Open(string graphId, TrackRequest request, CancellationToken cancellation)
    {
        request.Validate();
        if (IsFull())
            await Sweep(cancellation);
        if (IsFull())
            throw new FaultException(FaultCodes.Busy, $"{settings.MaxTracks} tracks are open. Delete one, or try again later.");

        var id = TrackIds.New();
        store.Write(EntryOf(id), ReadOnlyMemory<byte>.Empty);
        try
        {
            return await Change(new OpenTrack(id, graphId, TrackState.Write(request)), cancellation);
        }
        catch (FaultException refusal) when (refusal.Code != FaultCodes.Unavailable)
        {
            store.Delete(EntryOf(id));
            throw;
        }
    }

    public async Task<RouteAnswer> Update(string id, TrackUpdate update, SurveySource? scan, CancellationToken cancellation) =>
        (await Change(new UpdateTrack(id, TrackState.Write(update), scan?.ToRecord()), cancellation)).Route!;

    public async Task<TrackStatus> Get(string id, CancellationToken cancellation) =>
        StatusOf(id, await AskWithRetries(new WatchTrack(id, After: -1), cancellation));

    /// <summary>The track now, and after each update until it ends. A slow reader misses routes, but never the latest.</summary>
    public async IAsyncEnumerable<TrackStatus> Follow(string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        for (var seen = -1L; await AskWithRetries(new WatchTrack(id, seen), cancellation) is TrackReport report;)
        {
            seen = report.Route is null ? seen : report.Updates;
            yield return StatusOf(id, report);
        }
    }

    public async Task Close(string id, CancellationToken cancellation)
    {
        await Change(new CloseTrack(id), cancellation);
        store.Delete(EntryOf(id));
    }

    /// <summary>Wakes every track, so that the idle ones expire, and drops the entries of those that are gone.</summary>
    public async Task Sweep(CancellationToken cancellation)
    {
        // A younger entry may belong to a track that is still being opened.
        var before = DateTimeOffset.UtcNow - (Patience < settings.TrackIdleLimit ? Patience : settings.TrackIdleLimit);
        await Task.WhenAll(store.List(Folder).Where(entry => entry.Written < before).ToList().Select(async entry =>
        {
            var ping = new PingTrack(Path.GetFileName(entry.Key));
            if (await AskWithRetries(ping, cancellation) is Fault { Code: FaultCodes.NotFound })
                store.Delete(entry.Key);
        }));
    }

    private static string EntryOf(string id) => $"{Folder}/{id}";

    private static TrackStatus StatusOf(string id, object answer) => answer is TrackReport report
        ? new(id, report.GraphId, report.Updates, report.Expires, report.Route is { } packed ? PackedRoute.Unpack(packed) : null)
        : throw new FaultException((Fault)answer);

    private static FaultException NoAnswer(string id) =>
        new(FaultCodes.Unavailable, $"Track {id} does not answer. It is moving, or has lost its database. Try again.");

    private bool IsFull() => store.List(Folder).Count() >= settings.MaxTracks;

    /// <summary>A change is sent only once, so the track is first found with a question that can be repeated.</summary>
    private async Task<TrackStatus> Change(ITrackCommand command, CancellationToken cancellation)
    {
        if (await AskWithRetries(new PingTrack(command.Id), cancellation) is Fault absent && command is not OpenTrack)
            throw new FaultException(absent);
        try
        {
            return StatusOf(command.Id, await region.Ask<object>(command, Patience, cancellation));
        }
        catch (AskTimeoutException)
        {
            throw NoAnswer(command.Id);
        }
    }

    private async Task<object> AskWithRetries(ITrackCommand question, CancellationToken cancellation)
    {
        if (!TrackIds.IsValid(question.Id))
            return TrackIds.Unknown(question.Id);
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience;)
        {
            try
            {
                return await region.Ask<object>(question, AskAgainAfter, cancellation);
            }
            catch (AskTimeoutException)
            {
                // The track is busy, or on its way to another coordinator.
            }
        }
        throw NoAnswer(question.Id);
    }
}
