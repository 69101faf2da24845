using System.Globalization;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NavCluster.Building;
using NavCluster.Coordinator.Tracks;
using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Planning.Tracking;

namespace NavCluster.Coordinator.Http;

/// <summary>The endpoints for tracking.</summary>
internal sealed class TrackApi(TrackService tracks, SourceResolver sources)
{
    public void Map(RouteGroupBuilder api)
    {
        var group = api.MapGroup("").WithTags("Tracks");
        group.MapPost("/graphs/{id}/tracks", async (string id, HttpRequest request, CancellationToken cancellation) =>
            {
                var body = await Api.Body<TrackRequest>(request, ApiSettings.MaxUpdateBytes);
                var track = await tracks.Open(id, body, cancellation);
                return TypedResults.Created($"{Api.Prefix}/tracks/{track.Id}", track);
            })
            .Accepts<TrackRequest>(Api.Json).WithName("openTrack").WithSummary("Begins to track a target on a graph.");
        group.MapGet("/tracks/{id}", tracks.Get).WithName("getTrack").WithSummary("One track, with its latest route.");
        group.MapPost("/tracks/{id}/updates", Update)
            .Accepts<TrackUpdate>(Api.Json).WithName("updateTrack").WithSummary("Changes a track, and gives its new route.");
        group.MapGet("/tracks/{id}/events", async (string id, CancellationToken cancellation) =>
            {
                // An unknown track must fail before the stream begins.
                await tracks.Get(id, cancellation);
                return TypedResults.ServerSentEvents(Events(id, cancellation));
            })
            .WithName("followTrack").WithSummary("The track's routes as server-sent events, until it ends.");
        group.MapDelete("/tracks/{id}", async (string id, CancellationToken cancellation) =>
            {
                await tracks.Close(id, cancellation);
                return TypedResults.NoContent();
            })
            .WithName("closeTrack").WithSummary("Ends a track.");
    }

    private async Task<RouteAnswer> Update(string id, HttpRequest request, CancellationToken cancellation)
    {
        var update = await Api.Body<TrackUpdate>(request, ApiSettings.MaxUpdateBytes);
        update.Validate();
        return await tracks.Update(id, update, update.Scan is null ? null : ScanOf(update, cancellation), cancellation);
    }

    private SurveySource ScanOf(TrackUpdate update, CancellationToken cancellation)
    {
        SourceRequest named = update.Upload is null
            ? new() { Path = update.Scan }
            : new() { Upload = update.Upload, Name = update.Scan };
        return sources.Resolve([named], cancellation) is [var only]
            ? only
            : throw new BadInputException($"{update.Scan} holds several files, but a scan is one. Send an update for each.");
    }

    /// <summary>
    /// Between routes come empty events, so that a proxy keeps the stream open and a reader knows that it lives.
    /// </summary>
    private async IAsyncEnumerable<SseItem<RouteAnswer?>> Events(
        string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var track in tracks.Follow(id, cancellation))
        {
            yield return track.Route is null
                ? new(null, "idle")
                : new(track.Route, "route") { EventId = track.Updates.ToString(CultureInfo.InvariantCulture) };
        }
    }
}
