using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>Drives the vehicle along one leg in short steps, until it arrives or something stops it.</summary>
internal struct LegWalk
{
    /// <summary>Hazards are looked up for this many millimetres at a time.</summary>
    private const double Stretch = 4000;

    private const int Lookahead = 8;

    private readonly Course course;
    private readonly Pose from, to;
    private readonly (double X, double Y) along;
    private readonly int steps;
    private readonly double step;
    private Storey storey;
    private Tilt tilt;
    private double clearance;
    private int sweptTo = -1;
    private (Point At, GroundNode Node)? underneath;

    /// <summary>The nearest nodes for eight steps from the first, where the map could find them at once.</summary>
    private (GroundMap? Map, int First, Vector256<int> Nodes) ahead = (null, -Lookahead, default);

    public LegWalk(Course course, Pose from, Pose to)
    {
        (this.course, this.from, this.to, storey) = (course, from, to, from.Storey);
        var run = from.DistanceInPlan(to);
        along = run == 0 ? (1, 0) : ((to.X - from.X) / run, (to.Y - from.Y) / run);
        steps = Math.Max(1, (int)Math.Ceiling(run / course.Rules.Stride));
        step = run / steps;
    }

    /// <summary>Whether to find the tilts and the clearance, and not only that they are within the limits.</summary>
    public bool Measures { get; init; }

    public bool IgnoresTilt { get; init; }

    public Leg Run()
    {
        var leg = Run(0, steps);
        return leg.IsDrivable && !storey.Meets(to.Storey) ? new() { Obstruction = new(Cause.Step, to.Point) } : leg;
    }

    /// <summary>Drives only a part, given in millimetres from the start, on the ground near a height.</summary>
    public bool IsObstructedBetween(double start, double end, int height)
    {
        storey = new(height, IsDeck: false);
        return !Run(Math.Max(0, (int)(start / step)), Math.Min(steps, (int)(end / step))).IsDrivable;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leg Run(int first, int last)
    {
        clearance = course.Rules.Body.Margin + (Measures ? Body.Horizon : 0);
        double length = 0, climb = 0, cost = 0;
        (GroundMap? Map, int Node) current = default;
        (double Length, double Climb, double Cost) perMillimetre = default;
        for (var i = first; i <= last; i++)
        {
            if (NodeAt(i, out var map) is not { } index)
                return new() { Obstruction = new(Cause.NoData, PlaceOf(i)) };
            ref readonly var node = ref map!.Nodes[index];
            if ((i > sweptTo || node.IsDeck != storey.IsDeck) && Sweep(i, map, node.Storey) is { } hazard)
                return new() { Obstruction = hazard };
            if (index != current.Node || map != current.Map)
            {
                current = (map, index);
                var at = new Point(map.Square.X + node.X, map.Square.Y + node.Y, node.Z, 0);
                if (RollOnto(at, node) is { } cause)
                    return new() { Obstruction = new(cause, PlaceOf(i)) };
                perMillimetre = RatesOn(at, node);
            }

            var run = i == 0 || i == steps ? step / 2 : step;
            length += run * perMillimetre.Length;
            climb += run * perMillimetre.Climb;
            cost += run * perMillimetre.Cost;
        }
        return new(from.Point, to.Point, length, tilt) { Climb = climb, Cost = cost, Clearance = clearance };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? NodeAt(int i, out GroundMap? map)
    {
        if (i - ahead.First >= Lookahead)
            LookAhead(i);
        var found = ahead.Nodes[(i - ahead.First) & (Lookahead - 1)];
        map = ahead.Map;
        return found >= 0 && !storey.IsDeck ? found : NodeAtOneStep(i, out map);
    }

    private readonly int? NodeAtOneStep(int i, out GroundMap? map)
    {
        var place = PlaceOf(i);
        map = course.MapAt(place.X, place.Y);
        return map?.Nearest((int)(place.X - map.Square.X), (int)(place.Y - map.Square.Y), storey);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookAhead(int first)
    {
        var (start, end) = (PlaceOf(first), PlaceOf(first + Lookahead - 1));
        var map = course.MapAt(start.X, start.Y);
        ahead = (map, first, Vector256.Create(-1));
        if (map is null || !map.Square.Box.Contains(end.X, end.Y))
            return;
        var (x, y) = (Spread(first, along.X, from.X - map.Square.X), Spread(first, along.Y, from.Y - map.Square.Y));
        ahead.Nodes = map.NearestToEach(x, y);
    }

    /// <summary>One coordinate of <see cref="PlaceOf"/> for eight steps, from a tile's corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector256<int> Spread(int first, double direction, double start)
    {
        var low = Vector256.Round(Vector256.CreateSequence<double>(first, 1) * (direction * step)) + Vector256.Create(start);
        var high = Vector256.Round(Vector256.CreateSequence<double>(first + 4, 1) * (direction * step)) + Vector256.Create(start);
        return Vector256.ConvertToInt32Native(Vector256.Narrow(low, high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly (double Length, double Climb, double Cost) RatesOn(Point at, in GroundNode node)
    {
        var rise = node.Patch.Rise(along.X, along.Y);
        var length = Math.Sqrt(1 + rise * rise);
        var costs = course.Costs;
        var factor = costs.AreLengths ? 1 : costs.Factor(node.Steeper.SquaredSine, course.Zones.RoomAt(at, node.Room));
        return (length, double.MaxNative(rise, 0), length * factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Point PlaceOf(int i) =>
        new(from.X + Whole(along.X * step * i), from.Y + Whole(along.Y * step * i), storey.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Whole(double millimetres) => double.ConvertToIntegerNative<long>(Math.Round(millimetres));

    private Cause? RollOnto(Point at, in GroundNode node)
    {
        if (!IgnoresTilt && !course.Rules.Tilts.Allows(node, along.X, along.Y))
            return Cause.Tilt;
        if (underneath is var (lastAt, last) && !course.Rules.IsLevelWith(last, node, at.X - lastAt.X, at.Y - lastAt.Y))
            return Cause.Step;
        if (Measures)
            tilt = tilt.Max(node.Footprint.TiltAlong(along.X, along.Y)).Max(node.Patch.TiltAlong(along.X, along.Y));
        (underneath, storey) = ((at, node), node.Storey);
        return null;
    }

    /// <summary>
    /// Tests the box from the step before on. A tile knows only the hazards near it, so the stretch ends at its border.
    /// </summary>
    private Obstruction? Sweep(int current, GroundMap map, Storey on)
    {
        var (first, body, tile) = (Math.Max(current - 1, 0), course.Rules.Body, map.Square);
        sweptTo = (int)Math.Min(steps, current + Math.Ceiling(Stretch / step));
        while (sweptTo > current && !tile.Box.Contains(PlaceOf(sweptTo).X, PlaceOf(sweptTo).Y))
            sweptTo--;

        var (start, end) = (PlaceOf(first), PlaceOf(sweptTo));
        if (map.Sweep(start.X - tile.X, start.Y - tile.Y, along, step * (sweptTo - first), on, clearance) is var (gap, hazard))
        {
            if ((clearance = gap) <= body.Margin)
                return new(hazard.Cause, new(tile.X + hazard.X, tile.Y + hazard.Y, hazard.Storey.Z, 0));
        }
        if (course.Zones.Sweep(start, end, body.HalfLength, body.HalfWidth, clearance) is var (zoneGap, cause))
        {
            if ((clearance = zoneGap) <= body.Margin)
                return new(cause, new((start.X + end.X) / 2, (start.Y + end.Y) / 2, storey.Z, 0));
        }
        return null;
    }
}
