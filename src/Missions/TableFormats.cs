using System.Globalization;
using System.Text;
using System.Text.Json;
using NavCluster.Planning;

namespace NavCluster.Missions;

/// <summary>The formats that keep the survey's own coordinates.</summary>
internal static class TableFormats
{
    public static string Json(RouteAnswer route) =>
        JsonSerializer.SerializeToNode(route, RouteJson.Default.RouteAnswer)!.Indented();

    public static string Csv(RouteAnswer route)
    {
        // Nine decimals, because x and y may be degrees.
        List<(string Name, string Format, Func<Waypoint, double> Value)> columns =
        [
            ("x", "0.#########", point => point.X),
            ("y", "0.#########", point => point.Y),
            ("z", "0.####", point => point.Z),
            ("distance_m", "0.###", point => point.DistanceMetres),
            ("heading_deg", "0.##", point => point.Heading),
            ("forward_tilt_deg", "0.##", point => point.ForwardTilt),
            ("lateral_tilt_deg", "0.##", point => point.LateralTilt),
        ];
        if (route.HasLonLat())
            columns.AddRange(("lon", "F8", point => point.Lon!.Value), ("lat", "F8", point => point.Lat!.Value));
        if (route.Status == RouteStatus.Partial)
            columns.Add(("partial", "0", _ => 1));

        var text = new StringBuilder().AppendJoin(',', columns.Select(column => column.Name)).AppendLine();
        foreach (var point in route.Waypoints!)
        {
            var cells = columns.Select(column => column.Value(point).ToString(column.Format, CultureInfo.InvariantCulture));
            text.AppendJoin(',', cells).AppendLine();
        }
        return text.ToString();
    }
}
