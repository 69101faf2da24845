using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Neighbours;

/// <summary>
/// A k-d tree whose leaves hold one vector's worth of points. A point is named by its slot: leaf × 8 + lane. The layout is
/// the same on every processor, so any worker can build a tile again and number its nodes alike.
/// </summary>
/// <param name="dropsCopies">Whether points of equal position and tag become one. The tags must then be LAS classes.</param>
internal sealed class KdTree(bool dropsCopies = false)
{
    public const int LeafSize = 8;

    /// <summary>Node 0 is unused, so that siblings differ only in their last bit.</summary>
    public const int Root = 1;

    /// <summary>Each of three 32-bit coordinates can be halved 32 times, and a bucket a few times more.</summary>
    public const int MaxDepth = 112;

    /// <summary>
    /// Above this many points, a node is split at the middle of its box, which is quick. Below, it is split by count, which
    /// fills the leaves.
    /// </summary>
    private const int BucketSize = 64;

    private readonly Buffer<Node> nodes = new();
    private readonly Buffer<TaggedPoint> slots = new(), spare = new();
    private readonly Buffer<int> leafNodes = new();
    private readonly int[] keys = new int[BucketSize], ranks = new int[BucketSize];

    /// <summary>What an empty slot holds: farther from any point than any other point is.</summary>
    public static TaggedPoint Vacant => new(1 << 30, 1 << 30, 1 << 30, 0);

    public int Count { get; private set; }

    public int Leaves => leafNodes.Count;

    public ReadOnlySpan<Node> Nodes => nodes.Span;

    public ReadOnlySpan<TaggedPoint> Slots => slots.Span;

    /// <summary>The slots of a tree that was built from a survey's points.</summary>
    public ReadOnlySpan<LocalPoint> Points => MemoryMarshal.Cast<TaggedPoint, LocalPoint>(Slots);

    public int NodeOfLeaf(int leaf) => leafNodes[leaf];

    /// <summary>The slot of a point that is in the tree.</summary>
    public int SlotOf(LocalPoint point) =>
        SlotOf(point.TaggedWithClass(), Root) ?? throw new ArgumentException($"{point} is not in the tree.");

    /// <summary>Builds from a survey's points, whose classes become the tags. Overwrites <paramref name="points"/>.</summary>
    public void Build(Span<LocalPoint> points) => Build(MemoryMarshal.Cast<LocalPoint, TaggedPoint>(points));

    /// <summary>Overwrites <paramref name="points"/>.</summary>
    public void Build(Span<TaggedPoint> points)
    {
        Count = points.Length;
        slots.Clear();
        leafNodes.Clear();
        nodes.Resize(Root + 1);
        if (!points.IsEmpty)
            Split(Root, parent: 0, points, spare.Resize(points.Length), dropsCopies);
    }

    private int? SlotOf(TaggedPoint point, int index) => nodes[index] switch
    {
        var node when node.SquaredDistanceTo(point) > 0 => null,
        { Children: 0, AxisOrLeaf: var leaf } =>
            Slots.Slice(leaf * LeafSize, LeafSize).IndexOf(point) is var lane and >= 0 ? leaf * LeafSize + lane : null,
        var node => SlotOf(point, node.Children) ?? SlotOf(point, node.Children + 1),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int node, int parent, Span<TaggedPoint> points, Span<TaggedPoint> room, bool mayHoldCopies)
    {
        if (mayHoldCopies && points.Length <= BucketSize)
        {
            points = WithoutCopies(points);
            mayHoldCopies = false;
        }
        var (low, high) = Extent(points);
        if (points.Length <= LeafSize)
        {
            nodes[node] = new(TaggedPoint.From(low), TaggedPoint.From(high), parent, Children: 0, AxisOrLeaf: leafNodes.Count);
            leafNodes.Add(node);
            var leaf = slots.Extend(LeafSize);
            for (var lane = 0; lane < LeafSize; lane++)
                leaf[lane] = lane < points.Length ? points[lane] : Vacant;
            return;
        }

        var size = high - low;
        var axis = size[0] >= size[1] && size[0] >= size[2] ? 0 : size[1] >= size[2] ? 1 : 2;
        var (min, length) = (low[axis], size[axis]);
        if (length == 0 && mayHoldCopies)
        {
            Split(node, parent, OnePerTag(points), room, mayHoldCopies: false);
            return;
        }
        room = room[..points.Length];
        var left = points.Length <= BucketSize ? SplitByCount(points, room, axis, min, length)
            : length > 0 ? SplitAt(points, room, axis, min + length / 2)
            : SplitCoincident(points, room);
        var children = nodes.Count;
        nodes.Extend(2);
        nodes[node] = new(TaggedPoint.From(low), TaggedPoint.From(high), parent, children, axis);
        Split(children, node, room[..left], points[..left], mayHoldCopies);
        Split(children + 1, node, room[left..], points[left..], mayHoldCopies);
    }

