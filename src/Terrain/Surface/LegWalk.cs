using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// The one test of a leg, for the edges of a graph and for every planner. It samples the leg at short intervals, each on the
/// nearest node, until it ends or something blocks it. The result depends neither on the direction nor on the tiles.
/// </summary>
public struct LegWalk
{
    private const int Lookahead = 8;

    private readonly IGround ground;
    private readonly SurfaceRules rules;
    private readonly Pose from, to;
    private readonly bool isReversed;
    private readonly (double X, double Y) heading, along;
    private readonly int strides;
    private readonly double stride;
    private Storey storey;
    private Tilt tilt;
    private double clearance;
    private int sweptTo = -1;
    private (Point At, GroundNode Node)? underneath;

    /// <summary>The nearest nodes for the next eight samples, where the map could find them at once.</summary>
    private (GroundMap? Map, int First, Vector256<int> Nodes) ahead = (null, -Lookahead, default);

    public LegWalk(IGround ground, SurfaceRules rules, Pose start, Pose end)
    {
        // An edge serves both directions, so both must use the same samples.
        isReversed = end.Point < start.Point;
        (from, to) = isReversed ? (end, start) : (start, end);
        (this.ground, this.rules, storey) = (ground, rules, from.Storey);
        var run = from.DistanceInPlan(to);
        heading = run == 0 ? (1, 0) : from.Toward(to);
        along = run == 0 ? heading : (heading.X / run, heading.Y / run);
        strides = Math.Max(1, (int)Math.Ceiling(run / rules.Stride));
        stride = run / strides;
    }

    /// <summary>Whether to find the tilts, the clearance and the unseen length, and not only that the limits hold.</summary>
    public bool Measures { get; init; }

    public bool IgnoresHazards { get; init; }

    /// <summary>What a millimetre costs on a node at a place. Null where cost is length.</summary>
    public Func<Point, GroundNode, double>? CostFactor { get; init; }

    public Leg Run()
    {
        if (!rules.Heights.AllowsChord(from, to, stride * strides))
            return Refusal(Cause.Tilt, PlaceOf(strides / 2));
        tilt = Measures ? new(HeightRules.Chord(from, to).Degrees, 0) : default;
        var leg = Run(0, strides);
        return leg.IsDrivable && !storey.Meets(to.Storey) ? Refusal(Cause.Step, to.Point) : leg;
    }

    /// <summary>Drives only the part within a distance of a place on the leg, on the ground near the place's height.</summary>
    public bool IsObstructedNear(Point place, double distance)
    {
        storey = new(place.Z, IsDeck: false);
        var middle = (place.X - from.X) * along.X + (place.Y - from.Y) * along.Y;
        var (first, last) = ((int)((middle - distance) / stride), (int)((middle + distance) / stride));
        return !Run(Math.Max(0, first), Math.Min(strides, last)).IsDrivable;
    }

