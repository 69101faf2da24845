using NavCluster.Terrain.Blobs;

namespace NavCluster.Terrain.Graph;

/// <summary>A block of neighbouring nodes, unpacked at once by <see cref="GraphTile.Unpack"/>.</summary>
public sealed class NodeColumns
{
    public const int Size = PackedInts.BlockSize;

    /// <summary>From the tile's corner.</summary>
    public int[] X { get; } = new int[Size];

    /// <summary>From the tile's corner.</summary>
    public int[] Y { get; } = new int[Size];

    public int[] Z { get; } = new int[Size];

    /// <summary>It has a meaning only in the surface model.</summary>
    public int[] Passage { get; } = new int[Size];

    /// <summary>One more than there are nodes, since the next node's entry ends each node's edges.</summary>
    public int[] FirstEdge { get; } = new int[Size + 1];
}
