using NavCluster.Building.Filtering;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Preparing;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Tests;

/// <summary>Generated clouds, and a way to put them through one filter.</summary>
internal static class FilterCases
{
    /// <summary>Sparse ground about the origin, a dense clump, a lattice full of ties, copies, and strays far away.</summary>
    public static List<Point> Uneven(int seed)
    {
        var random = new Random(seed);
        int[] classes = [0, 1, 1, 2, 2, 5, 6, 7];
        Point Within(int reach, int spacing) =>
            new(Along(reach) * spacing, Along(reach) * spacing, Along(reach / 8) * spacing, random.GetItems(classes, 1)[0]);
        int Along(int reach) => random.Next(-reach, reach + 1);
        IEnumerable<Point> Some(int max, int reach, int spacing) =>
            Enumerable.Range(0, random.Next(max)).Select(_ => Within(reach, spacing));

        List<Point> points =
            [Within(9, 1), .. Some(300, 20_000, 1), .. Some(200, 400, 1), .. Some(150, 8, 500), .. Some(5, 700_000, 1)];
        return [.. points, .. random.GetItems([.. points], 30)];
    }

    /// <summary>Unlabelled hills with a point a square metre, and an 8 m roof at every 40 m.</summary>
    public static List<Point> Town(int metres)
    {
        var random = new Random(metres);
        return [.. Enumerable.Range(0, metres * metres).Select(i =>
        {
            var (x, y) = (i % metres * 1000 + random.Next(1000), i / metres * 1000 + random.Next(1000));
            var point = new Point(x, y, (int)(2000 * Math.Sin(x / 30_000.0) * Math.Cos(y / 40_000.0)) + random.Next(30), 0);
            return IsRoof(point) ? point with { Z = 8000 } : point;
        })];
    }

    public static bool IsRoof(Point point) =>
        point.X % 40_000 is > 16_000 and < 24_000 && point.Y % 40_000 is > 16_000 and < 24_000;

    /// <summary>The distinct points that come out, in order. They go in shuffled, as three runs.</summary>
    public static List<Point> Through(Filter filter, IEnumerable<Point> points, int tileLevel)
    {
        var (store, keys, shuffled) = (new MemoryStore(), new SurveyKeys("input"), points.ToArray());
        new Random(tileLevel).Shuffle(shuffled);
        var writer = new RunWriter(store);
        for (var run = 0; run < 3; run++)
        {
            writer.Begin(keys, run);
            for (var i = run; i < shuffled.Length; i += 3)
                writer.Add(shuffled[i]);
            writer.Finish();
        }
        TerrainDocuments.Default.Save(store, keys.Manifest, ScatteredSurvey.Describe(store, keys, 3, new(new()), []));

        // Tiles are that small wherever there is a point, and wider across the emptiness between.
        var tiling = new Tiling(Math.Max(tileLevel, filter.Tiling.MaxLevel - 3), tileLevel, 1, 0);
        var stage = new FilterStage(store, keys, filter, tiling);
        for (var next = stage.Advance(null); next is not null; next = stage.Advance(next.Kind))
        {
            for (var tile = next.Steps - 1; tile >= 0; tile--)
                stage.Run(next.Kind, tile, default);
        }

        var (output, found) = (new ScatteredSurvey(store, stage.Output), new SortedSet<Point>());
        new BlockReader(output)
            .Read(output.Box, default, batch => found.UnionWith(batch.ToArray().Select(point => point.In(default))));
        return [.. found];
    }

    public static (double[] X, double[] Y, double[] Z) Metres(IReadOnlyList<Point> points) =>
        ([.. points.Select(p => p.X / 1000.0)], [.. points.Select(p => p.Y / 1000.0)], [.. points.Select(p => p.Z / 1000.0)]);
}
