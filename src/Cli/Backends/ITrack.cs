using NavCluster.Planning;
using NavCluster.Planning.Tracking;

namespace NavCluster.Cli.Backends;

/// <summary>An open track, which ends when it is disposed of.</summary>
internal interface ITrack : IAsyncDisposable
{
    /// <param name="update">Its scan is a file on this machine.</param>
    Task<RouteAnswer> Update(TrackUpdate update);
}
