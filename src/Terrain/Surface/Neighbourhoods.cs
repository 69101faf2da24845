using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Each node's nearest others in plan, on its storey and within the safety distance. Distance in 3D would separate the top of a
/// cliff from its foot.
/// </summary>
internal sealed class Neighbourhoods
{
    private const int NodeBits = 24;

    private readonly KdTree tree = new();
    private readonly LeafSearch search;
    private readonly Buffer<TaggedPoint> flat = new();
    private readonly Buffer<int> lists = new(), counts = new(), order = new();
    private readonly long[] keys;
    private readonly long squaredSafety;

    public Neighbourhoods(int neighbours, int safetyDistance)
    {
        keys = new long[neighbours + 1];
        search = new(tree, keys.Length);
        squaredSafety = (long)safetyDistance * safetyDistance;
    }

    /// <summary>All nodes, in an order that keeps neighbours together.</summary>
    public ReadOnlySpan<int> Order => order.Span;

    /// <summary>Nearest first, without the node itself.</summary>
    public ReadOnlySpan<int> Of(int node, int maxCount) => lists.Span.Slice(node * keys.Length, Math.Min(maxCount, counts[node]));

    public void Find(ReadOnlySpan<GroundNode> nodes, CancellationToken cancellation)
    {
        // Each node is tagged with its index, which also breaks ties.
        var points = flat.Resize(nodes.Length);
        for (var node = 0; node < nodes.Length; node++)
            points[node] = new(nodes[node].X, nodes[node].Y, 0, Tag: node);
        tree.Build(points);
        lists.Clear();
        lists.Resize(nodes.Length * keys.Length);
        counts.Resize(nodes.Length);
        order.Clear();

        for (var leaf = 0; leaf < tree.Leaves; leaf++)
        {
            cancellation.ThrowIfCancellationRequested();
            var members = tree.Slots.Slice(leaf * KdTree.LeafSize, KdTree.LeafSize);
            var firstVacant = members.IndexOf(KdTree.Vacant);
            var size = firstVacant < 0 ? members.Length : firstVacant;
            search.Find(leaf, (1 << size) - 1);
            for (var lane = 0; lane < size; lane++)
                Keep(members[lane].Tag, lane, nodes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int node, int lane, ReadOnlySpan<GroundNode> nodes)
    {
        var found = search.Found;
        var slots = tree.Slots;
        var (centre, sorted, count) = (nodes[node], keys, 0);
        for (var at = lane; at < found.Length; at += KdTree.LeafSize)
        {
            var other = slots[found[at]].Tag;
            ref readonly var near = ref nodes[other];
            var square = near.SquaredDistanceTo(centre.X, centre.Y);
            if (other == node || square >= squaredSafety || (near.IsDeck != centre.IsDeck && !near.Storey.Meets(centre.Storey)))
                continue;
            // Insertion sort, since they arrive almost in order.
            var (key, place) = (square << NodeBits | (uint)other, count++);
            for (; place > 0 && sorted[place - 1] > key; place--)
                sorted[place] = sorted[place - 1];
            sorted[place] = key;
        }
        var list = lists.Span.Slice(node * keys.Length, count);
        for (var rank = 0; rank < list.Length; rank++)
            list[rank] = (int)sorted[rank] & ((1 << NodeBits) - 1);
        counts[node] = count;
        order.Add(node);
    }
}
