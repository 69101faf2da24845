using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Geometry;

/// <summary>A <see cref="Point"/> whose x and y count from a tile's corner, so that it fits one 128-bit register.</summary>
public readonly record struct LocalPoint(int X, int Y, int Z, int Class = 0) : IPlaced
{
    /// <summary>The LAS class.</summary>
    public int Class
    {
        get => (byte)Attributes;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        init => Attributes = Attributes & Point.EarlyReturnBit | value;
    }

    /// <summary>Whether the pulse went on after this return. A reader sets it only if asked to.</summary>
    public bool IsEarlyReturn
    {
        get => Attributes >= Point.EarlyReturnBit;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        init => Attributes = Class | Branchless.Bit(value) * Point.EarlyReturnBit;
    }

    /// <summary>Holds <see cref="Class"/> and <see cref="IsEarlyReturn"/> in one word, which leaves no padding.</summary>
    internal int Attributes { get; init; } = Class;

    /// <summary>Reads a point from memory in one piece, where a plain copy would go field by field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Load(in LocalPoint point) => Unsafe.As<LocalPoint, Vector128<int>>(ref Unsafe.AsRef(in point));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point In(Square tile) => new(tile.X + X, tile.Y + Y, Z) { Attributes = Attributes };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal TaggedPoint TaggedWithClass() => new(X, Y, Z, Class);
}
