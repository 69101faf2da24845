using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Neighbours;

/// <summary>
/// A k-d tree whose leaves hold one vector's worth of points. A point is named by its slot: leaf × 8 + lane. The layout is
/// the same on every processor, so any worker can build a tile again and number its nodes alike.
/// </summary>
internal sealed class KdTree
{
    public const int LeafSize = 8;

    /// <summary>Node 0 is unused, so that siblings differ only in their last bit.</summary>
    public const int Root = 1;

    /// <summary>Each of three 32-bit coordinates can be halved 32 times, and a bucket a few times more.</summary>
    public const int Deepest = 112;

    /// <summary>Above this many points, boxes are halved, which is quick. Below, counts are, which fills the leaves.</summary>
    private const int BucketSize = 64;

    private readonly Buffer<Node> nodes = new();
    private readonly Buffer<LocalPoint> slots = new(), spare = new();
    private readonly Buffer<int> leafNodes = new();
    private readonly int[] keys = new int[BucketSize], ranks = new int[BucketSize];

    /// <summary>What an empty slot holds: farther from any point than any other point is.</summary>
    public static LocalPoint Vacant => new(1 << 30, 1 << 30, 1 << 30, 0);

    public int Count { get; private set; }

    public int Leaves => leafNodes.Count;

    public ReadOnlySpan<Node> Nodes => nodes.Span;

    public ReadOnlySpan<LocalPoint> Slots => slots.Span;

    public int NodeOfLeaf(int leaf) => leafNodes[leaf];

    /// <summary>The slot of a point that is in the tree.</summary>
    public int SlotOf(LocalPoint point) => SlotOf(point, Root) ?? throw new ArgumentException($"{point} is not in the tree.");

    /// <summary>Overwrites <paramref name="points"/>.</summary>
    public void Build(Span<LocalPoint> points)
    {
        Count = points.Length;
        slots.Clear();
        leafNodes.Clear();
        nodes.Resize(Root + 1);
        if (!points.IsEmpty)
            Split(Root, parent: 0, points, spare.Resize(points.Length));
    }

    private int? SlotOf(LocalPoint point, int index) => nodes[index] switch
    {
        var node when node.SquaredDistanceTo(point) > 0 => null,
        { Children: 0, AxisOrLeaf: var leaf } =>
            Slots.Slice(leaf * LeafSize, LeafSize).IndexOf(point) is var lane and >= 0 ? leaf * LeafSize + lane : null,
        var node => SlotOf(point, node.Children) ?? SlotOf(point, node.Children + 1),
    };

    private void Split(int node, int parent, Span<LocalPoint> points, Span<LocalPoint> room)
    {
        var (low, high) = Extent(points);
        if (points.Length <= LeafSize)
        {
            nodes[node] = new(low, high, parent, Children: 0, AxisOrLeaf: leafNodes.Count);
            leafNodes.Add(node);
            var leaf = slots.Extend(LeafSize);
            for (var lane = 0; lane < LeafSize; lane++)
                leaf[lane] = lane < points.Length ? points[lane] : Vacant;
            return;
        }

        var size = LocalPoint.From(high.Lanes - low.Lanes);
        var axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        var (least, length) = (LocalPoint.Along(low, axis), LocalPoint.Along(size, axis));
        var left = points.Length <= BucketSize ? SplitByCount(points, room, axis, least, length)
            : length > 0 ? SplitAt(points, room, axis, least + length / 2)
            : SplitCoincident(points, room);
        var children = nodes.Count;
        nodes.Extend(2);
        nodes[node] = new(low, high, parent, children, axis);
        Split(children, node, room[..left], points[..left]);
        Split(children + 1, node, room[left..], points[left..]);
    }

    private static (LocalPoint Low, LocalPoint High) Extent(ReadOnlySpan<LocalPoint> points)
    {
        var lanes = MemoryMarshal.Cast<LocalPoint, Vector128<int>>(points);
        Vector128<int> low = lanes[0], high = low;
        foreach (var point in lanes)
        {
            low = Vector128.Min(low, point);
            high = Vector128.Max(high, point);
        }
        return (LocalPoint.From(low), LocalPoint.From(high));
    }

    /// <summary>Each point is written to both ends and one end moves on, since a branch here would be a coin toss.</summary>
    private static int SplitAt(ReadOnlySpan<LocalPoint> points, Span<LocalPoint> into, int axis, int middle)
    {
        var (left, right) = (0, points.Length - 1);
        foreach (ref readonly var point in points)
        {
            var goesRight = (middle - LocalPoint.Along(point, axis)) >>> 31;
            into[left] = point;
            into[right] = point;
            left += 1 - goesRight;
            right -= goesRight;
        }
        return left;
    }

    private static int SplitCoincident(ReadOnlySpan<LocalPoint> points, Span<LocalPoint> into)
    {
        points.CopyTo(into);
        return points.Length / 2;
    }

    /// <summary>Sorts along the axis by counting, for each point, the keys below its own.</summary>
    private int SplitByCount(ReadOnlySpan<LocalPoint> points, Span<LocalPoint> into, int axis, int least, int length)
    {
        var coarsening = Math.Max(0, BitOperations.Log2((uint)length) - 24);
        var ownKeys = keys.AsSpan(0, points.Length);
        for (var i = 0; i < points.Length; i++)
            ownKeys[i] = ((LocalPoint.Along(points[i], axis) - least) >> coarsening) * BucketSize + i;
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
            into[ranks[i]] = points[i];
        var leaves = (points.Length + LeafSize - 1) / LeafSize;
        return points.Length * (leaves / 2) / leaves;
    }

    /// <param name="Children">The first of two, or 0 at a leaf.</param>
    public readonly record struct Node(LocalPoint Low, LocalPoint High, int Parent, int Children, int AxisOrLeaf)
    {
        public long SquaredDistanceTo(LocalPoint point) =>
            point.SquaredDistanceTo(LocalPoint.From(Vector128.Min(Vector128.Max(point.Lanes, Low.Lanes), High.Lanes)));
    }
}
