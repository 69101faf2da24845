using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Geometry;

/// <summary>A point whose x and y count from a tile's corner, so that it fits one 128-bit register.</summary>
internal readonly record struct LocalPoint(int X, int Y, int Z, int Class) : IPlaced
{
    public Vector128<int> Lanes => Unsafe.BitCast<LocalPoint, Vector128<int>>(this);

    public static LocalPoint From(Vector128<int> lanes) => Unsafe.BitCast<Vector128<int>, LocalPoint>(lanes);

    /// <summary>The x, y or z of a point that lies in memory, without a branch.</summary>
    public static int Along(in LocalPoint point, int axis) =>
        Unsafe.Add(ref Unsafe.As<LocalPoint, int>(ref Unsafe.AsRef(in point)), axis);

    public long SquaredDistanceTo(LocalPoint other)
    {
        long x = other.X - X, y = other.Y - Y, z = other.Z - Z;
        return x * x + y * y + z * z;
    }

    public Point In(Square tile) => new(tile.X + X, tile.Y + Y, Z, Class);
}
