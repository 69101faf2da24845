using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Surface;

/// <summary>Second moments about a mean.</summary>
internal readonly record struct Moments(double XX, double XY, double YY, double XZ, double YZ, double ZZ)
{
    /// <summary>Points with a lower <see cref="Roundness"/> are too nearly in line to fix a plane.</summary>
    public const double MinRoundness = 0.02;

    public double Determinant => XX * YY - XY * XY;

    /// <summary>From 0 for points on a line to 1 for points spread evenly about.</summary>
    public double Roundness => XX + YY > 0 ? 4 * Determinant / ((XX + YY) * (XX + YY)) : 0;

    /// <summary>Those of two sets, each about its own mean.</summary>
    public static Moments operator +(Moments one, Moments other) =>
        new(one.XX + other.XX, one.XY + other.XY, one.YY + other.YY, one.XZ + other.XZ, one.YZ + other.YZ, one.ZZ + other.ZZ);

    public (double East, double North) Gradient => ((YY * XZ - XY * YZ) / Determinant, (XX * YZ - XY * XZ) / Determinant);
}

/// <summary>Running sums for a plane by weighted least squares.</summary>
internal struct PlaneSums
{
    private double x, y, z, xx, xy, yy, xz, yz, zz;

    public double Weight { get; private set; }

    public readonly Moments Moments
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (meanX, meanY, meanZ) = Mean;
            return new(xx - x * meanX, xy - x * meanY, yy - y * meanY, xz - x * meanZ, yz - y * meanZ, zz - z * meanZ);
        }
    }

    public readonly (double X, double Y, double Z) Mean
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var share = 1 / Weight;
            return (x * share, y * share, z * share);
        }
    }

    /// <summary>The height at the origin of the best plane with this slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Height(Slope slope) => (z - slope.Rise(x, y)) / Weight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double dx, double dy, double dz, double weight)
    {
        double wx = weight * dx, wy = weight * dy, wz = weight * dz;
        Weight += weight;
        x += wx;
        y += wy;
        z += wz;
        xx += wx * dx;
        xy += wx * dy;
        yy += wy * dy;
        xz += wx * dz;
        yz += wy * dz;
        zz += wz * dz;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in GroundNode node, in GroundNode origin) =>
        Add(node.X - origin.X, node.Y - origin.Y, node.Z - origin.Z, node.Points);
}
