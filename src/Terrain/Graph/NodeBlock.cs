using System.Runtime.CompilerServices;
using NavCluster.Terrain.Blobs;

namespace NavCluster.Terrain.Graph;

/// <summary>Neighbouring nodes of a tile, unpacked for a search that will look at each many times.</summary>
public struct NodeBlock
{
    public const int Size = PackedInts.BlockSize;

    /// <summary>X and Y count from the tile's corner.</summary>
    internal Column X, Y, Z, Class;

    /// <summary>One more than there are nodes, so that the next node's entry ends each node's edges.</summary>
    internal Column FirstEdge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int X, int Y, int Z) PlaceOf(int node) => (X[node & Size - 1], Y[node & Size - 1], Z[node & Size - 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int ClassOf(int node) => Class[node & Size - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int First, int End) EdgesOf(int node) => (FirstEdge[node & Size - 1], FirstEdge[(node & Size - 1) + 1]);

    [InlineArray(Size + 1)]
    internal struct Column
    {
        private int first;
    }
}
