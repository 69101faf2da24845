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

    /// <summary>A track outlives its coordinator, so an update that goes unanswered is sent again.</summary>
    private async Task<RouteAnswer> Insist(string id, TrackUpdate update)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1), cancellation))
        {
            try
            {
                return await SendUpdate(id, update);
            }
            catch (FaultException silence)
                when (silence.Code == FaultCodes.Unavailable && waited.Elapsed.TotalSeconds < MostSilentSeconds)
            {
                // Sent again shortly.
            }
        }
    }

    private sealed class ServerTrack(ServerBackend server, string id) : ITrack
    {
        public Task<RouteAnswer> Update(TrackUpdate update) => server.Insist(id, update);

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
