using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Search;

/// <summary>A node as the rules for an edge need it.</summary>
/// <param name="Passage">Under the request's zones.</param>
internal readonly record struct EdgeEnd(GraphTile Tile, int Node, Point At, int Passage);

/// <summary>
/// Whether a stored edge can be driven under one request, and at what cost. Every search of the graph asks here. This class
/// serves the points model, whose vehicle has no size; <see cref="SurfaceEdgeRules"/> adds the box. For one thread.
/// </summary>
/// <param name="hazardRange">Millimetres from the vehicle's centre within which a zone matters.</param>
internal class EdgeRules(PagedGraph graph, KeepOut zones, int hazardRange = 0)
{
    private readonly Dictionary<(long X, long Y), (Headings Fitting, double Room)> besideZones = [];

    public bool HasZones => !zones.IsEmpty;

    /// <summary>Whether every edge stands and costs its length.</summary>
    public bool ChangeNothing => !ApplyEverywhere && !HasZones;

    /// <summary>Millimetres from a zone beyond which it changes no edge.</summary>
    public long ZoneInfluence { get; } = graph.Layout.LongestEdge + hazardRange;

    /// <summary>Whether connected nodes may yet have no route between them.</summary>
    public virtual bool MayBlock => HasZones;

    /// <summary>By how much a search that need not be exact may inflate its heuristic.</summary>
    public virtual double Inflation => SearchThresholds.PointsInflation;

    /// <summary>Whether edges far from any zone may change too.</summary>
    protected bool ApplyEverywhere { get; init; }

    /// <summary>The sense in which an edge arrives. Null if the vehicle would have to turn round to take it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? ArrivalSense(in EdgeEnd from, int sense, in EdgeEnd to) =>
        from.Passage == Passage.Free || Passage.Sense(from.Passage, from.At, to.At) == sense
            ? Passage.Sense(to.Passage, from.At, to.At)
            : null;

    /// <summary>The same both ways, and never less than the edge's length. Infinite if it cannot be driven.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(in EdgeEnd from, in EdgeEnd to) => from.At.DistanceTo(to.At) * (ChangeNothing ? 1 : Factor(from, to));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EdgeEnd EndAt(NodeId node) => new(graph.Tiles[node.Tile], node.Index, graph.Position(node), PassageOf(node));

    public int PassageOf(NodeId node) =>
        HasZones ? PassageAt(graph.Position(node), graph.PassageOf(node)) : graph.PassageOf(node);

    /// <summary>Whether the edges from one node stand and cost their length, so that none need be asked about.</summary>
    public bool ChangeNothingAt(Point at) => !ApplyEverywhere && !zones.MayBeNear(at, graph.Layout.LongestEdge + ZoneInfluence);

    /// <summary>Whether the zones let the vehicle be at a place.</summary>
    public bool Admit(Point at) => !BesideZones(at).Fitting.IsEmpty;

    /// <summary>The zone that the vehicle would touch on an edge, if any.</summary>
    public virtual Zone? ZoneOn(Point from, Point to) => zones.Sweep(from, to, 0, 0, 0)?.Zone;

    /// <summary>A node's passage, as the zones leave it.</summary>
    public virtual int PassageAt(Point at, int stored) => stored;

    /// <summary>What a millimetre of an edge costs.</summary>
    protected virtual double Factor(in EdgeEnd from, in EdgeEnd to) =>
        MayTouchZone(from.At, to.At, radius: 0) && (!Admit(from.At) || !Admit(to.At) || ZoneOn(from.At, to.At) is not null)
            ? double.PositiveInfinity
            : 1;

    /// <summary>The headings that zones leave the vehicle at a place that lies outside them.</summary>
    /// <param name="room">Millimetres to the nearest.</param>
    protected virtual Headings FittingAt(Point at, double room) => Headings.All;

    /// <summary>A quick test that may err towards yes, for a vehicle that fits in a circle.</summary>
    protected bool MayTouchZone(Point from, Point to, double radius) =>
        HasZones && Math.Min(BesideZones(from).Room, BesideZones(to).Room) <= from.DistanceTo(to) / 2 + radius;

    protected (Headings Fitting, double Room) BesideZones(Point at)
    {
        if (!zones.MayBeNear(at, ZoneInfluence))
            return (Headings.All, ZoneInfluence);
        if (!besideZones.TryGetValue((at.X, at.Y), out var known))
        {
            var room = zones.RoomAt(at, ZoneInfluence);
            besideZones[(at.X, at.Y)] = known = (room <= 0 ? default : FittingAt(at, room), room);
        }
        return known;
    }
}
