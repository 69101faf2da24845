using NavCluster.Coordinator.Routes;
using NavCluster.Planning;
using NavCluster.Planning.Tracking;
using NavCluster.Surveys;

namespace NavCluster.Cli.Backends;

/// <summary>A track that lasts as long as the command, and so needs no journal.</summary>
internal sealed class EmbeddedTrack(RouteService routes, string graphId, Tracker tracker, CancellationToken cancellation) : ITrack
{
    public static async Task<ITrack> Open(
        RouteService routes, string graphId, TrackRequest request, CancellationToken cancellation) =>
        new EmbeddedTrack(routes, graphId,
            await routes.Ask(graphId, (planner, _) => new Tracker(planner, request), cancellation), cancellation);

    public Task<RouteAnswer> Update(TrackUpdate update) => routes.Ask(graphId, (_, limited) =>
    {
        using var scan = update.Scan is { } path ? InputFile.Open(path) : null;
        tracker.Apply(update, scan, limited);
        return tracker.Route(limited);
    }, cancellation);

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
