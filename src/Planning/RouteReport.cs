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
            UnseenMetres = clearance is null && legs.Count > 0 ? null : Metres(legs.Sum(leg => leg.Unseen)),
            Snapped = [.. reached.Select(each => new SnappedPlace(each.Stop.Name, Metres(each.Stop.DistanceInPlan(each.At))))],
            Waypoints = waypoints,
            Legs = clearance is null ? null : [.. legs.Select(Describe)],
        };
    }

    public static double Metres(double millimetres) => Math.Round(millimetres) / Point.PerMetre;

    private static double Degrees(double angle) => Math.Round(angle, 1);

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
