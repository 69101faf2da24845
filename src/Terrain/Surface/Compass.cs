using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Surface;

/// <summary>The eighths of the compass about a node, numbered anticlockwise from east.</summary>
public static class Compass
{
    public const int Eighths = 8;

    /// <summary>Looks the eighth up by the two signs and by which part is longer, and so needs no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EighthOf(int dx, int dy)
    {
        ReadOnlySpan<byte> eighths = [0, 1, 7, 6, 3, 2, 4, 5];
        return eighths[(dx >>> 31 << 2) + (dy >>> 31 << 1) + (((dx ^ dx >> 31) - (dy ^ dy >> 31)) >>> 31)];
    }

    /// <summary>A bit for each eighth in an empty quarter. A single empty eighth is common on ground with no gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Hollows(ReadOnlySpan<GroundNode> nodes, in GroundNode centre, ReadOnlySpan<int> neighbours)
    {
        var empty = 0xFF;
        for (var rank = 0; rank < neighbours.Length && empty != 0; rank++)
            empty &= ~(1 << EighthOf(nodes[neighbours[rank]].X - centre.X, nodes[neighbours[rank]].Y - centre.Y));
        return empty & (byte.RotateLeft((byte)empty, 1) | byte.RotateRight((byte)empty, 1));
    }

    /// <summary>The nearest node in each eighth that is on the centre's storey and within a distance; -1 for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FindNearest(GroundMap ground, in GroundNode centre, int distance, Span<int> nearest)
    {
        Span<long> least = stackalloc long[Eighths];
        least.Fill((long)distance * distance + 1);
        nearest.Fill(-1);
        var nodes = ground.Nodes;
        foreach (var run in ground.NodeGrid.Near(centre.X, centre.Y, distance))
        {
            for (var index = run.Start.Value; index < run.End.Value; index++)
            {
                ref readonly var node = ref nodes[index];
                var (eighth, square) = (EighthOf(node.X - centre.X, node.Y - centre.Y), node.SquaredDistanceTo(centre));
                if (square < least[eighth] && square > 0 && node.Storey.Meets(centre.Storey))
                    (least[eighth], nearest[eighth]) = (square, index);
            }
        }
    }
}