    /// <summary>
    /// Splitting a box never separates two copies, so they end up in one bucket, where comparing all pairs is cheap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<TaggedPoint> WithoutCopies(Span<TaggedPoint> points)
    {
        var hashes = keys.AsSpan(0, points.Length);
        for (var i = 0; i < points.Length; i++)
            hashes[i] = points[i].X * 0x2C1B3C6D + points[i].Y * 0x297A2D39 + points[i].Z;
        var matches = Vector256<int>.Zero;
        for (var start = 0; start < points.Length; start += 16)
        {
            Vector256<int> first = Vector256.Create(keys, start), second = Vector256.Create(keys, start + 8);
            foreach (var hash in hashes[start..])
                matches -= Vector256.Equals(first, Vector256.Create(hash)) + Vector256.Equals(second, Vector256.Create(hash));
        }
        if (Vector256.Sum(matches) == points.Length)
            return points;

        var kept = 0;
        for (var i = 0; i < points.Length; i++)
        {
            if (!hashes[..kept].Contains(hashes[i]) || !points[..kept].Contains(points[i]))
                (points[kept], hashes[kept++]) = (points[i], hashes[i]);
        }
        Count -= points.Length - kept;
        return points[..kept];
    }

    /// <summary>For any number of points in one position.</summary>
    private Span<TaggedPoint> OnePerTag(Span<TaggedPoint> points)
    {
        Span<bool> seen = stackalloc bool[PointClasses.Count];
        var kept = 0;
        foreach (var point in points)
        {
            if (!seen[point.Tag])
                (seen[point.Tag], points[kept++]) = (true, point);
        }
        Count -= points.Length - kept;
        return points[..kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<int> Low, Vector128<int> High) Extent(ReadOnlySpan<TaggedPoint> points)
    {
        var lanes = MemoryMarshal.Cast<TaggedPoint, Vector128<int>>(points);
        Vector128<int> low = lanes[0], high = low;
        foreach (var point in lanes)
        {
            low = Vector128.Min(low, point);
            high = Vector128.Max(high, point);
        }
        return (low, high);
    }

    /// <summary>
    /// Each point is written to both ends and one end advances. This avoids a branch that cannot be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SplitAt(ReadOnlySpan<TaggedPoint> points, Span<TaggedPoint> into, int axis, int middle)
    {
        var (left, right) = (0, points.Length - 1);
        var wholes = MemoryMarshal.Cast<TaggedPoint, Vector128<int>>(into);
        var sources = MemoryMarshal.Cast<TaggedPoint, Vector128<int>>(points);
        var done = 0;
        // Reading four before writing any lets the reads overlap.
        for (; done + 4 <= points.Length; done += 4)
        {
            Vector128<int> a = sources[done], b = sources[done + 1], c = sources[done + 2], d = sources[done + 3];
            int first = Side(points[done], axis, middle), second = Side(points[done + 1], axis, middle);
            int third = Side(points[done + 2], axis, middle), fourth = Side(points[done + 3], axis, middle);
            Place(wholes, a, first, ref left, ref right);
            Place(wholes, b, second, ref left, ref right);
            Place(wholes, c, third, ref left, ref right);
            Place(wholes, d, fourth, ref left, ref right);
        }
        for (; done < points.Length; done++)
            Place(wholes, sources[done], Side(points[done], axis, middle), ref left, ref right);
        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Side(in TaggedPoint point, int axis, int middle) => (middle - TaggedPoint.Along(point, axis)) >>> 31;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(Span<Vector128<int>> into, Vector128<int> point, int side, ref int left, ref int right)
    {
        into[left] = into[right] = point;
        left += 1 - side;
        right -= side;
    }

    private static int SplitCoincident(ReadOnlySpan<TaggedPoint> points, Span<TaggedPoint> into)
    {
        points.CopyTo(into);
        return points.Length / 2;
    }

    /// <summary>Sorts along the axis by counting, for each point, the keys below its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SplitByCount(ReadOnlySpan<TaggedPoint> points, Span<TaggedPoint> into, int axis, int min, int length)
    {
        var coarsening = Math.Max(0, BitOperations.Log2((uint)length) - 24);
        var ownKeys = keys.AsSpan(0, points.Length);
        for (var i = 0; i < points.Length; i++)
            ownKeys[i] = ((TaggedPoint.Along(points[i], axis) - min) >> coarsening) * BucketSize + i;
        for (var start = 0; start < points.Length; start += 16)
        {
            Vector256<int> first = Vector256.Create(keys, start), second = Vector256.Create(keys, start + 8);
            Vector256<int> belowFirst = default, belowSecond = default;
            foreach (var key in ownKeys)
            {
                belowFirst -= Vector256.GreaterThan(first, Vector256.Create(key));
                belowSecond -= Vector256.GreaterThan(second, Vector256.Create(key));
            }
            belowFirst.CopyTo(ranks, start);
            belowSecond.CopyTo(ranks, start + 8);
        }
        for (var i = 0; i < points.Length; i++)
            Unsafe.As<TaggedPoint, Vector128<int>>(ref into[ranks[i]]) = TaggedPoint.Load(points[i]);
        var leaves = (points.Length + LeafSize - 1) / LeafSize;
        return points.Length * (leaves / 2) / leaves;
    }

    /// <param name="Children">The first of two, or 0 at a leaf.</param>
    public readonly record struct Node(TaggedPoint Low, TaggedPoint High, int Parent, int Children, int AxisOrLeaf)
    {
        // Fields, so that a search can point into them without a copy.
        public readonly TaggedPoint Low = Low, High = High;

        public long SquaredDistanceTo(TaggedPoint point) =>
            point.SquaredDistanceTo(TaggedPoint.From(Vector128.Min(Vector128.Max(point.Lanes, Low.Lanes), High.Lanes)));
    }
}
