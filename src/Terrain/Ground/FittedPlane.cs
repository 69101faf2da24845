using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Ground;

/// <summary>
/// A plane through the ground seeds around a place, weighted towards the nearest. Heights are millimetres above the cell's
/// lowest point and distances are metres from the place, so no rounding depends on where the grid begins.
/// </summary>
/// <param name="Roughness">The weighted root mean square of the seeds' heights over the plane.</param>
/// <param name="Nearest">The distance to the nearest seed.</param>
internal readonly record struct FittedPlane(int Seeds, float Height, float SlopeX, float SlopeY, float Roughness, float Nearest)
{
    /// <summary>In cells: the radius of the window of seeds.</summary>
    public const int Reach = 3;

    /// <summary>
    /// In square metres: added to a seed's squared distance, so that the nearest seed does not take all the weight.
    /// </summary>
    private const float Softening = 2;

    /// <summary>In square metres: ridge regularisation, which levels the plane across seeds that lie in a line.</summary>
    private const float Ridge = 0.1f;

    /// <summary>In millimetres: how far ground may lie below a level, smooth plane.</summary>
    private const float BaseDepth = 500;

    /// <summary>It may lie deeper by this many times the rise over one metre and the roughness.</summary>
    private const float DepthFactor = 2;

    /// <summary>In millimetres for each metre to the nearest seed: the plane is less certain far from its seeds.</summary>
    private const float UncertaintyPerMetre = 100;

    public float Slope => MathF.Sqrt(SlopeX * SlopeX + SlopeY * SlopeY);

    /// <summary>How far below the plane a point can lie before it counts as a false echo.</summary>
    public float Depth => BaseDepth + DepthFactor * (Slope + Roughness);

    /// <summary>In millimetres: the allowance for the distance to the nearest seed.</summary>
    public float Uncertainty => UncertaintyPerMetre * Nearest;

    public static FittedPlane AtCentre(CellGrid grid, int[] seeds, int cell) => Fit(grid, seeds, cell, 0, 0, withOwnSeed: true);

    /// <summary>What the other seeds predict at the cell's lowest point.</summary>
    public static FittedPlane AtLowest(CellGrid grid, int[] seeds, int cell) =>
        Fit(grid, seeds, cell, grid.OffsetX[cell], grid.OffsetY[cell], withOwnSeed: false);

    /// <summary>A row of the window takes seven of eight lanes.</summary>
    private static FittedPlane Fit(CellGrid grid, int[] seeds, int cell, float atX, float atY, bool withOwnSeed)
    {
        var columns = Vector256.CreateSequence(-(float)Reach, 1);
        var inWindow = Vector256.LessThanOrEqual(columns, Vector256.Create((float)Reach));
        var inOwnRow = withOwnSeed ? inWindow : Vector256.AndNot(inWindow, Vector256.Equals(columns, Vector256<float>.Zero));
        Vector256<float> sumW = default, sumX = default, sumY = default, sumZ = default, sumZZ = default;
        Vector256<float> sumXX = default, sumXY = default, sumYY = default, sumXZ = default, sumYZ = default;
        var (greatestCloseness, count) = (Vector256<float>.Zero, 0u);

        for (var row = -Reach; row <= Reach; row++)
        {
            var first = cell + row * grid.Width - Reach;
            var heights = Vector256.Create(seeds, first);
            var isEmpty = Vector256.Equals(heights, Vector256.Create(CellGrid.Empty)).AsSingle();
            var isSeed = Vector256.AndNot(row == 0 ? inOwnRow : inWindow, isEmpty);
            var x = columns + Vector256.Create(grid.OffsetX, first) - Vector256.Create(atX);
            var y = Vector256.Create(grid.OffsetY, first) + Vector256.Create(row - atY);
            var z = Vector256.ConvertToSingle(heights - Vector256.Create(grid.Lowest[cell]));
            var closeness = (Vector256<float>.One / (x * x + y * y + Vector256.Create(Softening))) & isSeed;
            var w = closeness * closeness;
            var (wx, wy, wz) = (w * x, w * y, w * z);
            (sumW, sumX, sumY, sumZ) = (sumW + w, sumX + wx, sumY + wy, sumZ + wz);
            (sumXX, sumXY, sumYY) = (sumXX + wx * x, sumXY + wx * y, sumYY + wy * y);
            (sumXZ, sumYZ, sumZZ) = (sumXZ + wx * z, sumYZ + wy * z, sumZZ + wz * z);
            greatestCloseness = Vector256.MaxNative(greatestCloseness, closeness);
            count += uint.PopCount(isSeed.ExtractMostSignificantBits());
        }
        if (count == 0)
            return default;

        var scale = 1 / Sum(sumW);
        var (meanX, meanY, meanZ) = (Sum(sumX) * scale, Sum(sumY) * scale, Sum(sumZ) * scale);
        var (xx, yy) = (Sum(sumXX) * scale - meanX * meanX + Ridge, Sum(sumYY) * scale - meanY * meanY + Ridge);
        var (xy, zz) = (Sum(sumXY) * scale - meanX * meanY, Sum(sumZZ) * scale - meanZ * meanZ);
        var (xz, yz) = (Sum(sumXZ) * scale - meanX * meanZ, Sum(sumYZ) * scale - meanY * meanZ);
        var determinant = xx * yy - xy * xy;
        var (a, b) = ((xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant);
        var unexplained = zz - a * xz - b * yz - Ridge * (a * a + b * b);
        var nearestSquared = 1 / Greatest(greatestCloseness) - Softening;
        return new((int)count, meanZ - a * meanX - b * meanY, a, b, Root(unexplained), Root(nearestSquared));
    }

    private static float Root(float square) => MathF.Sqrt(Math.Max(0, square));

    // Vector256.Sum does not promise an order, and workers on different processors must agree to the bit.
    private static float Sum(Vector256<float> lanes)
    {
        var four = lanes.GetLower() + lanes.GetUpper();
        return four[0] + four[1] + (four[2] + four[3]);
    }

    private static float Greatest(Vector256<float> lanes)
    {
        var four = Vector128.MaxNative(lanes.GetLower(), lanes.GetUpper());
        return Math.Max(Math.Max(four[0], four[1]), Math.Max(four[2], four[3]));
    }
}
