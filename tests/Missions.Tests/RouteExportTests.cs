using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using NavCluster.Planning;
using NavCluster.Surveys;

namespace NavCluster.Missions.Tests;

public sealed class RouteExportTests : IDisposable
{
    /// <summary>Due north, a stop, then due west, on a grid whose north is 3 degrees off.</summary>
    private static readonly RouteAnswer Route = new(RouteStatus.Found)
    {
        LengthMetres = 184.5,
        Waypoints =
        [
            new(500, -20.25, 7) { Lon = 9, Lat = 48, Heading = 3, ForwardTilt = 1.5, LateralTilt = 2.254 },
            new(505, 91, 8) { Lon = 9, Lat = 48.001, DistanceMetres = 111.2, Heading = 3 },
            new(505, 91, 8) { Lon = 9, Lat = 48.001, DistanceMetres = 111.2, Heading = 273 },
            new(431, 95, 9) { Lon = 8.999, Lat = 48.001, DistanceMetres = 184.5, Heading = 273 },
        ],
    };

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void CSV_has_a_row_for_each_waypoint()
    {
        var lines = Export(Route, "ROUTE.CSV").TrimEnd().Split('\n');
        Assert.Equal("x,y,z,distance_m,heading_deg,forward_tilt_deg,lateral_tilt_deg,lon,lat", lines[0]);
        Assert.Equal("500,-20.25,7,0,3,1.5,2.25,9.00000000,48.00000000", lines[1]);
        Assert.Equal(5, lines.Length);
    }

    [Fact]
    public void JSON_reads_back_and_leaves_nulls_out()
    {
        var text = Export(Route, "route.json");
        Assert.Equal(Route.Waypoints, JsonSerializer.Deserialize(text, RouteJson.Default.RouteAnswer)!.Waypoints);
        Assert.Contains("\"lengthMetres\": 184.5", text);
        Assert.DoesNotContain("null", text);
    }

    [Fact]
    public void Map_formats_put_longitude_and_latitude_in_their_own_order()
    {
        var geometry = JsonNode.Parse(Export(Route, "route.geojson"))!["features"]![0]!["geometry"]!;
        Assert.Equal("LineString", (string?)geometry["type"]);
        Assert.Equal([8.999, 48.001], geometry["coordinates"]![3].Deserialize<double[]>()!);

        var last = XDocument.Parse(Export(Route, "route.gpx")).Descendants("{http://www.topografix.com/GPX/1/1}trkpt").Last();
        Assert.Equal((8.999, 48.001), ((double)last.Attribute("lon")!, (double)last.Attribute("lat")!));

        var line = XDocument.Parse(Export(Route, "route.kml"))
            .Descendants("{http://www.opengis.net/kml/2.2}coordinates").Single();
        Assert.EndsWith(" 8.99900000,48.00100000", line.Value);
    }

    [Fact]
    public void A_route_of_one_waypoint_is_still_a_line()
    {
        var features = JsonNode.Parse(Export(Route with { Waypoints = [Route.Waypoints![0]] }, "route.geojson"))!["features"]!;
        Assert.Equal([[9, 48], [9, 48]], features[0]!["geometry"]!["coordinates"].Deserialize<double[][]>()!);
    }

    [Fact]
    public void A_waypoints_file_has_home_and_then_every_waypoint_with_true_headings() => Assert.Equal(
        """
        QGC_WPL_110
        0 1 0 16 0 0 0 0 48.00000000 9.00000000 0 1
        1 0 3 16 0 0 0 0.00 48.00000000 9.00000000 0 1
        2 0 3 16 0 0 0 0.00 48.00100000 9.00000000 0 1
        3 0 3 16 0 0 0 270.00 48.00100000 9.00000000 0 1
        4 0 3 16 0 0 0 270.00 48.00100000 8.99900000 0 1

        """,
        Export(Route, "route.waypoints").Replace(' ', '_').Replace('\t', ' '));

    [Fact]
    public void A_plan_is_for_an_ArduPilot_rover_and_starts_at_the_start()
    {
        var mission = JsonNode.Parse(Export(Route, "route.plan"))!["mission"]!;
        Assert.Equal((3, 10), ((int)mission["firmwareType"]!, (int)mission["vehicleType"]!));
        Assert.Equal([48, 9, 0], mission["plannedHomePosition"].Deserialize<double[]>()!);
        Assert.Equal([1, 2, 3, 4], mission["items"]!.AsArray().Select(item => (int)item!["doJumpId"]!));
        Assert.Equal([0, 0, 0, 270, 48.001, 8.999, 0], mission["items"]![3]!["params"].Deserialize<double[]>()!);
    }

