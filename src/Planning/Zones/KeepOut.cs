using NavCluster.Terrain.Surface;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Planning.Zones;

/// <summary>Something of any height that the survey does not show, in the graph's millimetres.</summary>
/// <param name="Fences">Its outline, or all of it.</param>
/// <param name="Area">What the outline encloses, if anything.</param>
internal sealed record Zone(IReadOnlyList<Fence> Fences, Polygon? Area = null, Cause Cause = Cause.KeepOut);

/// <summary>A fixed set of zones, indexed by place.</summary>
internal sealed class KeepOut
{
    private readonly STRtree<(Fence Fence, Cause Cause)> fences = new();
    private readonly STRtree<IndexedPointInAreaLocator> areas = new();
    private readonly Envelope extent = new();

    public KeepOut(IEnumerable<Zone> zones)
    {
        foreach (var zone in zones)
        {
            foreach (var fence in zone.Fences)
            {
                fences.Insert(fence.Envelope, (fence, zone.Cause));
                extent.ExpandToInclude(fence.Envelope);
            }
            if (zone.Area is { } area)
                areas.Insert(area.EnvelopeInternal, new(area));
        }
        fences.Build();
        areas.Build();
    }

    public static KeepOut None { get; } = new([]);

    public bool IsEmpty => extent.IsNull;

    /// <summary>A quick test that may err towards yes.</summary>
    public bool MayBeNear(Point at, double reach) =>
        !IsEmpty && at.X >= extent.MinX - reach && at.X <= extent.MaxX + reach && at.Y >= extent.MinY - reach && at.Y <= extent.MaxY + reach;

    /// <summary>The closest approach of a box that sweeps a leg; null if no zone comes within <paramref name="horizon"/>.</summary>
    public (double Clearance, Cause Cause)? Sweep(Point from, Point to, double halfLength, double halfWidth, double horizon)
    {
        double length = double.Hypot(to.X - from.X, to.Y - from.Y), reach = halfLength + halfWidth + horizon;
        if (!MayBeNear(from, length + reach))
            return null;
        if (Encloses(from))
            return (0, Cause.KeepOut);

        var along = length == 0 ? (1, 0) : ((to.X - from.X) / length, (to.Y - from.Y) / length);
        var swept = new Envelope(from.X, to.X, from.Y, to.Y);
        swept.ExpandBy(reach);
        (double Clearance, Cause Cause)? closest = null;
        foreach (var (fence, cause) in fences.Query(swept))
        {
            var clearance = fence.DistanceFrom((from.X + to.X) / 2.0, (from.Y + to.Y) / 2.0, along, length / 2 + halfLength, halfWidth);
            if (clearance <= (closest?.Clearance ?? horizon))
                closest = (clearance, cause);
        }
        return closest;
    }

    /// <summary>From a place to the nearest zone, up to <paramref name="horizon"/>.</summary>
    public double RoomAt(Point at, double horizon) => Sweep(at, at, 0, 0, horizon)?.Clearance ?? horizon;

    public Headings Fitting(Point at, Body body)
    {
        if (Sweep(at, at, 0, 0, body.TurningRoom) is not var (room, _))
            return Headings.All;
        var fitting = room > 0 ? Headings.All : default;
        var near = new Envelope(at.X - body.TurningRoom, at.X + body.TurningRoom, at.Y - body.TurningRoom, at.Y + body.TurningRoom);
        foreach (var (fence, _) in fences.Query(near))
            fitting &= fitting.IsEmpty ? fitting : fence.Clearing(at.X, at.Y, body);
        return fitting;
    }

    private bool Encloses(Point at) =>
        !areas.IsEmpty && new Coordinate(at.X, at.Y) is var place && areas.Query(new(place)).Any(area => area.Locate(place) != Location.Exterior);
}
