using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;

namespace NavCluster.Terrain.PointsModel;

/// <summary>Fits planes to four neighbourhoods at a time, and tests edges on them.</summary>
internal sealed class TangentPlanes(Vehicle vehicle, long safetyDistance)
{
    /// <summary>
    /// In square millimetres: below this squared distance the sums of a fit are whole numbers that a double holds exactly, so
    /// the order of the neighbours cannot matter.
    /// </summary>
    public const float ExactSquaredReach = 1L << 38;

    /// <summary>
    /// Points are collinear in plan if the determinant of their moments is at most this share of the squared trace.
    /// </summary>
    private const double CollinearTolerance = 1e-9;

    /// <summary>
    /// An edge is perpendicular to the plane, and has no heading, if its projection keeps at most this share of its squared
    /// length.
    /// </summary>
    private const double PerpendicularTolerance = 1e-13;

    private readonly double forwardLimit = Tilt.SquaredSineOfLimit(vehicle.MaxForwardTilt);
    private readonly double lateralLimit = Tilt.SquaredSineOfLimit(vehicle.MaxLateralTilt);
    private readonly double squaredSafety = (double)safetyDistance * safetyDistance;

    /// <summary>The unit normals of z = ax + by + c by least squares; zero where the points are collinear in plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector3Wide Fit(ReadOnlySpan<Vector3Wide> offsets, int count)
    {
        Vector256<double> x = default, y = default, z = default;
        Vector256<double> xx = default, xy = default, yy = default, xz = default, yz = default;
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
        var exists = Vector256.GreaterThan(normal.Z, (xx + yy) * (xx + yy) * CollinearTolerance);
        return normal * (exists & (Vector256<double>.One / Vector256.Sqrt(normal.Dot(normal))));
    }

    /// <summary>
    /// Sets a bit in <paramref name="passing"/> for each lane whose edge is short enough, and within both tilt limits on that
    /// lane's plane. The first edge leads from a node to itself, and is passed over.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Test(ReadOnlySpan<Vector3Wide> edges, in Vector3Wide normals, Span<int> passing, int firstLane)
    {
        Vector256<double> x = normals.X, y = normals.Y, z = normals.Z;
        Vector256<double> forward = Vector256.Create(forwardLimit), lateral = Vector256.Create(lateralLimit);
        var longest = Vector256.GreaterThan(z, default) & Vector256.Create(squaredSafety);
        for (var rank = 1; rank < edges.Length; rank++)
        {
            ref readonly var edge = ref edges[rank];
            var (squaredLength, height) = (edge.Dot(edge), x * edge.X + y * edge.Y + z * edge.Z);

            // These three belong to the edge as projected onto the plane.
            var (squaredRun, rise, sideways) = (squaredLength - height * height, edge.Z - z * height, x * edge.Y - y * edge.X);
            var passes = Vector256.LessThan(squaredLength, longest)
                & Vector256.GreaterThan(squaredRun, squaredLength * PerpendicularTolerance)
                & Vector256.LessThanOrEqual(rise * rise, squaredRun * forward)
                & Vector256.LessThanOrEqual(sideways * sideways, squaredRun * lateral);
            passing[rank] |= (int)passes.ExtractMostSignificantBits() << firstLane;
        }
    }
}
