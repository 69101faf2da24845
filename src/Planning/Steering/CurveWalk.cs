using NavCluster.Planning.Driving;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Steering;

/// <summary>The waypoints of a curve after its start, and the cost of the legs between them; or what is in its way.</summary>
internal readonly record struct Drive(List<Corner> Corners, double Cost, Obstruction? Obstruction = null);

/// <summary>
/// Tests a curve both as a vehicle steers it and as an autopilot is given it: the box and the tilts all along its arcs, and
/// every leg and turn between its waypoints.
/// </summary>
internal sealed class CurveWalk
{
    /// <summary>How many millimetres an arc bulges from the leg between two waypoints at the least spacing.</summary>
    private const double Bulge = 14;

    /// <summary>
    /// Waypoints are whole millimetres, which can tighten the circle through three of them by 0.36 mm over the bulge.
    /// </summary>
    private const double RoundingAllowance = 1.03;

    /// <summary>
    /// On an arc the box keeps this many millimetres more than its margin, so that each step of the test gains ground.
    /// </summary>
    private const double MinSpare = 10;

    private readonly MotionChecker checker;
    private readonly TiltLimits tilts;

    /// <param name="turnRadius">The vehicle's, in millimetres.</param>
    /// <param name="lean">How many degrees it may have to lean on a curve.</param>
    public CurveWalk(MotionChecker checker, double turnRadius, double lean)
    {
        // A circle on the map is tighter on the ground, by the cosine of the lean.
        var vehicle = checker.Rules.Vehicle;
        lean = Math.Max(Math.Min(lean, vehicle.MaxLateralTilt), double.AcosPi(1 / RoundingAllowance) * 180);
        (this.checker, tilts) = (checker, new(vehicle with { MaxLateralTilt = Math.Min(lean, vehicle.MaxLateralTilt) }));
        Radius = turnRadius / double.CosPi(lean / 180);
        Spacing = Math.Sqrt(8 * Bulge * Radius);
    }

    /// <summary>The least radius on the map that the vehicle is sure to manage.</summary>
    public double Radius { get; }

    /// <summary>Waypoints on an arc are from once to twice this far apart. No curve may be shorter.</summary>
    public double Spacing { get; }

    /// <param name="opens">Whether the route begins with this curve, so that there is no turn onto it.</param>
    /// <param name="closes">Whether the route ends with it.</param>
    public Drive Run(Pose start, Curve curve, bool opens, bool closes)
    {
        var marks = Math.Max(1, (int)(curve.Length / Spacing));
        var (interval, cost, here) = (curve.Length / marks, 0.0, start);
        var last = new Corner(start, opens ? Headings.All : checker.Pivots(start), 0, 0);
        var arrival = curve.Start.Direction;
        List<Corner> corners = [];
        for (var mark = 1; mark <= marks; mark++)
        {
            if (AlongArcs(curve, (mark - 1) * interval, mark * interval, here.Storey) is { } obstruction)
                return Refusal(obstruction);
            var state = curve.At(mark * interval);
            if (checker.Stand((long)Math.Round(state.X), (long)Math.Round(state.Y), here.Storey) is not { } next)
                return Refusal(checker.Try(last.Pose, here).Obstruction ?? new(Cause.NoData, here.Point));
            here = next;
            if (mark < marks && curve.CurvatureWithin((mark - 1) * interval, (mark + 1) * interval) == 0)
                continue;

            var leg = checker.Try(last.Pose, here);
            if (leg.Obstruction is { } inTheWay)
                return Refusal(inTheWay);
            if (last.Pose.DistanceInPlan(here) == 0 || !last.Pivots.AllowsTurn(arrival, last.Pose.Toward(here)))
                return Refusal(NoTurnAt(last.Pose));
            (arrival, cost) = (last.Pose.Toward(here), cost + leg.Cost);
            corners.Add(last = new(here, checker.Pivots(here), leg.Cost, 0));
        }

        // Two curves that can each turn onto their common tangent can turn onto one another.
        return closes || last.Pivots.AllowsTurn(arrival, curve.End.Direction) ? new(corners, cost) : Refusal(NoTurnAt(here));
    }

