using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Search;

/// <summary>What one request changes about the stored graph: zones, costs, and edges found wanting. For one thread.</summary>
/// <param name="costs">Null in the points model.</param>
internal sealed class EdgeRules(PagedGraph graph, KeepOut zones, Costs? costs)
{
    private readonly HashSet<(Point, Point)> banned = [];
    private readonly HashSet<Point> bannedEnds = [];
    private readonly Dictionary<(long X, long Y), (Headings Fitting, double Room)> besideZones = [];
    private readonly Body? body = graph.Surface?.Body;

    /// <summary>Whether every edge stands and costs its length.</summary>
    public bool ChangeNothing => zones.IsEmpty && banned.Count == 0 && costs is not { AreLengths: false };

    /// <summary>Whether connected nodes may yet have no route between them.</summary>
    public bool MayBlock => body is not null || !zones.IsEmpty;

    /// <summary>Changes whenever an edge is banned.</summary>
    public int Bans => banned.Count;

    public void Ban(Point one, Point other)
    {
        banned.UnionWith([(one, other), (other, one)]);
        bannedEnds.UnionWith([one, other]);
    }

    public bool IsBanned(Point from, Point to) => bannedEnds.Contains(from) && banned.Contains((from, to));

    /// <summary>Whether the edges from one node stand and cost their length, so that none need be asked about.</summary>
    public bool ChangeNothingAt(Point at) =>
        costs is not { AreLengths: false }
        && !bannedEnds.Contains(at)
        && (zones.IsEmpty || !zones.MayBeNear(at, 2 * graph.Layout.LongestEdge + (body?.Sight ?? 0)));

    /// <summary>Whether the vehicle can be at a place, for all that the zones say.</summary>
    public bool Admit(Point at) => !BesideZones(at).Fitting.IsEmpty;

    public bool HasZones => !zones.IsEmpty;

    /// <summary>The kind of zone that the vehicle would touch on an edge, if any.</summary>
    public Cause? ZoneOn(Point from, Point to) =>
        zones.Sweep(from, to, body?.HalfLength ?? 0, body?.HalfWidth ?? 0, body?.Margin ?? 0)?.Cause;

    /// <summary>A zone close by keeps the vehicle from turning round, as a wall does.</summary>
    public int PassageAt(Point at, int stored) =>
        stored == Passage.Free && BesideZones(at).Fitting is { IsEmpty: false } fitting ? Passage.Through(fitting) : stored;

    /// <summary>What a millimetre of an edge costs, the same both ways; infinite if it cannot be driven.</summary>
    public double Factor(GraphTile fromTile, int fromNode, Point from, GraphTile toTile, int toNode, Point to)
    {
        if (IsBanned(from, to))
            return double.PositiveInfinity;
        var (start, end) = (BesideZones(from), BesideZones(to));
        if (!zones.IsEmpty && !Clears(from, start, to, end))
            return double.PositiveInfinity;
        return costs is { AreLengths: false }
            ? (Factor(costs, fromTile, fromNode, start.Room) + Factor(costs, toTile, toNode, end.Room)) / 2
            : 1;
    }

    private static double Factor(Costs costs, GraphTile tile, int node, double zoneRoom)
    {
        var normal = tile.NormalOf(node);
        return costs.Factor(normal.X * normal.X + normal.Y * normal.Y, Math.Min(tile.RoomAt(node), zoneRoom));
    }

    private bool Clears(Point from, (Headings Fitting, double Room) start, Point to, (Headings Fitting, double Room) end)
    {
        if (Math.Min(start.Room, end.Room) > from.DistanceTo(to) / 2 + (body?.TurningRoom ?? 0))
            return true;
        return (start.Fitting & end.Fitting).Contains(Headings.SectorOf(to.X - from.X, to.Y - from.Y))
            && ZoneOn(from, to) is null;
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