    [Fact]
    public void Nav2s_yaw_is_anticlockwise_from_true_east()
    {
        var text = Export(Route, "route.yaml");
        Assert.Contains("waypoints:\n- latitude: 48.00000000\n  longitude: 9.00000000\n  yaw: 1.5708\n", text);
        Assert.EndsWith("3.1416\n", text);
    }

    [Fact]
    public void A_heading_across_the_antimeridian_takes_the_short_way()
    {
        Waypoint[] leg = [new(0, 0, 0) { Lon = 179.9995, Lat = -16 }, new(0, 0, 0) { Lon = -179.9995, Lat = -15.999 }];
        var route = Route with { Waypoints = leg };

        // From a geodesic solver.
        Assert.Equal(44.0464, route.TrueHeadings()[0], 0.0001);
    }

    [Fact]
    public void A_partial_route_is_marked_wherever_the_format_allows() => Assert.All(RouteExport.Extensions, extension =>
    {
        var path = scratch.PathOf($"route{extension}");
        Assert.Contains("short of the goal", Assert.Single(RouteExport.Save(Route with { Status = RouteStatus.Partial }, path)));
        Assert.Equal(extension != ".waypoints", File.ReadAllText(path).Contains("partial", StringComparison.OrdinalIgnoreCase));
        Assert.DoesNotContain("partial", Export(Route, $"whole{extension}"), StringComparison.OrdinalIgnoreCase);
    });

    [Theory]
    [InlineData(499, 0)]
    [InlineData(500, 1)]
    public void A_long_mission_is_written_whole_with_a_warning(int count, int warnings)
    {
        var path = scratch.PathOf("long.waypoints");
        var route = Route with { Waypoints = [.. Enumerable.Repeat(Route.Waypoints![0], count)] };
        Assert.Equal(warnings, RouteExport.Save(route, path).Count);
        Assert.Equal(count + 2, File.ReadAllLines(path).Length);
    }

    [Fact]
    public void A_geographic_format_without_a_system_is_refused_and_the_old_file_kept()
    {
        var local = Route with { Waypoints = [new(1, 2, 3)] };
        var before = Export(Route, "route.gpx");
        Assert.Contains("`crs`", Refusal.Of(() => RouteExport.Save(local, scratch.PathOf("route.gpx"))));
        Assert.Equal(before, File.ReadAllText(scratch.PathOf("route.gpx")));
        Assert.EndsWith("lateral_tilt_deg\n1,2,3,0,0,0,0\n", Export(local, "route.csv"));
    }

    [Fact]
    public void No_route_leaves_an_older_file_and_says_so()
    {
        var before = Export(Route, "route.plan");
        Assert.Contains("still holds", Assert.Single(RouteExport.Save(new(RouteStatus.NoRoute), scratch.PathOf("route.plan"))));
        Assert.Equal(before, File.ReadAllText(scratch.PathOf("route.plan")));
        Assert.Contains("no-route", Export(new(RouteStatus.NoRoute), "route.json"));
    }

    [Theory]
    [InlineData("route.shp", ".geojson")]
    [InlineData("missing/route.csv", "does not exist")]
    [InlineData("folder.csv", "is a folder")]
    public void A_bad_path_is_refused_before_any_work(string name, string words)
    {
        Directory.CreateDirectory(scratch.PathOf("folder.csv"));
        Assert.Contains(words, Refusal.Of(() => RouteExport.Check(scratch.PathOf(name))));
    }

    [Fact]
    public void A_write_that_fails_half_way_leaves_the_old_file_and_nothing_else()
    {
        var (before, path) = (Export(Route, "route.csv"), scratch.PathOf("route.csv"));
        RouteExport.Check(path);
        Assert.Throws<OperationCanceledException>(() => OutputFile.Replace(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new OperationCanceledException();
        }));
        Assert.Equal(before, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Root));
    }

    private string Export(RouteAnswer route, string name)
    {
        Assert.Empty(RouteExport.Save(route, scratch.PathOf(name)));
        return File.ReadAllText(scratch.PathOf(name));
    }
}
