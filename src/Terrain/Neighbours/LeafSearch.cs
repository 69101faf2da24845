using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;
using static NavCluster.Terrain.Neighbours.SortingNetworks;

namespace NavCluster.Terrain.Neighbours;

/// <summary>
/// Finds the nearest points to all eight points of a leaf at once, one in each vector lane. A point counts as its own
/// neighbour.
/// </summary>
/// <remarks>
/// A candidate is one 32-bit key: the leading bits of its squared distance as a float, then a tag that names it. Each lane
/// keeps its smallest keys sorted by minimum and maximum alone, with no branch. One key more than wanted is kept; where that one
/// is too close to the last to tell them apart, <see cref="ExactSearch"/> decides the lane. So the set found is always exact,
/// though near ties within it may be out of order.
/// </remarks>
internal sealed class LeafSearch(KdTree tree, int wanted)
{
    private const int Lanes = KdTree.LeafSize;
    private const int TagBits = 10;
    private const int TagMask = (1 << TagBits) - 1;

    /// <summary>Keys this far apart belong to different distances, whatever rounding and tags did to them.</summary>
    private const int SureGap = 2 << TagBits;

    private const int Infinity = 0x7F800000;

    private readonly ExactSearch exact = new(tree, wanted);
    private readonly Vector256<int>[] best = new Vector256<int>[wanted / 4 * 4 + 4];
    private readonly int[] pending = new int[KdTree.MaxDepth];
    private readonly Vector256<int>[] pendingDistances = new Vector256<int>[KdTree.MaxDepth];
    private readonly int[] found = new int[wanted * Lanes];
    private Vector256<int> x, y, z, asked;
    private SlotsByTag slotOfTag;

    /// <summary>Slots by rank, then lane. Where the tree has too few points, a lane's own slot fills the rest.</summary>
    public ReadOnlySpan<int> Found => found;

    /// <summary>
    /// For each lane, a little more than the squared distance to the last point found; infinite if too few were.
    /// </summary>
    public Vector256<float> SquaredReach { get; private set; }

    /// <param name="lanes">A bit for each lane to search from. The others find only themselves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int leaf, int lanes)
    {
        var own = tree.Slots.Slice(leaf * Lanes, Lanes);
        var queries = PointsWide.Load(own);
        (x, y, z) = (queries.X, queries.Y, queries.Z);
        asked = Vector256.GreaterThan(Vector256.Create(lanes) & Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128), default);
        best.AsSpan().Fill(Vector256.Create(Infinity - 2 * SureGap));

        var complete = tree.Count > wanted && Walk(leaf);
        var unsure = complete
            ? (int)Vector256.LessThan(best[wanted] - best[wanted - 1], Vector256.Create(SureGap)).ExtractMostSignificantBits()
            : -1;
        SquaredReach =
            (tree.Count > wanted ? best[wanted - 1] + Vector256.Create(SureGap) : Vector256.Create(Infinity)).AsSingle();

