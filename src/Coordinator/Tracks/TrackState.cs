using System.Text.Json;
using NavCluster.Coordinator.Http;
using NavCluster.Messages;
using NavCluster.Occupancy;
using NavCluster.Planning;
using NavCluster.Planning.Tracking;
using NavCluster.Surveys.Text;

namespace NavCluster.Coordinator.Tracks;

/// <summary>What a track's events add up to: enough to make its tracker again.</summary>
internal sealed class TrackState
{
    private readonly string request;
    private readonly List<TrackUpdate> zones = [];
    private readonly HashSet<Position> obstacles;
    private TrackUpdate? places;

    public TrackState(TrackSaved saved)
    {
        (GraphId, request, Updates, Touched) = (saved.GraphId, saved.Request, saved.Updates, saved.At);
        obstacles = [.. Unpack(saved.Obstacles)];
        foreach (var change in saved.Changes)
            Fold(change);
    }

    public string GraphId { get; }

    public long Updates { get; private set; }

    public DateTimeOffset Touched { get; private set; }

    private IEnumerable<TrackUpdate> Changes => places is null ? zones : zones.Append(places);

    public static double[] Pack(IEnumerable<Position> voxels) =>
        [.. voxels.SelectMany(voxel => new[] { voxel.X, voxel.Y, voxel.Z })];

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, ApiJson.Options)!;

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, ApiJson.Options);

    public void Apply(TrackUpdated updated)
    {
        Fold(updated.Update);
        obstacles.UnionWith(Unpack(updated.Added));
        obstacles.ExceptWith(Unpack(updated.Removed));
        (Updates, Touched) = (Updates + 1, updated.At);
    }

    public TrackSaved Save() => new(GraphId, request, [.. Changes.Select(Write)], Pack(obstacles), Updates, Touched);

    public static Tracker Rebuild(TrackSaved saved, RoutePlanner planner, CancellationToken cancellation)
    {
        var tracker = new Tracker(planner, Read<TrackRequest>(saved.Request));
        foreach (var change in saved.Changes)
            tracker.Apply(Read<TrackUpdate>(change), null, cancellation);
        tracker.Restore(Unpack(saved.Obstacles));
        return tracker;
    }

    private static IEnumerable<Position> Unpack(double[] voxels) =>
        voxels.Chunk(3).Select(at => new Position(at[0], at[1], at[2]));

    private void Fold(string json)
    {
        var update = Read<TrackUpdate>(json);
        if (update is not { Target: null, Position: null })
            places = new() { Target = update.Target ?? places?.Target, Position = update.Position ?? places?.Position };
        zones.RemoveAll(zone => zone.Id is not null && (zone.Id == update.Clear || zone.Id == update.Id));
        if (update.Avoid is not null)
            zones.Add(new() { Avoid = update.Avoid, Id = update.Id });
    }
}
