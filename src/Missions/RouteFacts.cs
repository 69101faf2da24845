using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using NavCluster.Planning;
using NavCluster.Surveys.Text;

namespace NavCluster.Missions;

/// <summary>What several formats say about a route.</summary>
internal static class RouteFacts
{
    /// <summary>About a millimetre.</summary>
    private const int DegreeDecimals = 8;

    public static bool HasLonLat(this RouteAnswer route) =>
        route.Waypoints!.All(point => point is { Lon: not null, Lat: not null });

    public static string Title(this RouteAnswer route) =>
        route.Status == RouteStatus.Partial ? "PARTIAL NavCluster route: it stops short of the goal" : "NavCluster route";

    /// <summary>Keeps its trailing zeros, in JSON too, and never prints with an exponent.</summary>
    public static decimal Fixed(double value, int decimals) =>
        decimal.Parse(value.ToString($"F{decimals}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static decimal Longitude(this Waypoint point) => Fixed(point.Lon!.Value, DegreeDecimals);

    public static decimal Latitude(this Waypoint point) => Fixed(point.Lat!.Value, DegreeDecimals);

    /// <summary>A line needs two positions, and a route that ends where it starts has one.</summary>
    public static IReadOnlyList<Waypoint> Line(this RouteAnswer route) =>
        route.Waypoints is [var only] ? [only, only] : route.Waypoints!;

    public static string Indented(this JsonNode json) => json.ToJsonString(new JsonSerializerOptions { WriteIndented = true });

    /// <summary>
    /// For each waypoint, degrees clockwise from true north of the leg that leaves it. A waypoint's own heading is from grid
    /// north, which is several degrees off in ordinary grids and anything at all in polar ones.
    /// </summary>
    public static double[] TrueHeadings(this RouteAnswer route)
    {
        var legs = route.Waypoints!.Zip(route.Waypoints!.Skip(1), Bearing).Append(null).ToArray();
        var held = Array.Find(legs, leg => leg is not null) ?? 0;
        return Array.ConvertAll(legs, leg => held = leg ?? held);
    }

    private static double? Bearing(Waypoint from, Waypoint to)
    {
        const double EccentricitySquared = 0.00669437999014;
        var (lon, lat) = (Math.IEEERemainder(to.Lon!.Value - from.Lon!.Value, 360), to.Lat!.Value - from.Lat!.Value);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(from.Lat.Value + lat / 2));
        var east = lon * cos * (1 - EccentricitySquared * sin * sin) / (1 - EccentricitySquared);

        // The bearing midway, less the meridians' convergence over the first half.
        return (lon, lat) == (0, 0) ? null : (double.RadiansToDegrees(Math.Atan2(east, lat)) - lon * sin / 2 + 720) % 360;
    }
}
