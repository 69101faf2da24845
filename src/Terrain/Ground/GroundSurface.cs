namespace NavCluster.Terrain.Ground;

/// <summary>For each cell, the band of heights in which a point is ground. Safe for use by several threads.</summary>
internal sealed class GroundSurface
{
    /// <summary>
    /// In millimetres: a point up to this far above its cell's seed is ground, even on a ledge where no plane fits.
    /// </summary>
    private const int SeedThickness = 200;

    /// <summary>In millimetres: how far ground may lie above a level, smooth plane.</summary>
    private const float BaseHeadroom = 220;

    /// <summary>It may lie higher by the plane's rise over this many metres.</summary>
    private const float HeadroomRun = 0.5f;

    private readonly CellGrid grid;
    private readonly int[] seeds;
    private readonly Band[] bands;

    internal GroundSurface(CellGrid grid, int[] seeds)
    {
        (this.grid, this.seeds, bands) = (grid, seeds, new Band[seeds.Length]);
        for (var cell = 0; cell < seeds.Length; cell++)
        {
            if (grid.Lowest[cell] == CellGrid.Empty || FittedPlane.AtCentre(grid, seeds, cell) is not { Seeds: > 0 } plane)
                continue;
            var headroom = BaseHeadroom + HeadroomRun * plane.Slope + plane.Roughness + plane.Uncertainty;
            bands[cell] = new(plane.Height - plane.Depth, plane.Height + headroom, plane.SlopeX, plane.SlopeY);
        }
    }

    /// <summary>For a point that was added to the detector. Add no more to it while its surface is in use.</summary>
    public bool IsGround(int x, int y, int z)
    {
        if (!grid.TryLocate(x, y, out var cell, out var offsetX, out var offsetY))
            return false;
        var aboveLowest = (long)z - grid.Lowest[cell];
        if (seeds[cell] != CellGrid.Empty && aboveLowest is >= 0 and <= SeedThickness)
            return true;
        var band = bands[cell];
        var atCentre = aboveLowest - band.SlopeX * offsetX - band.SlopeY * offsetY;
        return atCentre > band.Bottom && atCentre < band.Top;
    }

    private readonly record struct Band(float Bottom, float Top, float SlopeX, float SlopeY);
}
