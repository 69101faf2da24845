using System.Collections.Concurrent;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>A survey's points in the store, found by area. Safe for many threads; each reads through its own <see cref="BlockReader"/>.</summary>
internal sealed class ScatteredSurvey(IStore store, SurveyKeys keys)
{
    private const int MostCachedBlocks = 1 << 20;

    private readonly ConcurrentDictionary<int, RunIndex> indexes = new();
    private int cachedBlocks;

    public IStore Store => store;

    public SurveyKeys Keys => keys;

    public SurveyManifest Manifest { get; } = Documents.Load<SurveyManifest>(store, keys.Manifest);

    public Box Box => Manifest.Runs.Aggregate(Box.Empty, (box, run) => box.Union(run));

    /// <summary>Makes a survey of finished runs.</summary>
    public static SurveyManifest Describe(IStore store, SurveyKeys keys, int runs, Georeference georeference)
    {
        var (boxes, samples, points) = (new Box[runs], new SampleCells(), 0L);
        for (var run = 0; run < runs; run++)
        {
            var index = RunIndex.Load(store, keys.Index(run));
            boxes[run] = index.Box;
            points += index.Blocks.Sum(block => (long)block.Count);
            Array.ForEach(index.Samples, samples.Offer);
        }
        return new(georeference, points, boxes, samples.ToArray());
    }

    public RunIndex Index(int run)
    {
        if (indexes.TryGetValue(run, out var index))
            return index;
        index = RunIndex.Load(store, keys.Index(run));
        if (Interlocked.Add(ref cachedBlocks, index.Blocks.Length) > MostCachedBlocks)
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
}
