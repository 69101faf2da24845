using NavCluster.Terrain.Surface;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Planning.Zones;

/// <summary>A fixed set of zones, indexed by place.</summary>
internal sealed class KeepOut
{
    private readonly STRtree<Zone> index = new();
    private readonly Envelope extent = new();

    public KeepOut(IEnumerable<Zone> zones)
    {
        foreach (var zone in zones)
        {
            index.Insert(zone.Envelope, zone);
            extent.ExpandToInclude(zone.Envelope);
        }
        index.Build();
    }

    public static KeepOut None { get; } = new([]);

    public bool IsEmpty => extent.IsNull;

    /// <summary>A quick test that may err towards yes.</summary>
    public bool MayBeNear(Point at, double reach) =>
        !IsEmpty
        && at.X >= extent.MinX - reach && at.X <= extent.MaxX + reach
        && at.Y >= extent.MinY - reach && at.Y <= extent.MaxY + reach;

    /// <summary>
    /// The closest approach of a box that sweeps a leg; null if no zone comes within <paramref name="horizon"/>.
    /// </summary>
    public (double Clearance, Cause Cause)? Sweep(Point from, Point to, double halfLength, double halfWidth, double horizon)
    {
        double length = double.Hypot(to.X - from.X, to.Y - from.Y), reach = halfLength + halfWidth + horizon;
        if (!MayBeNear(from, length + reach))
            return null;

        var along = length == 0 ? (1, 0) : ((to.X - from.X) / length, (to.Y - from.Y) / length);
        var swept = new Envelope(from.X, to.X, from.Y, to.Y);
        swept.ExpandBy(reach);
        (double Clearance, Cause Cause)? closest = null;
        var (x, y) = ((from.X + to.X) / 2.0, (from.Y + to.Y) / 2.0);
        foreach (var zone in index.Query(swept))
        {
            if (zone.Encloses(from.X, from.Y))
                return (0, zone.Cause);
            foreach (var fence in zone.FencesNear(swept))
            {
                var clearance = fence.DistanceFrom(x, y, along, length / 2 + halfLength, halfWidth);
                if (clearance <= (closest?.Clearance ?? horizon))
                    closest = (clearance, zone.Cause);
            }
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
        var near = new Envelope(at.X, at.X, at.Y, at.Y);
        near.ExpandBy(body.TurningRoom);
        foreach (var fence in index.Query(near).SelectMany(zone => zone.FencesNear(near)))
            fitting &= fitting.IsEmpty ? fitting : fence.Clearing(at.X, at.Y, body);
        return fitting;
    }
}
