using System.Text;
using System.Text.Json;
using NavCluster.Planning.Tracking;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NetTopologySuite.Geometries;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Planning.Tests.Tracking;

/// <summary>Surveys to track on, and things to put there. Lengths are metres.</summary>
internal static class Yard
{
    public static readonly Lazy<RoutePlanner> Open = new(() => Survey(GraphModel.Surface, 80, 50, (_, _) => 0, 0));
    public static readonly Lazy<RoutePlanner> OpenPoints = new(() => Survey(GraphModel.Points, 80, 50, (_, _) => 0, 0));

    /// <summary>With sheds, and banks steeper than the lateral limit.</summary>
    public static readonly Lazy<RoutePlanner> Rough = new(() => Survey(GraphModel.Surface, 120, 70, Hills, 25));

    public static readonly Lazy<RoutePlanner> RoughPoints = new(() => Survey(GraphModel.Points, 120, 70, Hills, 25));

    public static RoutePlanner Survey(GraphModel model, int width, int depth, Func<double, double, double> height, int sheds)
    {
        var random = new Random(1);
        Box[] roofs = [.. Enumerable.Range(0, sheds)
            .Select(_ => Box.At(random.Next(width * 1000), random.Next(depth * 1000)).Grown(random.Next(600, 2500)))];
        var points = Enumerable.Range(0, 4 * width * depth).Select(cell =>
        {
            var (x, y) = (cell % (2 * width) * 500 + random.Next(400), cell / (2 * width) * 500 + random.Next(400));
            var (z, isRoof) = ((int)(1000 * height(x / 1000.0, y / 1000.0)), roofs.Any(roof => roof.Contains(x, y)));
            return new Point(x, y, isRoof ? z + 3000 : z, isRoof ? 6 : 2);
        });
        return TestGraph.Build(points, new() { Model = model, TileSize = 32 }).Planner();
    }

    public static JsonElement Disc(double x, double y, double radius) =>
        JsonElement.Parse($$"""{"type": "Point", "coordinates": [{{x}}, {{y}}], "radius": {{radius}}}""");

    public static JsonElement Line(double x, double y, double endX, double endY) =>
        JsonElement.Parse($$"""{"type": "LineString", "coordinates": [[{{x}}, {{y}}], [{{endX}}, {{endY}}]]}""");

    public static RouteAnswer Update(this Tracker tracker, TrackUpdate update)
    {
        tracker.Apply(update, null, default);
        return tracker.Route(default);
    }

    public static ObstacleChanges See(
        this Tracker tracker, IEnumerable<(double X, double Y, double Z)> points, params double[] origin)
    {
        var text = string.Concat(points.Select(at => $"{at.X:F3} {at.Y:F3} {at.Z:F3}\n"));
        using var scan = new MemoryStream(Encoding.ASCII.GetBytes(text));
        return tracker.Apply(new() { Scan = "scan.xyz", Origin = origin }, scan, default);
    }

    /// <summary>What a spinning scanner a metre above level ground sees of it, and of crates 1.5 m high.</summary>
    public static IEnumerable<(double X, double Y, double Z)> Sweep(double x, double y, IReadOnlyList<Envelope> crates)
    {
        for (var beam = -12; beam <= 4; beam++)
        {
            for (var azimuth = 0.25; azimuth < 360; azimuth += 1)
            {
                var (east, north, up) = (double.CosPi(azimuth / 180), double.SinPi(azimuth / 180), double.TanPi(beam / 180.0));
                var range = up < 0 ? -1 / up : double.PositiveInfinity;
                foreach (var crate in crates)
                {
                    var (west, eastern) = ((crate.MinX - x) / east, (crate.MaxX - x) / east);
                    var (south, northern) = ((crate.MinY - y) / north, (crate.MaxY - y) / north);
                    var enters = Math.Max(Math.Min(west, eastern), Math.Min(south, northern));
                    if (enters > 0 && enters < Math.Min(Math.Max(west, eastern), Math.Max(south, northern))
                        && 1 + up * enters < 1.5)
                        range = Math.Min(range, enters);
                }
                if (range < 25)
                    yield return (x + east * range, y + north * range, 1 + up * range);
            }
        }
    }

    /// <summary>So far along a route, or its end.</summary>
    public static Place Along(this RouteAnswer route, double metres)
    {
        var before = route.Waypoints!.Last(waypoint => waypoint.DistanceMetres <= metres);
        if (route.Waypoints!.FirstOrDefault(waypoint => waypoint.DistanceMetres > metres) is not { } after)
            return new(before.X, before.Y);
        var share = (metres - before.DistanceMetres) / (after.DistanceMetres - before.DistanceMetres);
        return new(double.Lerp(before.X, after.X, share), double.Lerp(before.Y, after.Y, share));
    }

    private static double Hills(double x, double y) => 3.3 * Math.Sin(x / 8) * Math.Cos(y / 11);
}
