using static NavCluster.Terrain.Ground.CellGrid;

namespace NavCluster.Terrain.Ground;

/// <summary>
/// Mends the opening's two habits: it leaves low plants on slopes, and it cuts off crests and the rims of cliffs. Each round
/// judges all cells by the seeds of the round before, so that no result depends on the order of the cells.
/// </summary>
internal static class SeedRefinement
{
    public const int Reach = (1 + GrowthRounds) * FittedPlane.Reach;

    private const int GrowthRounds = 4;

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
        plane.Seeds >= 3 && (-plane.Height > 300 + plane.Slope + plane.Roughness || plane.Height > plane.Depth);

    private static bool Continues(FittedPlane plane) =>
        plane.Seeds >= 2 && -plane.Height < 270 + 0.1f * plane.Slope + 100 * plane.Nearest && plane.Height < plane.Depth;
}
