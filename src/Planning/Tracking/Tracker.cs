using System.Diagnostics;
using NavCluster.Errors;
using NavCluster.Occupancy;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Tracking;

/// <summary>A vehicle, its target and the world between them, which updates change. For one thread at a time.</summary>
public sealed class Tracker
{
    private const int MaxZones = 1000, MaxPositions = 200_000;

    private readonly RoutePlanner planner;
    private readonly OccupancySettings occupancy;
    private readonly ScannedObstacles obstacles;
    private readonly List<Box> changed = [];
    private List<(string? Id, List<Zone> Parts)> zones = [];
    private KeepOut keepOut = KeepOut.None;
    private RouteRequest trip;
    private bool hasTarget;

    /// <exception cref="BadInputException">A setting is out of range, or a place is outside the survey.</exception>
    public Tracker(RoutePlanner planner, TrackRequest request) : this(planner, request, new(planner.Graph, request.Planner))
    {
    }

    internal Tracker(RoutePlanner planner, TrackRequest request, IncrementalSearch search)
    {
        request.Validate();
        planner.ModelFor(avoid: null).Validate(request.ToRoute());
        (this.planner, occupancy, trip, hasTarget) = (planner, request.Occupancy, request.ToRoute(), request.To is not null);
        (obstacles, Replanner) = (new(planner.Graph, occupancy), new(planner.Graph, planner.Coordinates, search));
        planner.Coordinates.StopsOf(trip);
        if (request.Avoid is { } avoid)
            Apply(new() { Avoid = avoid }, null, default);
    }

    internal Replanner Replanner { get; }

    /// <summary>Makes the changes of an update, or none if it throws.</summary>
    /// <param name="scan">The content of the update's scan, if it has one.</param>
    public ObstacleChanges Apply(TrackUpdate update, Stream? scan, CancellationToken cancellation)
    {
        update.Validate();
        var from = Checked("position", update.Position) ?? trip.From;
        var to = Checked("target", update.Target) ?? (hasTarget ? trip.To : from);
        var next = ZonesAfter(update);
        var seen = update.Scan is null ? ObstacleChanges.None : Insert(update, scan!, cancellation);

        var comeOrGone = zones.Except(next).Concat(next.Except(zones));
        changed.AddRange(comeOrGone.SelectMany(zone => zone.Parts).Select(part => part.Bounds));
        (trip, hasTarget, zones) = (trip with { From = from, To = to }, hasTarget || update.Target is not null, next);
        return seen;
    }

    /// <summary>Takes over the obstacles that scans showed to an earlier tracker with the same graph and settings.</summary>
    public void Restore(IEnumerable<Position> voxels) => obstacles.Restore(voxels, changed);

    /// <summary>A checked route for the world as it now is, or why there is none.</summary>
    public RouteAnswer Route(CancellationToken cancellation)
    {
        var began = Stopwatch.GetTimestamp();
        if (changed.Count > 0)
            keepOut = new(zones.SelectMany(zone => zone.Parts).Concat(obstacles.Zones));
        RouteAnswer answer;
        try
        {
            answer = Replanner.Plan(trip, keepOut, changed, cancellation);
        }
        catch (BadInputException outside)
        {
            // A place just beyond the survey's edge was accepted, and the update stands.
            answer = new(RouteStatus.CannotSnap) { Message = outside.Message };
        }
        changed.Clear();
        return planner.Coordinates.Locate(answer) with
        {
            Message = answer.Message ?? (hasTarget ? null : "There is no target yet."),
            SearchMs = Math.Round(Stopwatch.GetElapsedTime(began).TotalMilliseconds, 2),
            Graph = planner.Graph.Manifest.Summary,
        };
    }

    private Place? Checked(string name, IReadOnlyList<double>? given) => TrackUpdate.ToPlace(given) is { } place
        ? planner.Coordinates.ToStop(name, place, trip.Lonlat, Point.Millimetres(trip.Snap)).Given
        : null;

    private List<(string? Id, List<Zone> Parts)> ZonesAfter(TrackUpdate update)
    {
        if (update.Clear is { } id && !zones.Exists(zone => zone.Id == id))
            throw new BadInputException($"There is no zone '{id}' to clear. Give the \"id\" that came with its \"avoid\".");
        var next = zones.FindAll(zone => zone.Id is null || (zone.Id != update.Clear && zone.Id != update.Id));
        if (update.Avoid is not { } avoid)
            return next;
        next.Add((update.Id, ZoneReader.Read(avoid, planner.Coordinates, update.Id)));
        Limits.RequireQuantity("The number of a track's zones", next.Count, 0, MaxZones);
        var positions = next.Sum(zone => zone.Parts.Sum(part => part.Capsules));
        Limits.RequireQuantity("The number of positions in a track's zones", positions, 0, MaxPositions);
        return next;
    }

    private ObstacleChanges Insert(TrackUpdate update, Stream scan, CancellationToken cancellation)
    {
        var (frame, given) = (planner.Coordinates.Frame, update.Origin!);
        var (x, y, z) = frame.ToMetres(given[0], given[1], given[2]);
        var inRange = planner.Graph.Manifest.Extent.Grown(Point.Millimetres(occupancy.MaxRange));
        if (!inRange.Contains(Point.Millimetres(x), Point.Millimetres(y)))
        {
            throw new BadInputException(
                $"The origin {given[0]},{given[1]} is outside the survey. Give it in the survey's coordinates.");
        }
        var origin = new Position(x, y, z);
        return obstacles.Insert(origin, ScanReader.Read(scan, update.Scan!, frame, origin, occupancy, cancellation), changed);
    }
}
