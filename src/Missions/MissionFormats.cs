using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using NavCluster.Planning;
using static NavCluster.Missions.RouteFacts;

namespace NavCluster.Missions;

/// <summary>The formats that a vehicle drives. Home is put at the start, and the start is driven to like any waypoint.</summary>
internal static class MissionFormats
{
    // MAVLink's numbers.
    private const int GlobalFrame = 0, RelativeAltitudeFrame = 3, GoToWaypoint = 16, ArduPilot = 3, GroundRover = 10;

    /// <summary>In metres a second. QGroundControl uses it only to estimate the time.</summary>
    private const int NominalSpeed = 1;

    public static string Waypoints(RouteAnswer route)
    {
        var text = new StringBuilder("QGC WPL 110\n");
        void Row(int index, int frame, Waypoint point, decimal yaw) => text.AppendLine(CultureInfo.InvariantCulture,
            $"{index}\t{(index == 0 ? 1 : 0)}\t{frame}\t{GoToWaypoint}\t0\t0\t0\t{yaw}"
            + $"\t{point.Latitude()}\t{point.Longitude()}\t0\t1");

        Row(0, GlobalFrame, route.Waypoints![0], 0);
        foreach (var (index, heading) in route.TrueHeadings().Index())
            Row(index + 1, RelativeAltitudeFrame, route.Waypoints[index], Compass(heading));
        return text.ToString();
    }

    public static string Plan(RouteAnswer route)
    {
        var home = route.Waypoints![0];
        var items = route.Waypoints.Zip(route.TrueHeadings()).Select((stop, index) => new JsonObject
        {
            ["type"] = "SimpleItem",
            ["command"] = GoToWaypoint,
            ["frame"] = RelativeAltitudeFrame,
            ["autoContinue"] = true,
            ["doJumpId"] = index + 1,
            ["params"] = new JsonArray(0, 0, 0, Compass(stop.Second), stop.First.Latitude(), stop.First.Longitude(), 0),
        });
        var plan = new JsonObject
        {
            ["fileType"] = "Plan",
            ["version"] = 1,
            ["groundStation"] = "NavCluster",
            ["mission"] = new JsonObject
            {
                ["version"] = 2,
                ["firmwareType"] = ArduPilot,
                ["vehicleType"] = GroundRover,
                ["cruiseSpeed"] = NominalSpeed,
                ["hoverSpeed"] = NominalSpeed,
                ["plannedHomePosition"] = new JsonArray(home.Latitude(), home.Longitude(), 0),
                ["items"] = new JsonArray([.. items]),
            },
            ["geoFence"] = new JsonObject { ["version"] = 2, ["circles"] = new JsonArray(), ["polygons"] = new JsonArray() },
            ["rallyPoints"] = new JsonObject { ["version"] = 2, ["points"] = new JsonArray() },
        };
        if (route.Status == RouteStatus.Partial)
            plan.Insert(0, "comment", route.Title());
        return plan.Indented();
    }

    public static string Nav2(RouteAnswer route)
    {
        var text = new StringBuilder($"# {route.Title()}\nwaypoints:\n");
        foreach (var (point, heading) in route.Waypoints!.Zip(route.TrueHeadings()))
        {
            // ROS counts yaw anticlockwise from east.
            var yaw = Fixed(double.DegreesToRadians(Math.IEEERemainder(90 - heading, 360)), 4);
            text.AppendLine(CultureInfo.InvariantCulture,
                $"- latitude: {point.Latitude()}\n  longitude: {point.Longitude()}\n  yaw: {yaw}");
        }
        return text.ToString();
    }

    private static decimal Compass(double heading) => Fixed(heading, 2) % 360;
}
