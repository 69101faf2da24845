using System.Numerics;

namespace NavCluster.Rendering;

/// <summary>A small picture of one tile, halved again and again, so that a far view reads no more pixels than it shows.</summary>
internal sealed class Thumbnail
{
    private readonly List<Raster<Pixel>> sizes;

    /// <param name="tileLevel">At which the whole tile is one pixel.</param>
    public Thumbnail(Raster<Pixel> finest, int tileLevel)
    {
        sizes = [finest];
        while (sizes[^1].Level < tileLevel)
        {
            var half = new Raster<Vector4>(sizes[^1].Box, sizes[^1].Level + 1);
            half.Add(sizes[^1]);
            sizes.Add(half.Select(Pixel.Of));
        }
    }

    /// <summary>The size that is nearest a level.</summary>
    public Raster<Pixel> this[int level] => sizes[Math.Clamp(level - sizes[0].Level, 0, sizes.Count - 1)];
}
