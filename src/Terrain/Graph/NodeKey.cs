using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>Identifies a graph node where its number is not known, as across a tile's border.</summary>
/// <param name="Tag">
/// Tells apart the nodes at one position: the LAS class in the points model, and the passage in the surface model.
/// </param>
internal readonly record struct NodeKey(long X, long Y, int Z, int Tag) : IComparable<NodeKey>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NodeKey Of(TaggedPoint node, Square tile) => new(tile.X + node.X, tile.Y + node.Y, node.Z, node.Tag);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong PositionHash() => Hashing.Position(X, Y, Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(NodeKey other) =>
        X != other.X ? X.CompareTo(other.X)
        : Y != other.Y ? Y.CompareTo(other.Y)
        : Z != other.Z ? Z.CompareTo(other.Z)
        : Tag.CompareTo(other.Tag);
}
