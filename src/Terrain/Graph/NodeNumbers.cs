using System.Numerics;
using System.Runtime.CompilerServices;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>Finds the nodes at which edges leave a tile, given their positions.</summary>
internal sealed class NodeNumbers
{
    /// <summary>Chains of edges by hash, counted from 1.</summary>
    private readonly Buffer<int> heads = new(), next = new();

    private readonly Buffer<int> numbers = new();

    /// <summary>
    /// The node at the start of each edge. It hashes the edges' starts, and looks up only the nodes near the border.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Of(GraphTile tile, ReadOnlySpan<BorderEdge> edges)
    {
        var depth = Index(tile.Square.Box, edges);
        var (core, coreSide) = (tile.Square.Box.Grown(-1 - depth), (uint)Math.Max(0, tile.Square.Side - 2 * (depth + 1)));
        numbers.Resize(edges.Length);
        for (var first = 0; first < tile.Nodes; first += PackedInts.BlockSize)
        {
            var end = core.Contains(tile.BoundsOfBlockAt(first)) ? first : Math.Min(tile.Nodes, first + PackedInts.BlockSize);
            for (var node = first; node < end; node++)
            {
                var (x, y) = tile.PlaceInTile(node);
                if ((uint)(x - depth - 1) >= coreSide || (uint)(y - depth - 1) >= coreSide)
                    Match(node, tile.KeyOf(node), edges);
            }
        }
        return numbers.Span;
    }

    /// <summary>Returns how far from the border the deepest of them starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Index(Box box, ReadOnlySpan<BorderEdge> edges)
    {
        heads.Reset((int)BitOperations.RoundUpToPowerOf2((uint)edges.Length * 4 + 1), 0);
        next.Resize(edges.Length + 1);
        var depth = 0L;
        for (var edge = 0; edge < edges.Length; edge++)
        {
            var at = edges[edge].From;
            ref var head = ref heads[(int)at.PositionHash() & (heads.Count - 1)];
            (next[edge + 1], head) = (head, edge + 1);
            var (fromSide, fromEnd) = (Math.Min(at.X - box.MinX, box.MaxX - at.X), Math.Min(at.Y - box.MinY, box.MaxY - at.Y));
            depth = Math.Max(depth, Math.Min(fromSide, fromEnd));
        }
        return (int)depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Match(int node, NodeKey at, ReadOnlySpan<BorderEdge> edges)
    {
        for (var edge = heads[(int)at.PositionHash() & (heads.Count - 1)]; edge > 0; edge = next[edge])
        {
            if (edges[edge - 1].From == at)
                numbers[edge - 1] = node;
        }
    }
}
