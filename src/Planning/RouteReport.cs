using NavCluster.Planning.Driving;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

/// <summary>Puts what a planner found into the answer that users read.</summary>
internal static class RouteReport
{
    /// <param name="reached">Each stop, and the waypoint that serves it.</param>
    public static RouteAnswer Of(
        Point start, IReadOnlyList<Leg> legs, IEnumerable<(Stop Stop, Point At)> reached, Coordinates coordinates)
    {
        List<Waypoint> waypoints = [];
        var (distance, worst) = (0.0, default(Tilt));
        foreach (var leg in legs)
        {
            waypoints.Add(Describe(leg.From, leg, distance, coordinates));
            (distance, worst) = (distance + leg.Length, worst.Max(leg.Tilt));
        }
        waypoints.Add(legs.Count > 0 ? Describe(legs[^1].To, legs[^1], distance, coordinates) : coordinates.ToWaypoint(start));
        var clearance = legs.Min(leg => leg.Clearance);
        return new(RouteStatus.Found)
        {
            LengthMetres = Metres(distance),
            ClimbMetres = Metres(legs.Sum(leg => leg.Climb)),
            MaxForwardTilt = Degrees(worst.Forward),
            MaxLateralTilt = Degrees(worst.Lateral),
            MinClearanceMetres = clearance is { } least ? Metres(least) : null,
            Snapped = [.. reached.Select(each => new SnappedPlace(each.Stop.Name, Metres(each.Stop.DistanceInPlan(each.At))))],
            Waypoints = waypoints,
            Legs = clearance is null ? null : [.. legs.Select(Describe)],
        };
    }

    public static RouteAnswer CannotSnap(Stop stop, double snapMetres, bool inZone) => new(RouteStatus.CannotSnap)
    {
        Message = $"There is no drivable ground within {snapMetres} m of --{stop.Name} {stop.Given.X},{stop.Given.Y}"
            + $"{(inZone ? ", which is in or beside a keep-out zone" : "")}. Choose another place, or a larger --snap.",
    };

    /// <param name="shortBy">Null where the partial route ends sooner, for want of room to turn.</param>
    public static RouteAnswer NoRoute(Stop missed, RouteAnswer partial, double? shortBy, Blockage? blocked)
    {
        var cause = blocked is null
            ? "no drivable edges lead there"
            : $"{Words(blocked.Reason)} at {blocked.At[0]},{blocked.At[1]}";
        var remedy = blocked?.OpensAt is { } limits
            ? $" Tilt limits of {limits.MaxForwardTilt}° forward and {limits.MaxLateralTilt}° lateral would open a way."
            : "";
        var end = shortBy is { } gap ? $"{Metres(gap):F1} m short" : "where no curve fits";
        return new(RouteStatus.NoRoute)
        {
            Message = $"--{missed.Name} cannot be reached: {cause}.{remedy} The partial route ends {end}.",
            Blocked = blocked,
            Partial = partial with { Status = RouteStatus.Partial },
        };
    }

    public static RouteAnswer NoCurve(Stop missed, RouteAnswer partial, Blockage blocked) => new(RouteStatus.NoRoute)
    {
        Message = $"No way to --{missed.Name} was found for a turning radius of {blocked.TurnRadius} m: no curve fits near "
            + $"{blocked.At[0]},{blocked.At[1]}, where {Words(blocked.Reason)}. A vehicle that turns on the spot gets through. "
            + "Try a smaller --turn-radius, or lead the route another way with --via or --avoid.",
        Blocked = blocked,
        Partial = partial with { Status = RouteStatus.Partial },
    };

    public static RouteAnswer NotFound(Stop missed, string remedy) => new(RouteStatus.NotFound)
    {
        Message = $"Sampling found no route to --{missed.Name}, which does not prove that there is none. "
            + $"Try {remedy}, or --planner auto.",
    };

    public static double Metres(double millimetres) => Math.Round(millimetres) / Point.PerMetre;

    private static double Degrees(double angle) => Math.Round(angle, 1);

    private static string Words(Cause cause) => cause switch
    {
        Cause.Tilt => "the ground is too steep",
        Cause.Step => "there is a step or a drop",
        Cause.Water => "there is water",
        Cause.NoData => "the survey shows no ground",
        Cause.KeepOut => "there is a keep-out zone",
        _ => "there is an obstacle",
    };

    private static RouteLeg Describe(Leg leg) => new(
        Metres(leg.Length), Metres(leg.Climb),
        Degrees(leg.Tilt.Forward), Degrees(leg.Tilt.Lateral),
        Metres(leg.Clearance!.Value));

    private static Waypoint Describe(Point at, Leg leg, double distance, Coordinates coordinates)
    {
        var bearing = double.RadiansToDegrees(Math.Atan2(leg.To.X - leg.From.X, leg.To.Y - leg.From.Y));
        return coordinates.ToWaypoint(at) with
        {
            DistanceMetres = Metres(distance),
            Heading = Math.Round((bearing + 360) % 360, 2) % 360,
            ForwardTilt = Degrees(leg.Tilt.Forward),
            LateralTilt = Degrees(leg.Tilt.Lateral),
        };
    }
}
