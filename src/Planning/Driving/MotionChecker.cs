using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>
/// The surface model's promises as two tests, of a pose and of a leg. Whatever planner proposes a route, these decide whether
/// it stands. For one thread.
/// </summary>
public sealed class MotionChecker(SurfaceGraph graph, KeepOut zones, Costs costs) : IGround
{
    /// <summary>How many millimetres before and after an earlier obstruction another leg is tried.</summary>
    private const double RetestRange = 2500;

    private readonly SurfaceRules rules = graph.Rules;
    private readonly Point[] obstructions = new Point[8];
    private readonly Func<Point, GroundNode, double>? costFactor =
        costs.AreLengths ? null : (at, node) => costs.Factor(node.Steeper.SquaredSine, zones.RoomAt(at, node.Room));

    private int obstructionsMet;
    private GroundMap? recent, earlier;

    /// <summary>For the ground as it was surveyed, with no zones and no costs.</summary>
    public MotionChecker(SurfaceGraph graph) : this(graph, KeepOut.None, new(0, 0, graph.Rules))
    {
    }

    public SurfaceRules Rules => rules;

    public KeepOut Zones => zones;

    public Costs Costs => costs;

    /// <summary>The ground at a place, on or near a storey. Null where there is none.</summary>
    public Pose? Stand(long x, long y, Storey near)
    {
        if (NodeAt(x, y, near) is not var (map, node))
            return null;
        var height = node.HeightAt((int)(x - map.Square.X), (int)(y - map.Square.Y));
        return new(x, y, new((int)Math.Round(height), node.IsDeck));
    }

    /// <summary>The ground at a node of the graph.</summary>
    public Pose Stand(Point node)
    {
        var isDeck = NodeAt(node.X, node.Y, new(node.Z, IsDeck: true))?.Node is { IsDeck: true } deck && deck.Z == node.Z;
        return new(node.X, node.Y, new(node.Z, isDeck));
    }

    /// <summary>The headings that the vehicle may have while it turns at a pose: its box fits, and it stays upright.</summary>
    public Headings Pivots(Pose pose) => PivotsWithoutZones(pose) & zones.Fitting(pose.Point, rules.Body);

    public Headings PivotsWithoutZones(Pose pose)
    {
        if (NodeAt(pose.X, pose.Y, pose.Storey) is not var (map, node))
            return default;
        var (x, y) = ((int)(pose.X - map.Square.X), (int)(pose.Y - map.Square.Y));
        var (fitting, _) = map.Surroundings(x, y, pose.Storey, (int)rules.Body.TurningRoom + 1);
        return fitting & rules.Tilts.Upright(node);
    }

    /// <summary>Tests a leg. Of its figures, only the length and the cost are filled in.</summary>
    public Leg Try(Pose from, Pose to)
    {
        var leg = AmongZones(new LegWalk(this, rules, from, to) { CostFactor = costFactor }.Run());
        if (leg.Obstruction is { } obstruction)
            obstructions[obstructionsMet++ % obstructions.Length] = obstruction.At;
        return leg;
    }

    /// <summary>
    /// A quick refusal of a long leg. Smoothing tries many that are much alike, and most fail where another just has, so this
    /// drives only those parts. False does not mean that the leg is drivable.
    /// </summary>
    public bool MeetsRecentObstruction(Pose from, Pose to)
    {
        var (length, (dx, dy)) = (from.DistanceInPlan(to), from.Toward(to));
        if (length < 8 * RetestRange || from.Storey.IsDeck || to.Storey.IsDeck)
            return false;
        for (var age = 1; age <= Math.Min(obstructionsMet, obstructions.Length); age++)
        {
            var at = obstructions[(obstructionsMet - age) % obstructions.Length];
            var along = ((at.X - from.X) * dx + (at.Y - from.Y) * dy) / length;
            var aside = ((at.Y - from.Y) * dx - (at.X - from.X) * dy) / length;
            if (along <= 0 || along >= length || Math.Abs(aside) >= 2 * RetestRange)
                continue;
            Point Along(double by) => new(from.X + (long)(dx * by / length), from.Y + (long)(dy * by / length), at.Z);
            var (before, after) = (Along(Math.Max(0, along - RetestRange)), Along(Math.Min(length, along + RetestRange)));
            if (new LegWalk(this, rules, from, to).IsObstructedNear(at, RetestRange)
                || zones.Sweep(before, after, rules.Body.HalfLength, rules.Body.HalfWidth, rules.Body.Margin) is not null)
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Tests a leg, and finds all its figures.</summary>
    public Leg Measure(Pose from, Pose to) =>
        AmongZones(new LegWalk(this, rules, from, to) { Measures = true, CostFactor = costFactor }.Run());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GroundMap? MapAt(long x, long y) => recent?.Square.Box.Contains(x, y) == true ? recent : AnotherMapAt(x, y);

    /// <summary>The node that stands for the ground at a place: the nearest on the storey.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (GroundMap Map, GroundNode Node)? NodeAt(long x, long y, Storey storey) =>
        MapAt(x, y) is { } map && map.Nearest((int)(x - map.Square.X), (int)(y - map.Square.Y), storey) is { } index
            ? (map, map.Nodes[index])
            : null;

    /// <summary>Adds what the request's zones do to a leg. A leg's clearance is as far as the walk has looked.</summary>
    private Leg AmongZones(Leg leg)
    {
        if (zones.IsEmpty || !leg.IsDrivable
            || zones.Sweep(leg.From, leg.To, rules.Body.HalfLength, rules.Body.HalfWidth, leg.Clearance!.Value) is not { } near)
        {
            return leg;
        }
        return near.Clearance <= rules.Body.Margin
            ? new() { Obstruction = new(near.Zone.Cause, near.At) }
            : leg with { Clearance = near.Clearance };
    }

    /// <summary>Legs that are tried over a border go to and fro between the same two tiles.</summary>
    private GroundMap? AnotherMapAt(long x, long y)
    {
        var map = earlier?.Square.Box.Contains(x, y) == true ? earlier
            : graph.Layout.Overlapping(Box.At(x, y)) is [var tile] ? graph.Grounds[tile]
            : null;
        if (map is not null)
            (earlier, recent) = (recent, map);
        return map;
    }
}
