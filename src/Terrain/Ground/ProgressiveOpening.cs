using static NavCluster.Terrain.Ground.CellGrid;

namespace NavCluster.Terrain.Ground;

/// <summary>
/// Opens the lowest surface with ever wider windows. A hill is worn down a little by each; an object goes all at once, when
/// the window no longer fits on it. Gaps are left as gaps, since filling them would have no bounded reach.
/// </summary>
internal static class ProgressiveOpening
{
    public const int Reach = 2 * LargestRadius;

    private const int LargestRadius = 20;
    private const int MinDrop = 100, DropPerCell = 200, GreatestDrop = 3000;

    private static ReadOnlySpan<int> Radii => [1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, LargestRadius];

    /// <summary>A copy of the heights in which the cells of objects are empty.</summary>
    public static int[] RemoveObjects(int[] heights, int width)
    {
        var window = new OctagonWindow(width, heights.Length);
        int[] ground = [.. heights], previous = [.. heights], nearData = [.. heights], opened = new int[heights.Length];
        window.Erode(nearData, 1);
        foreach (var radius in Radii)
        {
            heights.CopyTo(opened, 0);
            window.Erode(opened, radius);
            // A window centred out in a gap might touch nothing but a roof at its edge, and would hold that roof up.
            for (var cell = 0; cell < opened.Length; cell++)
                opened[cell] = nearData[cell] == Empty ? int.MinValue : opened[cell];
            window.Dilate(opened, radius);

            var allowed = Math.Min(MinDrop + DropPerCell * radius, GreatestDrop);
            for (var cell = 0; cell < opened.Length; cell++)
            {
                if ((long)previous[cell] - opened[cell] > allowed)
                    ground[cell] = Empty;
            }
            (previous, opened) = (opened, previous);
        }
        return ground;
    }
}
