namespace NavCluster.Terrain.Ground;

/// <summary>
/// Finds the ground in unlabelled terrain. Add the points of a tile and its halo, in any order, then build the
/// surface and classify against it. Coordinates are millimetres: x and y from the origin, z from any one level. The thresholds
/// in this folder were chosen by trial on the ISPRS samples; see docs/ground.md.
/// </summary>
internal sealed class GroundDetector
{
    /// <summary>
    /// The halo that a tile needs. A point's result depends only on the set of points whose x and y each differ from its own
    /// by this or less: each stage looks a fixed number of cells beyond the last, and the point lies anywhere in its cell.
    /// </summary>
    public const int ReachMillimetres =
        (LowOutliers.Reach + ProgressiveOpening.Reach + SeedRefinement.Reach + FittedPlane.Reach + 1) * CellGrid.CellSize;

    private readonly CellGrid grid;

    /// <summary>Memory follows the area between the bounds, which are inclusive. Points outside them are passed over.</summary>
    public GroundDetector(long originX, long originY, int minX, int minY, int maxX, int maxY) =>
        grid = new(originX, originY, minX, minY, maxX, maxY);

    public void Add(int x, int y, int z) => grid.Add(x, y, z);

    public GroundSurface Build()
    {
        var candidates = LowOutliers.Remove(grid.Lowest, grid.Width);
        var seeds = ProgressiveOpening.RemoveObjects(candidates, grid.Width);
        SeedRefinement.Refine(grid, candidates, seeds);
        return new(grid, seeds);
    }
}
