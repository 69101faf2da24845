using static NavCluster.Terrain.Ground.CellGrid;

namespace NavCluster.Terrain.Ground;

/// <summary>Empties the cells that hold a false echo from below the ground. An opening would sink the ground to them.</summary>
internal static class LowOutliers
{
    public const int Reach = 2 + CompanyRadius;

    private const int PitDepth = 1000, LeastRim = 4;
    private const int CompanyRadius = 4, Companions = 4, CompanyHeight = 3000, CompanyHeightPerCell = 300;

    /// <summary>Pits go first, since in a dense survey they keep each other company, and twice, for clusters.</summary>
    public static int[] Remove(int[] heights, int width) =>
        Without(Without(Without(heights, width, IsPit), width, IsPit), width, IsAlone);

    private static int[] Without(int[] heights, int width, Func<int[], int, int, bool> isOutlier)
    {
        var kept = new int[heights.Length];
        for (var cell = 0; cell < heights.Length; cell++)
            kept[cell] = heights[cell] == Empty || isOutlier(heights, width, cell) ? Empty : heights[cell];
        return kept;
    }

    /// <summary>A hole in an even surface. Ground seen through a gap in trees has a ragged rim, and stays.</summary>
    private static bool IsPit(int[] heights, int width, int cell)
    {
        var (neighbours, rim, least, most) = (-1, 0, long.MaxValue, 0L);
        for (var row = cell - width; row <= cell + width; row += width)
        {
            foreach (var height in heights.AsSpan(row - 1, 3))
            {
                if (height == Empty)
                    continue;
                neighbours++;
                var above = (long)height - heights[cell];
                if (above > PitDepth)
                    (rim, least, most) = (rim + 1, Math.Min(least, above), Math.Max(most, above));
            }
        }
        return rim >= LeastRim && 2 * rim > neighbours && 2 * (most - least) < least;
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
