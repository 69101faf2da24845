using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// The best fit of one slope and two heights to a node's neighbourhood, as if a straight ledge ran between two of its nodes.
/// </summary>
/// <param name="Offset">The difference in height between the sides; 0 if either has too few nodes.</param>
/// <param name="Scatter">The root mean square of the residuals.</param>
internal readonly record struct LedgeFit(Slope Slope, double Offset, double Scatter)
{
    /// <summary>A side with fewer nodes is no evidence of a ledge.</summary>
    public const int MinOnASide = 4;

    /// <summary>How many directions of the ledge are tried, over half a turn.</summary>
    private const int Directions = 16;

    private static readonly float[] Cosines = Headings.Fan(Directions, direction => direction.X);
    private static readonly float[] Sines = Headings.Fan(Directions, direction => direction.Y);

    /// <summary>Tries a direction of the ledge in each vector lane. Null if none can be fitted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LedgeFit? Fit(
        ReadOnlySpan<GroundNode> nodes, in GroundNode node, in GroundNode other, ReadOnlySpan<int> neighbours)
    {
        var sums = default(PlaneSums);
        sums.Add(0, 0, 0, 1);
        foreach (var index in neighbours)
            sums.Add(nodes[index].X - node.X, nodes[index].Y - node.Y, nodes[index].Z - node.Z, 1);
        var (all, mean, count) = (sums.Moments, sums.Mean, (float)sums.Weight);

        var (best, minResidual) = (default(LedgeFit?), float.PositiveInfinity);
        for (var first = 0; first < Directions; first += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, first), sin = Vector256.Create(Sines, first);
            var middle = (cos * (other.X - node.X) + sin * (other.Y - node.Y)) / 2;
            Vector256<float> far = default, x = default, y = default, z = default;
            foreach (var index in neighbours)
            {
                float dx = nodes[index].X - node.X, dy = nodes[index].Y - node.Y, dz = nodes[index].Z - node.Z;
                var beyond = Vector256.GreaterThan((cos * dx + sin * dy - middle) * middle, default);
                far += beyond & Vector256<float>.One;
                x += beyond & Vector256.Create(dx - (float)mean.X);
                y += beyond & Vector256.Create(dy - (float)mean.Y);
                z += beyond & Vector256.Create(dz - (float)mean.Z);
            }

            // The moments within the sides are those of the whole, less the part that lies between them.
            var share = Vector256.Create(count) / (far * (Vector256.Create(count) - far));
            Vector256<float> Within(double whole, Vector256<float> one, Vector256<float> other) =>
                Vector256.Create((float)whole) - one * other * share;
            Vector256<float> xx = Within(all.XX, x, x), xy = Within(all.XY, x, y), yy = Within(all.YY, y, y);
            Vector256<float> xz = Within(all.XZ, x, z), yz = Within(all.YZ, y, z), determinant = xx * yy - xy * xy;
            Vector256<float> east = (yy * xz - xy * yz) / determinant, north = (xx * yz - xy * xz) / determinant;
            var residual = Within(all.ZZ, z, z) - east * xz - north * yz;
            var offset = (z - east * x - north * y) * share;
            var minDeterminant = (xx + yy) * (xx + yy) * (float)(Moments.MinRoundness / 4);
            var fitted = Vector256.GreaterThan(determinant, minDeterminant).ExtractMostSignificantBits();
            for (var lane = 0; lane < Vector256<float>.Count; lane++)
            {
                if ((fitted >> lane & 1) == 0 || !(residual[lane] < minResidual))
                    continue;
                minResidual = residual[lane];
                var sides = Math.Min(far[lane], count - far[lane]) < MinOnASide ? 0 : Math.Abs(offset[lane]);
                var scatter = Math.Sqrt(Math.Max(0, minResidual) / count);
                best = new(Slope.Of(east[lane], north[lane]), sides, scatter);
            }
        }
        return best;
    }
}
