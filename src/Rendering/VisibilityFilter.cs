using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

/// <summary>
/// Picks the nodes that a picture needs: those in an area, and where they are finer than its pixels only four for each. So the
/// work of painting follows the pixels, however many nodes the tile has.
/// </summary>
internal sealed class VisibilityFilter
{
    private readonly Box area;
    private readonly Raster<bool>? taken;

    /// <param name="area">From the tile's corner.</param>
    /// <param name="level">Of a pixel.</param>
    /// <param name="reach">How many millimetres beyond the area a node still shows.</param>
    public VisibilityFilter(Box area, int level, double spacing, double reach)
    {
        this.area = area.Grown((long)(2 * Math.Max(reach, 2 * spacing)) + (4L << level));
        taken = 1L << level > 2 * spacing ? new(this.area, level - 1) : null;
    }

    /// <summary>Hazards are never thinned.</summary>
    public bool Passes(in Hazard hazard) => area.Contains(hazard.X, hazard.Y);

    public bool Passes(int x, int y, bool isDeck)
    {
        if (!area.Contains(x, y))
            return false;
        if (taken is null || isDeck)
            return true;
        var isFirst = !taken.At(x, y);
        taken.At(x, y) = true;
        return isFirst;
    }
}
