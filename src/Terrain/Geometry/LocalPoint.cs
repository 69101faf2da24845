using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Geometry;

/// <summary>A point whose x and y count from a tile's corner, so that it fits one 128-bit register.</summary>
public readonly record struct LocalPoint(int X, int Y, int Z, int Class) : IPlaced
{
    public Vector128<int> Lanes => Unsafe.BitCast<LocalPoint, Vector128<int>>(this);

    /// <summary>Reads a point from memory in one piece, where a plain copy would go field by field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Load(in LocalPoint point) => Unsafe.As<LocalPoint, Vector128<int>>(ref Unsafe.AsRef(in point));

    public static LocalPoint From(Vector128<int> lanes) => Unsafe.BitCast<Vector128<int>, LocalPoint>(lanes);

    /// <summary>The x, y or z of a point that lies in memory, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Along(in LocalPoint point, int axis) =>
        Unsafe.Add(ref Unsafe.As<LocalPoint, int>(ref Unsafe.AsRef(in point)), axis);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SquaredDistanceTo(LocalPoint other)
    {
        long x = other.X - X, y = other.Y - Y, z = other.Z - Z;
        return x * x + y * y + z * z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point In(Square tile) => new(tile.X + X, tile.Y + Y, Z, Class);
}
