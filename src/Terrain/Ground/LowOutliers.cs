using static NavCluster.Terrain.Ground.CellGrid;

namespace NavCluster.Terrain.Ground;

/// <summary>Empties the cells that hold a false echo from below the ground. An opening would sink the ground to them.</summary>
internal static class LowOutliers
{
    public const int Reach = PitRadius + ClusterRadius + CompanyRadius;

    /// <summary>In cells: the windows in which single pits, and then clusters of pits, are looked for.</summary>
    private const int PitRadius = 1, ClusterRadius = 2;

    /// <summary>In millimetres: a cell that is higher than a pit by more than this is part of the pit's rim.</summary>
    private const int PitDepth = 1000;

    /// <summary>A rim needs this many cells for each cell of the window's radius.</summary>
    private const int MinRim = 4;

    /// <summary>A rim must also be more than this fraction of the occupied cells in the window.</summary>
    private const int RimShareNumerator = 3, RimShareDenominator = 5;

    /// <summary>A rim is even if the pit is more than this many times as deep as the rim's heights vary.</summary>
    private const int DepthPerUnevenness = 2;

    /// <summary>In cells: how far to look for others near the height of a cell.</summary>
    private const int CompanyRadius = 4;

    /// <summary>A cell with fewer others near its height is an outlier.</summary>
    private const int Companions = 4;

    /// <summary>With no more occupied cells than this around it, the data is too sparse to call a cell an outlier.</summary>
    private const int SparseCells = 2 * Companions;

    /// <summary>
    /// In millimetres: heights are near within the first, plus the second for each cell of distance, to allow for slopes.
    /// </summary>
    private const int CompanyHeight = 3000, CompanyHeightPerCell = 300;

    /// <summary>
    /// Removes pits, then clusters of pits, then lone cells. In a dense survey, pits are too many to be found as lone cells.
    /// </summary>
    public static int[] Remove(int[] heights, int width)
    {
        var withoutPits = Without(heights, cell => IsPit(heights, width, cell, PitRadius));
        var withoutClusters = Without(withoutPits, cell => IsPit(withoutPits, width, cell, ClusterRadius));
        return Without(withoutClusters, cell => IsAlone(withoutClusters, width, cell));
    }

    private static int[] Without(int[] heights, Func<int, bool> isOutlier)
    {
        var kept = new int[heights.Length];
        for (var cell = 0; cell < heights.Length; cell++)
            kept[cell] = heights[cell] == Empty || isOutlier(cell) ? Empty : heights[cell];
        return kept;
    }

    /// <summary>A hole in an even surface. Ground seen through a gap in trees has a ragged rim, and stays.</summary>
    private static bool IsPit(int[] heights, int width, int cell, int radius)
    {
        var (neighbours, rim, min, max) = (-1, 0, long.MaxValue, 0L);
        for (var row = cell - radius * width; row <= cell + radius * width; row += width)
        {
            foreach (var height in heights.AsSpan(row - radius, 2 * radius + 1))
            {
                if (height == Empty)
                    continue;
                neighbours++;
                var above = (long)height - heights[cell];
                if (above > PitDepth)
                    (rim, min, max) = (rim + 1, Math.Min(min, above), Math.Max(max, above));
            }
        }
        return rim >= MinRim * radius
            && RimShareDenominator * rim > RimShareNumerator * neighbours
            && DepthPerUnevenness * (max - min) < min;
    }

    /// <summary>
    /// Whether few of the cells around it are near its height. Rings are searched outward, and the first settles most cells.
    /// </summary>
    private static bool IsAlone(int[] heights, int width, int cell)
    {
        var (seen, companions) = (0, 0);
        for (var ring = 1; ring <= CompanyRadius; ring++)
        {
            for (var row = -ring; row <= ring; row++)
            {
                for (var column = -ring; column <= ring; column += Math.Abs(row) == ring ? 1 : 2 * ring)
                {
                    var height = heights[cell + row * width + column];
                    if (height == Empty)
                        continue;
                    seen++;
                    var isNear = Math.Abs((long)height - heights[cell]) < CompanyHeight + CompanyHeightPerCell * ring;
                    if (isNear && ++companions == Companions)
                        return false;
                }
            }
        }
        return seen > SparseCells;
    }
}
