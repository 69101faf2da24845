using System.Numerics;
using System.Runtime.CompilerServices;
using NavCluster.Terrain.Blobs;

namespace NavCluster.Terrain.Graph;

/// <summary>Finds the nodes at which edges leave a tile, given their positions.</summary>
internal static class NodeNumbers
{
    /// <summary>
    /// Hashes the few positions, and looks up only the nodes of the blocks that reach the rim in which they lie.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Of(GraphTile tile, BorderEdge[] edges)
    {
        // Chains of edges by hash, counted from 1.
        var (heads, next) = (new int[BitOperations.RoundUpToPowerOf2((uint)edges.Length * 8 + 1)], new int[edges.Length + 1]);
        var (box, depth) = (tile.Square.Box, 0L);
        for (var edge = 0; edge < edges.Length; edge++)
        {
            var at = edges[edge].From;
            ref var head = ref heads[at.GetHashCode() & (heads.Length - 1)];
            (next[edge + 1], head) = (head, edge + 1);
            depth = Math.Max(depth,
                Math.Min(Math.Min(at.X - box.MinX, box.MaxX - at.X), Math.Min(at.Y - box.MinY, box.MaxY - at.Y)));
        }

        var (numbers, core) = (new int[edges.Length], box.Grown(-1 - depth));
        for (var first = 0; first < tile.Nodes; first += PackedInts.BlockSize)
        {
            var end = core.Contains(tile.BoundsOfBlockAt(first)) ? first : Math.Min(tile.Nodes, first + PackedInts.BlockSize);
            for (var node = first; node < end; node++)
            {
                for (var edge = heads[tile.Position(node).GetHashCode() & (heads.Length - 1)]; edge > 0; edge = next[edge])
                {
                    if (edges[edge - 1].From == tile.PointOf(node))
                        numbers[edge - 1] = node;
                }
            }
        }
        return numbers;
    }
}
