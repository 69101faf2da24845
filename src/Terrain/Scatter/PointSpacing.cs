using System.Collections;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>The typical distance between points in plan, from which the defaults follow.</summary>
internal static class PointSpacing
{
    /// <summary>Points within one 32 mm square count once, so duplicates and walls do not pass for density.</summary>
    private const int SpotLevel = 5;

    private const int SpotsPerSide = 1 << (SampleCell.Level - SpotLevel);

    /// <summary>
    /// In millimetres: the median over the survey's sample cells, so a small dense patch or a stray point does not sway it.
    /// Null when no sample holds a point of these classes.
    /// </summary>
    public static double? Of(BlockReader reader, ClassSet classes)
    {
        var spacings = reader.Survey.Manifest.Samples
            .Select(cell => InCell(reader, cell.Square(), classes))
            .OfType<(double Spacing, double Area)>()
            .Order()
            .ToList();
        var (half, passed) = (spacings.Sum(cell => cell.Area) / 2, 0.0);
        foreach (var (spacing, area) in spacings)
        {
            if ((passed += area) >= half)
                return spacing;
        }
        return null;
    }

    private static (double Spacing, double Area)? InCell(BlockReader reader, Square cell, ClassSet classes)
    {
        var (spots, count, extent) = (new BitArray(SpotsPerSide * SpotsPerSide), 0, Box.Empty);
        reader.Read(cell.Box, cell, points =>
        {
            foreach (var point in points)
            {
                var spot = (point.Y >> SpotLevel) * SpotsPerSide + (point.X >> SpotLevel);
                if (!classes.Contains(point.Class))
                    continue;
                extent = extent.Union(Box.At(point.X, point.Y));
                count += spots[spot] ? 0 : 1;
                spots[spot] = true;
            }
        });
        // A cell at the survey's edge is only partly covered. A handful of points cannot tell how far.
        return count == 0 ? null : (Math.Sqrt((count < 8 ? cell.Box.Area : extent.Area) / count), extent.Area);
    }
}
