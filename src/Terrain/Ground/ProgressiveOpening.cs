using static NavCluster.Terrain.Ground.CellGrid;

namespace NavCluster.Terrain.Ground;

/// <summary>
/// Applies morphological openings with ever wider windows to the lowest surface. Each lowers a hill a little, but an object all
/// at once, when the window no longer fits on it. Gaps are not filled, since that would have no bounded reach.
/// </summary>
internal static class ProgressiveOpening
{
    public const int Reach = 2 * LargestRadius;

    /// <summary>In cells: a roof more than twice as wide as this in every direction is taken for ground.</summary>
    private const int LargestRadius = 20;

    /// <summary>
    /// In millimetres: a cell is an object if one opening lowers it by more than the first plus the second for each cell of
    /// radius.
    /// </summary>
    private const int MinDrop = 100, DropPerCell = 200;

    /// <summary>In millimetres: a cell that one opening lowers by more than this is an object at any radius.</summary>
    private const int MaxDrop = 3000;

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
            // Windows centred in a gap are left out. One that touched only a roof at the gap's edge would keep the roof.
            for (var cell = 0; cell < opened.Length; cell++)
                opened[cell] = nearData[cell] == Empty ? int.MinValue : opened[cell];
            window.Dilate(opened, radius);

            var allowed = Math.Min(MinDrop + DropPerCell * radius, MaxDrop);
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
