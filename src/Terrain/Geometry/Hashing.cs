using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Geometry;

/// <summary>Hashes that are the same in every process and release, since fingerprints and defaults rest on them.</summary>
internal static class Hashing
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 32)) * 0xD6E8FEB86659FD93;
        value = (value ^ (value >> 32)) * 0xD6E8FEB86659FD93;
        return value ^ (value >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Position(long x, long y, long z) =>
        Mix((ulong)x * 0x9E3779B97F4A7C15 + (ulong)y * 0xC2B2AE3D27D4EB4F + (ulong)z * 0x165667B19E3779F9 + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Position(Point point) => Position(point.X, point.Y, point.Z);

    /// <summary>The same from either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Edge(ulong oneEnd, ulong otherEnd) => Mix(oneEnd + otherEnd);
}
