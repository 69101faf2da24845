using System.Collections.Concurrent;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Terrain.Scatter;

/// <summary>
/// A survey's points in the store, found by area. Safe for many threads; each reads through its own <see cref="BlockReader"/>.
/// </summary>
public sealed class ScatteredSurvey(IStore store, SurveyKeys keys)
{
    /// <summary>
    /// A halo's width, in sides of the square that holds the wanted number of points on average. It affects only speed.
    /// </summary>
    private const double HaloFactor = 1.8;

    private const int MaxCachedBlocks = 1 << 20;

    private readonly ConcurrentDictionary<int, RunIndex> indexes = new();
    private int cachedBlocks;

    public IStore Store => store;

    public SurveyKeys Keys => keys;

    public SurveyManifest Manifest { get; } = TerrainDocuments.Default.Load<SurveyManifest>(store, keys.Manifest);

    public Box Box => Manifest.Runs.Aggregate(Box.Empty, (box, run) => box.Union(run));

    /// <summary>Makes a survey of finished runs.</summary>
    public static SurveyManifest Describe(IStore store, SurveyKeys keys, int runs, Georeference georeference, string[] warnings)
    {
        var (boxes, samples, classes, points) = (new Box[runs], new SampleCells(), new SortedSet<int>(), 0L);
        Dictionary<int, long> counts = [];
        for (var run = 0; run < runs; run++)
        {
            var index = RunIndex.Load(store, keys.Index(run));
            boxes[run] = index.Box;
            points += index.Blocks.Sum(block => (long)block.Count);
            Array.ForEach(index.Samples, samples.Offer);
            classes.UnionWith(index.Classes);
            foreach (var (code, count) in index.Classes.Zip(index.Counts))
                counts[code] = counts.GetValueOrDefault(code) + count;
        }
        return new(georeference, points, boxes, samples.ToArray(), [.. classes], warnings, counts);
    }

    public RunIndex Index(int run)
    {
        if (indexes.TryGetValue(run, out var index))
            return index;
        index = RunIndex.Load(store, keys.Index(run));
        if (Interlocked.Add(ref cachedBlocks, index.Blocks.Length) > MaxCachedBlocks)
        {
            indexes.Clear();
            cachedBlocks = index.Blocks.Length;
        }
        return indexes[run] = index;
    }

    public IEnumerable<(int Run, List<PointBlock> Blocks)> Overlapping(Box area) =>
        Enumerable.Range(0, Manifest.Runs.Length)
            .Where(run => Manifest.Runs[run].Overlaps(area))
            .Select(run => (run, Index(run).Overlapping(area)));

    public double EstimatePoints(Box area) => Overlapping(area).Sum(run => run.Blocks.Sum(block => block.ShareOf(area)));

    /// <summary>A halo that holds that many nearest points for nearly every point of a tile.</summary>
    public int HaloForNeighbours(Square tile, int wanted) =>
        AffordableHalo(
            tile, (int)Math.Min(tile.Side, HaloFactor * tile.Side * Math.Sqrt(wanted / Math.Max(1, EstimatePoints(tile.Box)))));

    /// <summary>Halves a halo until it holds no more points than a tile may.</summary>
    public int AffordableHalo(Square tile, int halo)
    {
        var maxPoints = EstimatePoints(tile.Box) + TileLayout.MaxPoints;
        while (halo > 0 && EstimatePoints(tile.Box.Grown(halo)) > maxPoints)
            halo /= 2;
        return halo;
    }
}