    private static Leg Refusal(Cause cause, Point at) => new() { Obstruction = new(cause, at) };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leg Run(int first, int last)
    {
        clearance = rules.Body.Margin + (Measures ? Body.MaxClearance : 0);
        double length = 0, climb = 0, cost = 0, unseen = 0;
        (GroundMap? Map, int Node) current = default;
        (double Length, double Climb, double Cost) perMillimetre = default;
        for (var i = first; i <= last; i++)
        {
            if (NodeAt(i, out var map) is not { } index)
                return Refusal(Cause.NoData, PlaceOf(i));
            ref readonly var node = ref map!.Nodes[index];
            if ((i > sweptTo || node.IsDeck != storey.IsDeck) && !IgnoresHazards && Sweep(i, node.Storey) is { } hazard)
                return new() { Obstruction = hazard };
            if (index != current.Node || map != current.Map)
            {
                current = (map, index);
                var at = new Point(map.Square.X + node.X, map.Square.Y + node.Y, node.Z, 0);
                if (RollOnto(at, node) is { } cause)
                    return Refusal(cause, PlaceOf(i));
                perMillimetre = RatesOn(at, node);
            }

            var run = i == 0 || i == strides ? stride / 2 : stride;
            length += run * perMillimetre.Length;
            climb += run * perMillimetre.Climb;
            cost += run * perMillimetre.Cost;
            if (Measures && PlaceOf(i).DistanceTo(underneath!.Value.At) > rules.SeenRadius)
                unseen += run * perMillimetre.Length;
        }
        var (start, end) = isReversed ? (to, from) : (from, to);
        return new(start.Point, end.Point, length, tilt) { Climb = climb, Cost = cost, Clearance = clearance, Unseen = unseen };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? NodeAt(int i, out GroundMap? map)
    {
        if (i - ahead.First >= Lookahead)
            LookAhead(i);
        var found = ahead.Nodes[(i - ahead.First) & (Lookahead - 1)];
        map = ahead.Map;
        return found >= 0 && !storey.IsDeck ? found : NodeAtOneSample(i, out map);
    }

    private readonly int? NodeAtOneSample(int i, out GroundMap? map)
    {
        var place = PlaceOf(i);
        map = ground.MapAt(place.X, place.Y);
        return map?.Nearest((int)(place.X - map.Square.X), (int)(place.Y - map.Square.Y), storey);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookAhead(int first)
    {
        var (start, end) = (PlaceOf(first), PlaceOf(first + Lookahead - 1));
        var map = ground.MapAt(start.X, start.Y);
        ahead = (map, first, Vector256.Create(-1));
        if (map is null || !map.Covers(end.X, end.Y))
            return;
        var (x, y) = (Spread(first, along.X, from.X - map.Square.X), Spread(first, along.Y, from.Y - map.Square.Y));
        ahead.Nodes = map.NearestToEach(x, y);
    }

    /// <summary>One coordinate of <see cref="PlaceOf"/> for eight samples, from a tile's corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector256<int> Spread(int first, double direction, double start)
    {
        var (delta, origin) = (direction * stride, Vector256.Create(start));
        var low = Vector256.Round(Vector256.CreateSequence<double>(first, 1) * delta) + origin;
        var high = Vector256.Round(Vector256.CreateSequence<double>(first + 4, 1) * delta) + origin;
        return Vector256.ConvertToInt32Native(Vector256.Narrow(low, high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly (double Length, double Climb, double Cost) RatesOn(Point at, in GroundNode node)
    {
        var rise = node.WidePlane.Rise(along.X, along.Y);
        var length = Math.Sqrt(1 + rise * rise);
        return (length, double.MaxNative(isReversed ? -rise : rise, 0), length * (CostFactor?.Invoke(at, node) ?? 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Point PlaceOf(int i) =>
        new(from.X + Whole(along.X * stride * i), from.Y + Whole(along.Y * stride * i), storey.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Whole(double millimetres) => double.ConvertToIntegerNative<long>(Math.Round(millimetres));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cause? RollOnto(Point at, in GroundNode node)
    {
        if (!rules.Tilts.Allows(node, heading.X, heading.Y))
            return Cause.Tilt;
        if (underneath is var (lastAt, last))
        {
            double dx = at.X - lastAt.X, dy = at.Y - lastAt.Y;
            if (rules.Heights.Between(last, node, dx, dy, heading) is { } cause)
                return cause;
            if (Measures && rules.Heights.BankBetween(last, node, dx, dy) is { } bank)
                tilt = tilt.Max(bank.TiltAlong(along.X, along.Y));
        }
        if (Measures)
            tilt = tilt.Max(node.Footprint.TiltAlong(along.X, along.Y)).Max(node.WidePlane.TiltAlong(along.X, along.Y));
        (underneath, storey) = ((at, node), node.Storey);
        return null;
    }

    /// <summary>
    /// Sweeps the box onward from the previous sample, against the hazards of the tile at the middle of the sweep.
    /// </summary>
    private Obstruction? Sweep(int current, Storey on)
    {
        var first = Math.Max(current - 1, 0);
        sweptTo = (int)Math.Min(strides, first + Math.Floor(SurfaceRules.SweepLength / stride));
        var middle = PlaceOf((first + sweptTo) / 2);
        if (ground.MapAt(middle.X, middle.Y) is not { } map)
            return new(Cause.NoData, middle);
        var (start, tile, length) = (PlaceOf(first), map.Square, stride * (sweptTo - first));
        if (map.Sweep(start.X - tile.X, start.Y - tile.Y, along, length, on, clearance) is not var (gap, hazard))
            return null;
        clearance = gap;
        return gap <= rules.Body.Margin ? new(hazard.Cause, new(tile.X + hazard.X, tile.Y + hazard.Y, hazard.Storey.Z, 0)) : null;
    }
}
