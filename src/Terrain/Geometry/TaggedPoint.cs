using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Geometry;

/// <summary>
/// A position from a tile's corner, and a number whose meaning is up to its owner. It has the layout of a
/// <see cref="LocalPoint"/>, and so fits one 128-bit register.
/// </summary>
internal readonly record struct TaggedPoint(int X, int Y, int Z, int Tag)
{
    public Vector128<int> Lanes => Unsafe.BitCast<TaggedPoint, Vector128<int>>(this);

    /// <summary>Reads a point from memory in one piece, where a plain copy would go field by field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Load(in TaggedPoint point) => Unsafe.As<TaggedPoint, Vector128<int>>(ref Unsafe.AsRef(in point));

    public static TaggedPoint From(Vector128<int> lanes) => Unsafe.BitCast<Vector128<int>, TaggedPoint>(lanes);

    /// <summary>The x, y, z or tag of a point that lies in memory, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Along(in TaggedPoint point, int axis) =>
        Unsafe.Add(ref Unsafe.As<TaggedPoint, int>(ref Unsafe.AsRef(in point)), axis);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SquaredDistanceTo(TaggedPoint other)
    {
        long x = other.X - X, y = other.Y - Y, z = other.Z - Z;
        return x * x + y * y + z * z;
    }

    /// <summary>In the order of x, y, z and tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(TaggedPoint other) =>
        X != other.X ? X < other.X
        : Y != other.Y ? Y < other.Y
        : Z != other.Z ? Z < other.Z
        : Tag < other.Tag;
}
