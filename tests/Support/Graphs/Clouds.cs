using NavCluster.Terrain.Geometry;

namespace NavCluster.Tests;

/// <summary>Seeded clouds, each hard for a neighbour search in its own way.</summary>
internal static class Clouds
{
    private static readonly string[] Shapes = ["hills", "duplicates", "grid", "collinear", "far", "uneven", "column"];

    public static TheoryData<string, int> Cases =>
        [.. from shape in Shapes from seed in Enumerable.Range(1, 3) select (shape, seed)];

    public static List<Point> Make(string shape, int seed, int count = 900)
    {
        var random = new Random(seed);
        Point Hill(int west, int side)
        {
            var (x, y) = (west + random.Next(side), random.Next(side) - side / 2);
            var z = (int)(2000 * Math.Sin(x / 5000.0) * Math.Cos(y / 7000.0)) + random.Next(60);
            return new(x, y, z, random.Next(12) == 0 ? 5 : 2);
        }
        List<Point> Many(int number, Func<int, Point> make) => [.. Enumerable.Range(0, number).Select(make)];

        return shape switch
        {
            "hills" => Many(count, _ => Hill(-15_000, 30_000)),
            "duplicates" =>
                Many(count, _ => new(random.Next(14) * 700, random.Next(14) * 700, random.Next(2) * 50, 2 + random.Next(2))),
            "grid" => Many(count, i => new(i % 30 * 1000 - 9000, i / 30 * 1000, i % 30 * 100 * (seed - 1), 2)),
            "collinear" => Many(count, i => i < count / 2 ? new(i * 300, i * 300, 0, 2) : Hill(20_000, 20_000)),
            "far" =>
            [
                .. Many(count, _ => Hill(0, 30_000)),
                .. Many(4, _ => Hill(1_000_000_000, 2000)),
                .. Many(3, _ => Hill(-90_000, 1500)),
                new(5000, 5000, 30_000_000, 2),
            ],
            "uneven" => Many(count, i => i % 3 == 0 ? Hill(-40_000, 80_000) : Hill(3500, 1200)),
            "column" => Many(count, i =>
                i < count / 3 ? new(4096, 0, i * 10, 2)
                : i < count / 2 ? new(9000, 0, 0, i % 256)
                : Hill(0, 16_000)),
            _ => throw new ArgumentException(shape),
        };
    }
}
