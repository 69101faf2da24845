using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Importing;

/// <summary>
/// Finds the middle of the points that are not withheld. An extent is the least x and y and then the greatest, in the survey's
/// own coordinates.
/// </summary>
internal static class SurveyCentre
{
    public static double[] EmptyExtent() => [double.MaxValue, double.MaxValue, double.MinValue, double.MinValue];

    public static void Widen(double[] extent, PointBatch batch)
    {
        for (var i = 0; i < batch.Count; i++)
        {
            if (batch.Withheld[i])
                continue;
            (extent[0], extent[1]) = (Math.Min(extent[0], batch.X[i]), Math.Min(extent[1], batch.Y[i]));
            (extent[2], extent[3]) = (Math.Max(extent[2], batch.X[i]), Math.Max(extent[3], batch.Y[i]));
        }
    }

    public static Georeference Of(SpatialReference reference, IReadOnlyCollection<double[]> extents)
    {
        double Middle(int axis) => extents.Min(extent => extent[axis]) / 2 + extents.Max(extent => extent[axis + 2]) / 2;
        return new(reference, Middle(0), Middle(1));
    }
}
