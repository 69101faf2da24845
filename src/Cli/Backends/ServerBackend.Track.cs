using System.Diagnostics;
using NavCluster.Coordinator.Tracks;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Planning.Tracking;
using NavCluster.Storage;
using NavCluster.Surveys;

namespace NavCluster.Cli.Backends;

internal sealed partial class ServerBackend
{
    public async Task<ITrack> Track(string graphId, TrackRequest request)
    {
        var track = await Post<TrackStatus>($"graphs/{graphId}/tracks", request);
        return new ServerTrack(this, track.Id);
    }

    private async Task<RouteAnswer> SendUpdate(string id, TrackUpdate update)
    {
        if (update.Scan is { } path)
        {
            var upload = await Call<Upload>(HttpMethod.Post, "uploads", new StreamContent(InputFile.Open(path)));
            update = update with { Scan = Path.GetFileName(path), Upload = upload.Id };
        }
        return await Post<RouteAnswer>($"tracks/{id}/updates", update);
    }

    /// <summary>
    /// A track outlives its coordinator, so an update that goes unanswered is sent again, unless only its answer was lost.
    /// </summary>
    /// <param name="accepted">How many updates the track had taken before this one.</param>
    private async Task<RouteAnswer> UpdateWithRetries(string id, TrackUpdate update, long accepted)
    {
        var waited = Stopwatch.StartNew();
        for (var isRepeat = false; ; isRepeat = true)
        {
            try
            {
                var track = isRepeat ? await Call<TrackStatus>(HttpMethod.Get, $"tracks/{id}") : null;
                return track?.Updates > accepted ? track.Route! : await SendUpdate(id, update);
            }
            catch (FaultException silence)
                when (silence.Code == FaultCodes.Unavailable && waited.Elapsed.TotalSeconds < MaxSilentSeconds)
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            }
        }
    }

    private sealed class ServerTrack(ServerBackend server, string id) : ITrack
    {
        private long accepted;

        public async Task<RouteAnswer> Update(TrackUpdate update)
        {
            var route = await server.UpdateWithRetries(id, update, accepted);
            accepted++;
            return route;
        }

        // Not under the command's cancellation, since an interrupted command should free its track too.
        public async ValueTask DisposeAsync()
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            try
            {
                (await server.client.DeleteAsync($"tracks/{id}", patience.Token)).Dispose();
            }
            catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
            {
                // It will expire.
            }
        }
    }
}
