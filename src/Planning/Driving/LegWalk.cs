using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>Drives the vehicle along one leg in short steps, until it arrives or something stops it.</summary>
internal struct LegWalk
{
    /// <summary>Hazards are looked up for this many millimetres at a time.</summary>
    private const double Stretch = 4000;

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
        for (var i = first; i <= last; i++)
        {
            var place = PlaceOf(i);
            if (course.NodeAt(place.X, place.Y, storey) is not var (map, node))
                return new() { Obstruction = new(Cause.NoData, place) };
            if ((i > sweptTo || node.IsDeck != storey.IsDeck) && Sweep(i, map, node.Storey) is { } hazard)
                return new() { Obstruction = hazard };
            var at = new Point(map.Square.X + node.X, map.Square.Y + node.Y, node.Z, 0);
            if (at != underneath?.At && RollOnto(at, node) is { } cause)
                return new() { Obstruction = new(cause, place) };

            var rise = node.Patch.Rise(along.X, along.Y);
            var run = i == 0 || i == steps ? step / 2 : step;
            var distance = run * Math.Sqrt(1 + rise * rise);
            length += distance;
            climb += run * Math.Max(rise, 0);
            cost += course.Costs.AreLengths
                ? distance
                : distance * course.Costs.Factor(node.Steeper.SquaredSine, course.Zones.RoomAt(at, node.Room));
        }
        return new(from.Point, to.Point, length, tilt) { Climb = climb, Cost = cost, Clearance = clearance };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Point PlaceOf(int i) =>
        new(from.X + (long)Math.Round(along.X * step * i), from.Y + (long)Math.Round(along.Y * step * i), storey.Z, 0);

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
        sweptTo = current;
        while (sweptTo < steps && (sweptTo - current) * step < Stretch && PlaceOf(sweptTo + 1) is var next
            && tile.Box.Contains(next.X, next.Y))
            sweptTo++;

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
