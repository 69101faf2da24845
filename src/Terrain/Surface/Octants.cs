using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>The eighths of the compass about a node, numbered anticlockwise from east.</summary>
public static class Octants
{
    public const int Count = 8;

    /// <summary>Looks the octant up by the two signs and by which part is longer, and so needs no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OctantOf(int dx, int dy)
    {
        ReadOnlySpan<byte> octants = [0, 1, 7, 6, 3, 2, 4, 5];
        return octants[(dx >>> 31 << 2) + (dy >>> 31 << 1) + (((dx ^ dx >> 31) - (dy ^ dy >> 31)) >>> 31)];
    }

    /// <summary>
    /// A bit for each empty octant that adjoins another. A single empty octant is common even where the ground has no gap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int EmptyOctants(ReadOnlySpan<GroundNode> nodes, in GroundNode centre, ReadOnlySpan<int> neighbours)
    {
        var empty = 0xFF;
        for (var rank = 0; rank < neighbours.Length && empty != 0; rank++)
            empty &= ~(1 << OctantOf(nodes[neighbours[rank]].X - centre.X, nodes[neighbours[rank]].Y - centre.Y));
        return empty & (byte.RotateLeft((byte)empty, 1) | byte.RotateRight((byte)empty, 1));
    }

    /// <summary>The nearest node in each octant that is on the centre's storey and within a distance; -1 for none.</summary>
    public static void FindNearest(GroundMap ground, in GroundNode centre, int distance, Span<int> nearest) =>
        FindNearest(ground.NodeGrid, centre, distance, squaredLimit: (long)distance * distance + 1, nearest);

    /// <summary>The same for the items of any grid.</summary>
    /// <param name="squaredLimit">The squared distance of an item must be less than this.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void FindNearest<T>(Grid<T> grid, T centre, int distance, long squaredLimit, Span<int> nearest)
        where T : unmanaged, IOnStorey
    {
        Span<long> minSquares = stackalloc long[Count];
        minSquares.Fill(squaredLimit);
        nearest.Fill(-1);
        var (x, y, storey) = (centre.X, centre.Y, centre.Storey);
        var items = grid.Items;
        foreach (var run in grid.Near(x, y, distance))
        {
            for (var index = run.Start.Value; index < run.End.Value; index++)
            {
                ref var item = ref items[index];
                int dx = item.X - x, dy = item.Y - y, octant = OctantOf(dx, dy);
                var square = (long)dx * dx + (long)dy * dy;
                if (square < minSquares[octant] && square > 0 && item.Storey.Meets(storey))
                    (minSquares[octant], nearest[octant]) = (square, index);
            }
        }
    }
}
