using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>The blocks that one step of scattering wrote, in quadtree order.</summary>
/// <param name="counts">Of the points of each of the classes. Format 1 has none.</param>
public sealed class RunIndex(PointBlock[] blocks, SampleCell[] samples, int[] classes, long[] counts)
{
    private const int GroupSize = 32;

    private readonly Box[] groups =
        [.. blocks.Chunk(GroupSize).Select(group => group.Aggregate(Box.Empty, (box, block) => box.Union(block.Box)))];

    public PointBlock[] Blocks => blocks;

    public SampleCell[] Samples => samples;

    public int[] Classes => classes;

    public long[] Counts => counts;

    public Box Box => groups.Aggregate(Box.Empty, (box, group) => box.Union(group));

    public static RunIndex Load(IStore store, string key)
    {
        var blob = new BlobReader(store, key);
        var (blocks, samples, classes) = (blob.Array<PointBlock>(), blob.Array<SampleCell>(), blob.Array<int>());
        return new(blocks, samples, classes, blob.Format == 1 ? [] : blob.Array<long>());
    }

    public void Save(IStore store, string key) =>
        new BlobWriter().Begin().Array<PointBlock>(blocks).Array<SampleCell>(samples).Array<int>(classes).Array<long>(counts)
            .Save(store, key);

    public List<PointBlock> Overlapping(Box area)
    {
        List<PointBlock> found = [];
        for (var group = 0; group < groups.Length; group++)
        {
            if (!groups[group].Overlaps(area))
                continue;
            foreach (ref var block in blocks.AsSpan(group * GroupSize, Math.Min(GroupSize, blocks.Length - group * GroupSize)))
            {
                if (block.Box.Overlaps(area))
                    found.Add(block);
            }
        }
        return found;
    }
}
