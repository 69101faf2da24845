using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>The typical distance between points in plan, from which the defaults follow.</summary>
public static class PointSpacing
{
    /// <summary>
    /// The default safety distance in point spacings. Randomly placed points leave a hole that wide once in ten million.
    /// </summary>
    public const int PerSafetyDistance = 5;

    /// <summary>
    /// In millimetres: the median over the survey's sample cells, so a small dense area or a stray point does not affect it.
    /// Null when no sample holds a point of these classes.
    /// </summary>
    public static double? Of(BlockReader reader, ClassSet classes) =>
        Of(reader.Survey.Manifest.Samples.Select(cell => InCell(reader, cell.Square(), classes)));

    public static double? Of(IEnumerable<CellSpots> cells)
    {
        var spacings = cells
            .Select(cell => cell.Measure())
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

    private static CellSpots InCell(BlockReader reader, Square cell, ClassSet classes)
    {
        var spots = new CellSpots();
        reader.Read(cell.Box, cell, points =>
        {
            foreach (var point in points)
            {
                if (classes.Contains(point.Class))
                    spots.Add(point.X, point.Y);
            }
        });
        return spots;
    }
}
