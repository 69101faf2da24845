using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Search;

/// <summary>What one request changes about the stored graph: zones and costs. For one thread.</summary>
/// <param name="checker">Under the same zones. Null in the points model.</param>
internal sealed class EdgeRules(PagedGraph graph, KeepOut zones, MotionChecker? checker)
{
    private readonly Dictionary<(long X, long Y), (Headings Fitting, double Room)> besideZones = [];
    private readonly Dictionary<Point, Headings> arcs = [];
    private readonly Body? body = graph.Surface?.Body;
    private readonly Costs? costs = checker?.Costs is { AreLengths: false } given ? given : null;

    /// <summary>
    /// The edges of an outdated graph were not built by today's test of a leg, so each is put to it when it is met.
    /// </summary>
    private readonly MotionChecker? retest = graph.Manifest.IsOutdated() ? checker : null;

    /// <summary>Whether every edge stands and costs its length.</summary>
    public bool ChangeNothing => zones.IsEmpty && costs is null && retest is null;

    /// <summary>Whether connected nodes may yet have no route between them.</summary>
    public bool MayBlock => body is not null || !zones.IsEmpty;

    public bool HasZones => !zones.IsEmpty;

    /// <summary>Whether the edges from one node stand and cost their length, so that none need be asked about.</summary>
    public bool ChangeNothingAt(Point at) =>
        costs is null && retest is null && !zones.MayBeNear(at, 2 * graph.Layout.LongestEdge + (body?.Sight ?? 0));

    /// <summary>Whether the vehicle can be at a place, for all that the zones say.</summary>
    public bool Admit(Point at) => !BesideZones(at).Fitting.IsEmpty;

    /// <summary>The zone that the vehicle would touch on an edge, if any.</summary>
    public Zone? ZoneOn(Point from, Point to) =>
        zones.Sweep(from, to, body?.HalfLength ?? 0, body?.HalfWidth ?? 0, body?.Margin ?? 0)?.Zone;

    /// <summary>A zone close by keeps the vehicle from turning round, as a wall does.</summary>
    public int PassageAt(Point at, int stored) =>
        ArcAt(at, stored) is { IsAll: false, IsEmpty: false } arc ? Passage.Through(arc) : stored;

    /// <summary>What a millimetre of an edge costs, the same both ways; infinite if it cannot be driven.</summary>
    public double Factor(GraphTile fromTile, int fromNode, Point from, GraphTile toTile, int toNode, Point to)
    {
        var (fromRoom, toRoom) = (BesideZones(from).Room, BesideZones(to).Room);
        if (!zones.IsEmpty && Math.Min(fromRoom, toRoom) <= from.DistanceTo(to) / 2 + (body?.TurningRoom ?? 0))
        {
            var headings = ArcAt(from, fromTile.ClassOf(fromNode)) & ArcAt(to, toTile.ClassOf(toNode));
            if (!headings.Contains(Headings.SectorOf(to.X - from.X, to.Y - from.Y)) || ZoneOn(from, to) is not null)
                return double.PositiveInfinity;
        }
        if (retest?.Try(retest.Stand(from), retest.Stand(to)).IsDrivable == false)
            return double.PositiveInfinity;
        return costs is null ? 1 : (Factor(costs, fromTile, fromNode, fromRoom) + Factor(costs, toTile, toNode, toRoom)) / 2;
    }

    private static double Factor(Costs costs, GraphTile tile, int node, double zoneRoom)
    {
        var normal = tile.NormalOf(node);
        return costs.Factor(normal.X * normal.X + normal.Y * normal.Y, Math.Min(tile.RoomAt(node), zoneRoom));
    }

    /// <summary>
    /// The headings that zones leave a node; all, if none is close. A node has one axis, so where they cut its arc in two, it
    /// keeps the wider part.
    /// </summary>
    private Headings ArcAt(Point at, int stored)
    {
        var fitting = BesideZones(at).Fitting;
        if (fitting.IsAll || fitting.IsEmpty || checker is null)
            return fitting;
        if (!arcs.TryGetValue(at with { Class = stored }, out var arc))
        {
            var own = stored == Passage.Free ? Headings.All : Passage.ArcOf(stored, checker.PivotsWithoutZones(checker.Stand(at)));
            arcs[at with { Class = stored }] = arc = (own & fitting).WidestArc();
        }
        return arc;
    }

    private (Headings Fitting, double Room) BesideZones(Point at)
    {
        var sight = graph.Layout.LongestEdge + (body?.Sight ?? 0);
        if (!zones.MayBeNear(at, sight))
            return (Headings.All, sight);
        if (!besideZones.TryGetValue((at.X, at.Y), out var known))
        {
            var room = zones.RoomAt(at, sight);
            var fitting = room <= 0 ? default : room <= body?.TurningRoom ? zones.Fitting(at, body) : Headings.All;
            besideZones[(at.X, at.Y)] = known = (fitting, room);
        }
        return known;
    }
}
