using static NavCluster.Terrain.Ground.CellGrid;

namespace NavCluster.Terrain.Ground;

/// <summary>Empties the cells that hold a false echo from below the ground. An opening would sink the ground to them.</summary>
internal static class LowOutliers
{
    public const int Reach = PitRadius + ClusterRadius + CompanyRadius;

    private const int PitRadius = 1, ClusterRadius = 2, PitDepth = 1000, MinRim = 4;
    private const int CompanyRadius = 4, Companions = 4, CompanyHeight = 3000, CompanyHeightPerCell = 300;

    /// <summary>Pits go first, since in a dense survey they keep each other company, and then their clusters.</summary>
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
        var (neighbours, rim, least, most) = (-1, 0, long.MaxValue, 0L);
        for (var row = cell - radius * width; row <= cell + radius * width; row += width)
        {
            foreach (var height in heights.AsSpan(row - radius, 2 * radius + 1))
            {
                if (height == Empty)
                    continue;
                neighbours++;
                var above = (long)height - heights[cell];
                if (above > PitDepth)
                    (rim, least, most) = (rim + 1, Math.Min(least, above), Math.Max(most, above));
            }
        }
        return rim >= MinRim * radius && 5 * rim > 3 * neighbours && 2 * (most - least) < least;
    }

    /// <summary>
    /// Among plenty of cells, few are near its height. Rings widen, so that most cells are settled by the first.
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
        return seen > 2 * Companions;
    }
}
