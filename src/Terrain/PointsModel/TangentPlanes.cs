using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;

namespace NavCluster.Terrain.PointsModel;

/// <summary>Fits planes to four neighbourhoods at a time, and tests edges on them.</summary>
internal sealed class TangentPlanes(Vehicle vehicle, long safetyDistance)
{
    /// <summary>
    /// Below this squared distance the sums of a fit are whole numbers that a double holds exactly, so the order of the
    /// neighbours cannot matter.
    /// </summary>
    public const float ExactSquaredReach = 1L << 38;

    private readonly double forwardLimit = Tilt.SquaredSineOfLimit(vehicle.MaxForwardTilt);
    private readonly double lateralLimit = Tilt.SquaredSineOfLimit(vehicle.MaxLateralTilt);
    private readonly double squaredSafety = (double)safetyDistance * safetyDistance;

    /// <summary>The unit normals of z = ax + by + c by least squares; zero where the points are collinear in plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3Wide Fit(ReadOnlySpan<Vector3Wide> offsets, int count)
    {
        Vector256<double> x = default, y = default, z = default, xx = default, xy = default, yy = default, xz = default, yz =
            default;
        foreach (ref readonly var offset in offsets)
        {
            x += offset.X;
            y += offset.Y;
            z += offset.Z;
            xx += offset.X * offset.X;
            xy += offset.X * offset.Y;
            yy += offset.Y * offset.Y;
            xz += offset.X * offset.Z;
            yz += offset.Y * offset.Z;
        }
        // Moments about the mean, times the count, which keeps them whole.
        (xx, xy, yy) = (xx * count - x * x, xy * count - x * y, yy * count - y * y);
        (xz, yz) = (xz * count - x * z, yz * count - y * z);
        var normal = new Vector3Wide(xy * yz - yy * xz, xy * xz - xx * yz, xx * yy - xy * xy);
        var exists = Vector256.GreaterThan(normal.Z, (xx + yy) * (xx + yy) * 1e-9);
        return normal * (exists & (Vector256<double>.One / Vector256.Sqrt(normal.Dot(normal))));
    }

    /// <summary>A bit for each lane whose edge is short enough, and within both tilt limits on that lane's plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Drivable(in Vector3Wide edge, in Vector3Wide normal)
    {
        var along = edge - normal * edge.Dot(normal);
        var squaredRun = along.Dot(along);
        var sideways = normal.X * along.Y - normal.Y * along.X;
        var passes = Vector256.GreaterThan(normal.Z, default)
            & Vector256.GreaterThan(squaredRun, Vector256.Create(1e-12))
            & Vector256.LessThan(edge.Dot(edge), Vector256.Create(squaredSafety))
            & Vector256.LessThanOrEqual(along.Z * along.Z, squaredRun * forwardLimit)
            & Vector256.LessThanOrEqual(sideways * sideways, squaredRun * lateralLimit);
        return (int)passes.ExtractMostSignificantBits();
    }
}