    private static Drive Refusal(Obstruction obstruction) => new([], double.PositiveInfinity, obstruction);

    private Obstruction NoTurnAt(Pose pose)
    {
        var (map, node) = checker.NodeAt(pose.X, pose.Y, pose.Storey)!.Value;
        var nearest = Closest(map, new(pose.X, pose.Y, 0), pose.Storey, checker.Rules.Body.TurningRoom).Obstruction;
        return checker.Rules.Tilts.Upright(node).IsAll && nearest is { } hazard ? hazard : new(Cause.Tilt, pose.Point);
    }

    /// <summary>
    /// Advances only as far as no corner of the box can use up its spare clearance, so nothing slips between steps.
    /// </summary>
    private Obstruction? AlongArcs(Curve curve, double from, double to, Storey storey)
    {
        var curvature = curve.CurvatureWithin(from, to);
        if (curvature == 0)
            return null;
        var (body, stride) = (checker.Rules.Body, checker.Rules.Stride);
        var cornerSpeed = 1 + body.Radius * curvature;
        for (var (at, state) = (from, curve.At(from)); at < to;)
        {
            var place = new Point((long)Math.Round(state.X), (long)Math.Round(state.Y), storey.Z);
            if (checker.NodeAt(place.X, place.Y, storey) is not var (map, node))
                return new(Cause.NoData, place);
            storey = node.Storey;
            var (clearance, obstruction) = Closest(map, state, storey, body.Margin + MinSpare + stride);
            if (clearance <= body.Margin + MinSpare)
                return obstruction;

            at = Math.Min(to, at + Math.Min(stride, (clearance - body.Margin - MinSpare / 2) / cornerSpeed));
            var next = curve.At(at);
            if (!StaysUpright(node, state.Direction, next.Direction))
                return new(Cause.Tilt, place);
            state = next;
        }
        return null;
    }

    /// <summary>From the box to the nearest hazard or zone, up to a horizon.</summary>
    private (double Clearance, Obstruction? Obstruction) Closest(GroundMap map, CarState state, Storey storey, double horizon)
    {
        var (body, tile, along) = (checker.Rules.Body, map.Square, state.Direction);
        Point Ahead(double by) =>
            new((long)Math.Round(state.X + by * along.X), (long)Math.Round(state.Y + by * along.Y), storey.Z);

        Obstruction? nearest = null;
        if (map.Sweep(state.X - tile.X, state.Y - tile.Y, along, 0, storey, horizon) is var (gap, hazard))
            (horizon, nearest) = (gap, new(hazard.Cause, new(tile.X + hazard.X, tile.Y + hazard.Y, hazard.Storey.Z)));
        var (tail, nose) = (Ahead(-body.HalfLength), Ahead(body.HalfLength));
        if (checker.Zones.Sweep(tail, nose, 0, body.HalfWidth, horizon) is var (zoneGap, zone, _))
            (horizon, nearest) = (zoneGap, new(zone.Cause, Ahead(0)));
        return (horizon, nearest);
    }

    /// <summary>Between two headings a tilt is greatest at one of them, straight up the slope or straight across it.</summary>
    private bool StaysUpright(GroundNode node, (double X, double Y) from, (double X, double Y) to)
    {
        bool AllowsIfPassed(double x, double y) =>
            (from.X * y - from.Y * x) * (to.X * y - to.Y * x) >= 0 || tilts.Allows(node, x, y);
        bool AllowsPeaks(Slope slope) => AllowsIfPassed(slope.East, slope.North) && AllowsIfPassed(-slope.North, slope.East);
        if (tilts.AllowsAnyHeading(node))
            return true;
        var allowsEnds = tilts.Allows(node, from.X, from.Y) && tilts.Allows(node, to.X, to.Y);
        return allowsEnds && AllowsPeaks(node.Footprint) && AllowsPeaks(node.WidePlane);
    }
}
