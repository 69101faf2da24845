using System.Numerics;
using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>Where the points of one sample cell lie in plan. Their order and their duplicates make no difference.</summary>
public sealed class CellSpots
{
    /// <summary>Points within one 32 mm square count once, so duplicates and walls do not pass for density.</summary>
    private const int SpotLevel = 5;

    private const int SpotsPerSide = 1 << (SampleCell.Level - SpotLevel);

    /// <summary>A cell at the survey's edge is only partly covered. Fewer points than this cannot tell how far.</summary>
    private const int MinForExtent = 8;

    private readonly ulong[] bits = new ulong[SpotsPerSide * SpotsPerSide / 64];
    private Box extent = Box.Empty;

    /// <summary>In millimetres from the cell's corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int x, int y)
    {
        var spot = (y >> SpotLevel) * SpotsPerSide + (x >> SpotLevel);
        bits[spot >> 6] |= 1UL << spot;
        extent = extent.Union(Box.At(x, y));
    }

    public void Add(CellSpots other)
    {
        for (var word = 0; word < bits.Length; word++)
            bits[word] |= other.bits[word];
        extent = extent.Union(other.extent);
    }

    /// <summary>The millimetres between points, and the area that they cover. Null if there are none.</summary>
    public (double Spacing, double Area)? Measure()
    {
        var count = bits.Sum(BitOperations.PopCount);
        var area = count < MinForExtent ? 1L << 2 * SampleCell.Level : extent.Area;
        return count == 0 ? null : (Math.Sqrt(area / count), extent.Area);
    }
}
