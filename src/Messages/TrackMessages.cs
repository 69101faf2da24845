namespace NavCluster.Messages;

/// <summary>For one track, on whichever coordinator it lives. Requests and updates travel as the API's JSON.</summary>
public interface ITrackCommand : IMessage
{
    string Id { get; }
}

public sealed record OpenTrack(string Id, string GraphId, string Request) : ITrackCommand;

/// <param name="Scan">Where the update's scan is, if it has one.</param>
public sealed record UpdateTrack(string Id, string Update, SourceRecord? Scan) : ITrackCommand;

/// <summary>Is answered as soon as the track has more than so many updates, or after a short while in any case.</summary>
public sealed record WatchTrack(string Id, long After) : ITrackCommand;

/// <summary>Asks only whether the track is there.</summary>
public sealed record PingTrack(string Id) : ITrackCommand;

public sealed record CloseTrack(string Id) : ITrackCommand;

/// <param name="Route">The latest, as JSON in Brotli; null if it was not asked for, or is not new to the asker.</param>
public sealed record TrackReport(string GraphId, long Updates, DateTimeOffset Expires, byte[]? Route) : IMessage;

public interface ITrackEvent : IMessage;

/// <summary>A whole track, which makes every earlier event needless.</summary>
/// <param name="Changes">The updates that still matter.</param>
/// <param name="Obstacles">X, y and z of each voxel.</param>
public sealed record TrackSaved(
    string GraphId, string Request, IReadOnlyList<string> Changes, double[] Obstacles, long Updates, DateTimeOffset At)
    : ITrackEvent;

/// <summary>It holds the voxels that a scan changed, since the scan's file need not last.</summary>
public sealed record TrackUpdated(string Update, double[] Added, double[] Removed, DateTimeOffset At) : ITrackEvent;

public sealed record TrackClosed : ITrackEvent;
