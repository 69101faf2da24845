using NavCluster.Surveys;
using NavCluster.Terrain.Ground;

namespace NavCluster.Terrain.Tests.Ground;

/// <summary>A point in millimetres, and whether it truly is ground.</summary>
internal readonly record struct Labelled(int X, int Y, int Z, bool IsGround)
{
    public static bool[] Detect(IReadOnlyList<Labelled> points, long originX = 0, long originY = 0)
    {
        if (points.Count == 0)
            return [];
        var detector = new GroundDetector(
            originX, originY, points.Min(p => p.X), points.Min(p => p.Y), points.Max(p => p.X), points.Max(p => p.Y));
        foreach (var point in points)
            detector.Add(point.X, point.Y, point.Z);
        var surface = detector.Build();
        return [.. points.Select(point => surface.IsGround(point.X, point.Y, point.Z))];
    }

    /// <summary>Reads a survey in metres, from the corner of the kilometre square in which it begins.</summary>
    public static List<Labelled> Read(Stream stream, string name)
    {
        var file = PointFile.Open(stream, name, new());
        var points = file.Split(long.MaxValue).SelectMany(part => file.Read(part, new()))
            .SelectMany(batch => Enumerable.Range(0, batch.Count)
                .Select(i => (X: batch.X[i], Y: batch.Y[i], Z: batch.Z[i], Class: batch.Class[i])))
            .ToList();
        var (east, north) = (Math.Floor(points[0].X / 1000) * 1000, Math.Floor(points[0].Y / 1000) * 1000);
        return points.ConvertAll(p => Of(p.X - east, p.Y - north, p.Z, p.Class == 2));
    }

    /// <summary>Scatters points over a square, with 2 cm of noise.</summary>
    public static List<Labelled> Scatter(
        double side, double density, Func<double, double, Random, (double Z, bool IsGround)> echo, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, (int)(side * side * density)).Select(_ =>
        {
            var (x, y) = (side * random.NextDouble(), side * random.NextDouble());
            var (z, isGround) = echo(x, y, random);
            return Of(x, y, z + 0.05 * (random.NextDouble() - random.NextDouble()), isGround);
        })];
    }

    private static Labelled Of(double x, double y, double z, bool isGround) =>
        new((int)Math.Round(x * 1000), (int)Math.Round(y * 1000), (int)Math.Round(z * 1000), isGround);
}
