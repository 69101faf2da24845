using NavCluster.Errors;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;

namespace NavCluster.Terrain.Preparing;

/// <summary>
/// The filters for one scan in memory, with the same results as in tiles. Coordinates are metres. Points that are not finite,
/// which scanners give for a beam with no echo, are left out.
/// </summary>
public static class ScanFilters
{
    /// <summary>Keeps a scan's coordinates within the range of a k-d tree.</summary>
    private const double MaxWidthMetres = 1e5;

    /// <summary>For each point, whether statistical outlier removal drops it. It drops those that are not finite.</summary>
    /// <exception cref="BadInputException">A setting is out of range, or the scan is over 100 km wide.</exception>
    public static bool[] FindOutliers(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, int neighbours, double deviations)
    {
        new Preparation { DenoiseNeighbours = neighbours, DenoiseDeviations = deviations }.Validate();
        var points = Rounded(x, y, z);
        var distinct = points.OfType<Point>().Distinct().ToArray();
        var extent = distinct.Aggregate(Box.Empty, (box, point) => box.Union(Box.At(point.X, point.Y)));
        var (corner, widest) = (new Square(extent.MinX, extent.MinY, 0), Point.Millimetres(MaxWidthMetres));
        if (!extent.IsEmpty && Math.Max(extent.MaxX - extent.MinX, extent.MaxY - extent.MinY) > widest)
            throw new BadInputException($"The scan is over {MaxWidthMetres:N0} m wide. Remove stray points, and check its unit.");

        var tree = new KdTree();
        tree.Build(Array.ConvertAll(distinct, point => point.From(corner)));
        var (slots, sums) = (new List<int>(), new Buffer<long>());
        new Isolation(tree, neighbours).Measure(new(0, 0, widest, widest), Note, CancellationToken.None);
        var limit = IsolationStatistics.Of(sums.Span).Limit(deviations);
        var outliers = slots.Where((_, i) => sums[i] > limit).Select(slot => tree.Points[slot].In(corner)).ToHashSet();
        return Array.ConvertAll(points, point => point is null || outliers.Contains(point.Value));

        void Note(int slot, long sum, float squaredReach)
        {
            slots.Add(slot);
            sums.Add(sum);
        }
    }

    /// <summary>The centroid of each occupied voxel, in the order in which the scan reaches them.</summary>
    public static (double[] X, double[] Y, double[] Z) Thin(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, double voxelSide)
    {
        new Preparation { Thin = voxelSide }.Validate();
        var voxels = new Voxels(Point.Millimetres(voxelSide));
        foreach (var point in Rounded(x, y, z).OfType<Point>().Distinct())
            voxels.Add(point);
        var centroids = voxels.Centroids.Select(MetricPoint.Of).ToArray();
        return ([.. centroids.Select(p => p.X)], [.. centroids.Select(p => p.Y)], [.. centroids.Select(p => p.Z)]);
    }

    /// <summary>Null if the scan shows no ground. A point is ground if it is within the distance of the plane.</summary>
    /// <param name="inclination">The limit for the plane, in degrees.</param>
    public static GroundPlane? FindGroundPlane(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, double inclination, double distance)
    {
        new Preparation { PlaneInclination = inclination, PlaneDistance = distance }.Validate();
        var sample = new PointSample();
        foreach (var point in Rounded(x, y, z).OfType<Point>())
            sample.Offer(point);
        return new PlaneSearch(sample.ToArray(), inclination, distance).Find();
    }

    private static Point?[] Rounded(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z)
    {
        if (x.Length != y.Length || x.Length != z.Length)
            throw new ArgumentException("There must be as many of x as of y and z.");
        var points = new Point?[x.Length];
        for (var i = 0; i < points.Length; i++)
        {
            if (!double.IsFinite(x[i] + y[i] + z[i]))
                continue;
            if (Math.Max(Math.Abs(x[i]), Math.Abs(y[i])) > Point.MaxMetresInPlan || Math.Abs(z[i]) > Point.MaxMetresInHeight)
                throw new BadInputException($"The scan has a point at {x[i]:G9}, {y[i]:G9}, {z[i]:G9} m. Check its unit.");
            points[i] = new(Point.Millimetres(x[i]), Point.Millimetres(y[i]), (int)Point.Millimetres(z[i]), 0);
        }
        return points;
    }
}
