using System.Numerics;
using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Neighbours;

/// <summary>Collects points, each position and class once, so that copies cost no memory however many there are.</summary>
internal sealed class DistinctPoints
{
    private const int Free = -1;

    private readonly Buffer<LocalPoint> points = new();
    private readonly Buffer<int> table = new();

    public Span<LocalPoint> Span => points.Span;

    public void Clear(int expected)
    {
        points.Clear();
        table.Reset((int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(expected, 16, 1 << 20) * 3), Free);
    }

    public void Add(ReadOnlySpan<LocalPoint> more)
    {
        if ((points.Count + more.Length) * 2 > table.Count)
        {
            table.Reset((int)BitOperations.RoundUpToPowerOf2((uint)(points.Count + more.Length) * 4), Free);
            Insert(points.Span, 0);
        }
        var count = points.Count;
        points.Extend(more.Length);
        points.Resize(Insert(more, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Insert(ReadOnlySpan<LocalPoint> more, int count)
    {
        var entries = table.Span;
        var kept = points.Span;
        var mask = entries.Length - 1;
        foreach (ref readonly var point in more)
        {
            var at = (int)Hashing.Position(point.X, point.Y, point.Z) & mask;
            while (entries[at] != Free && LocalPoint.Load(kept[entries[at]]) != LocalPoint.Load(point))
                at = (at + 1) & mask;
            if (entries[at] == Free)
                kept[entries[at] = count++] = point;
        }
        return count;
    }
}
