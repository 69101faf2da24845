using NavCluster.Terrain.Surface;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Planning.Zones;

/// <param name="At">A place on the leg near the zone.</param>
public readonly record struct ZoneApproach(double Clearance, Zone Zone, Point At);

/// <summary>A fixed set of zones, indexed by place.</summary>
public sealed class KeepOut
{
    /// <summary>A long leg is looked up this many millimetres at a time, since its envelope may hold every zone.</summary>
    private const double Stretch = 4000;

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
    /// The closest approach of a box that sweeps a leg, the same either way; null if no zone comes within the horizon.
    /// </summary>
    public ZoneApproach? Sweep(Point from, Point to, double halfLength, double halfWidth, double horizon)
    {
        var length = double.Hypot(to.X - from.X, to.Y - from.Y);
        if (!MayBeNear(from, length + halfLength + halfWidth + horizon))
            return null;

        (from, to) = to < from ? (to, from) : (from, to);
        (double X, double Y) along = length == 0 ? (1, 0) : ((to.X - from.X) / length, (to.Y - from.Y) / length);
        var stretches = Math.Max(1, (int)Math.Ceiling(length / Stretch));
        var half = length / stretches / 2;
        ZoneApproach? closest = null;
        for (var stretch = 0; stretch < stretches && closest is not { Clearance: <= 0 }; stretch++)
        {
            var (x, y) = (from.X + along.X * half * (2 * stretch + 1), from.Y + along.Y * half * (2 * stretch + 1));
            var middle = new Point((long)x, (long)y, from.Z + (int)((to.Z - from.Z) * (stretch + 0.5) / stretches));
            var swept = new Envelope(x - along.X * half, x + along.X * half, y - along.Y * half, y + along.Y * half);
            swept.ExpandBy(halfLength + halfWidth + horizon);
            foreach (var zone in index.Query(swept))
            {
                if (zone.Encloses(x, y))
                    return new(0, zone, middle);
                foreach (var capsule in zone.CapsulesNear(swept))
                {
                    var clearance = capsule.DistanceFrom(x, y, along, half + halfLength, halfWidth);
                    if (clearance <= (closest?.Clearance ?? horizon))
                        closest = new(clearance, zone, middle);
                }
            }
        }
        return closest;
    }

    /// <summary>From a place to the nearest zone, up to <paramref name="horizon"/>.</summary>
    public double RoomAt(Point at, double horizon) => Sweep(at, at, 0, 0, horizon)?.Clearance ?? horizon;

    public Headings Fitting(Point at, Body body)
    {
        if (Sweep(at, at, 0, 0, body.TurningRoom) is not var (room, _, _))
            return Headings.All;
        var fitting = room > 0 ? Headings.All : default;
        var near = new Envelope(at.X, at.X, at.Y, at.Y);
        near.ExpandBy(body.TurningRoom);
        foreach (var capsule in index.Query(near).SelectMany(zone => zone.CapsulesNear(near)))
            fitting &= fitting.IsEmpty ? fitting : capsule.ClearHeadings(at.X, at.Y, body);
        return fitting;
    }
}