        var tags = MemoryMarshal.Cast<Vector256<int>, int>(best.AsSpan(0, wanted));
        var slots = found.AsSpan(0, tags.Length);
        for (var first = 0; first < tags.Length; first += Lanes)
        {
            var rank = tags.Slice(first, Lanes);
            var into = slots.Slice(first, Lanes);
            (into[0], into[1], into[2], into[3]) = (SlotOf(rank[0]), SlotOf(rank[1]), SlotOf(rank[2]), SlotOf(rank[3]));
            (into[4], into[5], into[6], into[7]) = (SlotOf(rank[4]), SlotOf(rank[5]), SlotOf(rank[6]), SlotOf(rank[7]));
        }
        for (var lane = 0; ((unsure | ~lanes) & 0xFF) >> lane != 0; lane++)
        {
            if ((lanes >> lane & 1) == 0)
                Replace(leaf, lane, []);
            else if ((unsure >> lane & 1) != 0)
                Replace(leaf, lane, exact.Find(own[lane], (long)Math.Min(SquaredReach[lane], 1L << 59)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(int key) => slotOfTag[key & TagMask];

    private void Replace(int leaf, int lane, ReadOnlySpan<int> slots)
    {
        for (var rank = 0; rank < wanted; rank++)
            found[rank * Lanes + lane] = rank < slots.Length ? slots[rank] : leaf * Lanes + lane;
    }

    /// <summary>Visits the leaf, then what lies under each of its ancestors' siblings. False if the tags ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Walk(int leaf)
    {
        var nodes = tree.Nodes;
        Span<int> stack = pending;
        Span<Vector256<int>> distances = pendingDistances;
        ref readonly var from = ref tree.Slots[leaf * Lanes];
        var visits = 1;
        var bound = Visit(leaf, 0);
        for (var ancestor = tree.NodeOfLeaf(leaf); ancestor != KdTree.Root; ancestor = nodes[ancestor].Parent)
        {
            var next = ancestor ^ 1;
            var distance = SquaredDistanceTo(nodes[next]);
            for (var depth = 0; ; next = stack[depth], distance = distances[depth])
            {
                while (Vector256.GreaterThanAny(bound, distance))
                {
                    ref readonly var node = ref nodes[next];
                    if (node.Children == 0)
                    {
                        if (visits == (1 << TagBits) / Lanes)
                            return false;
                        bound = Visit(node.AxisOrLeaf, visits++);
                        break;
                    }
                    var (axis, left) = (node.AxisOrLeaf, node.Children);
                    next = left + ((TaggedPoint.Along(nodes[left].High, axis) - TaggedPoint.Along(from, axis)) >>> 31);
                    distance = SquaredDistanceTo(nodes[next]);
                    distances[depth] = SquaredDistanceTo(nodes[next ^ 1]);
                    stack[depth++] = next ^ 1;
                }
                if (--depth < 0)
                    break;
            }
        }
        return true;
    }

    /// <summary>Offers a leaf's points to every lane. Returns the key beyond which nothing matters any more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<int> Visit(int leaf, int visit)
    {
        (Vector256.Create(leaf * Lanes) + Vector256<int>.Indices).CopyTo(slotOfTag[(visit * Lanes)..]);
        var points = tree.Slots.Slice(leaf * Lanes, Lanes);
        var tag = Vector256.Create(visit * Lanes);
        Vector256<int> a = Key(points[0], tag, 0), b = Key(points[1], tag, 1), c = Key(points[2], tag, 2);
        Vector256<int> d = Key(points[3], tag, 3), e = Key(points[4], tag, 4), f = Key(points[5], tag, 5);
        Vector256<int> g = Key(points[6], tag, 6), h = Key(points[7], tag, 7);
        Sort(ref a, ref b, ref c, ref d);
        Sort(ref e, ref f, ref g, ref h);
        foreach (ref var four in MemoryMarshal.Cast<Vector256<int>, Four>(best.AsSpan()))
        {
            Vector256<int> p = four[0], q = four[1], r = four[2], s = four[3];
            Merge(ref p, ref q, ref r, ref s, ref a, ref b, ref c, ref d);
            Merge(ref p, ref q, ref r, ref s, ref e, ref f, ref g, ref h);
            (four[0], four[1], four[2], four[3]) = (p, q, r, s);
        }
        return (best[wanted - 1] + Vector256.Create(SureGap)) & asked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<int> Key(in TaggedPoint point, Vector256<int> tag, int lane) =>
        (SquaredLength(Vector256.Create(point.X) - x, Vector256.Create(point.Y) - y, Vector256.Create(point.Z) - z)
            & Vector256.Create(~TagMask)) | tag | Vector256.Create(lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<int> SquaredDistanceTo(in KdTree.Node node) =>
        SquaredLength(Gap(x, node.Low.X, node.High.X), Gap(y, node.Low.Y, node.High.Y), Gap(z, node.Low.Z, node.High.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Gap(Vector256<int> at, int low, int high) =>
        Vector256.Min(Vector256.Max(at, Vector256.Create(low)), Vector256.Create(high)) - at;

    /// <summary>The bits of a float that is not negative sort as the float does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> SquaredLength(Vector256<int> dx, Vector256<int> dy, Vector256<int> dz)
    {
        Vector256<float> a = Vector256.ConvertToSingle(dx), b = Vector256.ConvertToSingle(dy), c = Vector256.ConvertToSingle(dz);
        return Vector256.MultiplyAddEstimate(a, a, Vector256.MultiplyAddEstimate(b, b, c * c)).AsInt32();
    }

    [InlineArray(4)]
    private struct Four
    {
        private Vector256<int> first;
    }

    [InlineArray(1 << TagBits)]
    private struct SlotsByTag
    {
        private int first;
    }
}
