using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning;

/// <summary>A straight stretch of a route. Lengths are millimetres.</summary>
internal readonly record struct Leg(Point From, Point To, double Length, Tilt Tilt);

/// <summary>Turns legs into the answer that users read.</summary>
internal static class RouteReport
{
    public static RouteAnswer Of(Point start, IReadOnlyList<Leg> legs, Coordinates coordinates)
    {
        List<Waypoint> waypoints = [];
        var (distance, worst) = (0.0, default(Tilt));
        foreach (var leg in legs)
        {
            waypoints.Add(Describe(leg.From, leg, distance, coordinates));
            (distance, worst) = (distance + leg.Length, worst.Max(leg.Tilt));
        }
        waypoints.Add(legs.Count > 0 ? Describe(legs[^1].To, legs[^1], distance, coordinates) : coordinates.ToWaypoint(start));
        return new(RouteStatus.Found)
        {
            LengthMetres = Metres(distance),
            MaxForwardTilt = Degrees(worst.Forward),
            MaxLateralTilt = Degrees(worst.Lateral),
            Waypoints = waypoints,
        };
    }

    public static double Metres(double millimetres) => Math.Round(millimetres) / Point.PerMetre;

    private static double Degrees(double angle) => Math.Round(angle, 1);

    private static Waypoint Describe(Point at, Leg leg, double distance, Coordinates coordinates) => coordinates.ToWaypoint(at) with
    {
        DistanceMetres = Metres(distance),
        Heading = Math.Round((double.RadiansToDegrees(Math.Atan2(leg.To.X - leg.From.X, leg.To.Y - leg.From.Y)) + 360) % 360, 2) % 360,
        ForwardTilt = Degrees(leg.Tilt.Forward),
        LateralTilt = Degrees(leg.Tilt.Lateral),
    };
}
