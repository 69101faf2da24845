using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Neighbours;

/// <summary>Four vectors, one in each lane. Nothing is fused or estimated, so every processor rounds alike.</summary>
internal readonly record struct Vector3Wide(Vector256<double> X, Vector256<double> Y, Vector256<double> Z)
{
    public const int Lanes = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3Wide operator *(Vector3Wide a, Vector256<double> scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Dot(Vector3Wide other) => X * other.X + Y * other.Y + Z * other.Z;
}
