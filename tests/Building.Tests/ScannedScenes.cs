using NavCluster.Terrain.Geometry;

namespace NavCluster.Building.Tests;

/// <summary>What a spinning scanner at the origin sees of some planes, with a centimetre of noise.</summary>
internal static class ScannedScenes
{
    /// <summary>Ground 1.5 m below the scanner that rises to the east, and a wall to the north.</summary>
    public static List<Point> Yard(double degrees) =>
        Sweep(32, 25, (double.TanPi(degrees / 180) / 1.5, 0, -1 / 1.5), (0, 1 / 4.0, 0));

    /// <param name="planes">Each holds the positions whose dot product with it is one.</param>
    public static List<Point> Sweep(int beams, double elevation, params (double X, double Y, double Z)[] planes)
    {
        var random = new Random(beams);
        List<Point> points = [];
        for (var ray = 0; ray < beams * 900; ray++)
        {
            var (up, across) = double.SinCosPi((2.0 * (ray % beams) / Math.Max(1, beams - 1) - 1) * elevation / 180);
            var (north, east) = double.SinCosPi(ray / beams / 450.0);
            var (x, y) = (east * across, north * across);
            var range = 1 / planes.Max(plane => plane.X * x + plane.Y * y + plane.Z * up);
            if (range is <= 0 or > 40)
                continue;
            range += 0.02 * (random.NextDouble() - 0.5);
            points.Add(new(Point.Millimetres(x * range), Point.Millimetres(y * range), (int)Point.Millimetres(up * range), 0));
        }
        return points;
    }
}
