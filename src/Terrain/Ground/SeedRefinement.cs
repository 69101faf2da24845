using static NavCluster.Terrain.Ground.CellGrid;

namespace NavCluster.Terrain.Ground;

/// <summary>
/// Corrects two faults of the opening: it leaves low plants on slopes, and it cuts off crests and the rims of cliffs. Each
/// round tests all cells against the seeds of the round before, so the order of the cells does not matter.
/// </summary>
internal static class SeedRefinement
{
    public const int Reach = (1 + GrowthRounds) * FittedPlane.Reach;

    /// <summary>
    /// Each round can extend the ground by one window of <see cref="FittedPlane"/>, and widens the halo as much.
    /// </summary>
    private const int GrowthRounds = 4;

    /// <summary>How many other seeds a plane needs before a seed is pruned by it, and before a cell is added by it.</summary>
    private const int MinSeedsToPrune = 3, MinSeedsToGrow = 2;

    /// <summary>In millimetres: a seed higher than this above a level, smooth plane is a low plant.</summary>
    private const float PruneHeight = 300;

    /// <summary>In millimetres: a cell lower than this above a level plane continues the ground.</summary>
    private const float GrowHeight = 270;

    /// <summary>It may lie higher by the plane's rise over this many metres.</summary>
    private const float GrowRun = 0.1f;

    public static void Refine(CellGrid grid, int[] candidates, int[] seeds)
    {
        var occupied = Enumerable.Range(0, seeds.Length).Where(cell => candidates[cell] != Empty).ToList();
        foreach (var cell in occupied.FindAll(cell => seeds[cell] != Empty && StandsOut(FittedPlane.AtLowest(grid, seeds, cell))))
            seeds[cell] = Empty;

        for (var round = 0; round < GrowthRounds; round++)
        {
            occupied.RemoveAll(cell => seeds[cell] != Empty);
            foreach (var cell in occupied.FindAll(cell => Continues(FittedPlane.AtLowest(grid, seeds, cell))))
                seeds[cell] = candidates[cell];
        }
    }

    private static bool StandsOut(FittedPlane plane) =>
        plane.Seeds >= MinSeedsToPrune
        && (-plane.Height > PruneHeight + plane.Slope + plane.Roughness || plane.Height > plane.Depth);

    private static bool Continues(FittedPlane plane) =>
        plane.Seeds >= MinSeedsToGrow
        && -plane.Height < GrowHeight + GrowRun * plane.Slope + plane.Uncertainty && plane.Height < plane.Depth;
}
