using NavCluster.Terrain.Geometry;

namespace NavCluster.Building.Tests;

/// <summary>The filters by brute force. Each gives distinct points in order.</summary>
internal static class FilterDefinitions
{
    public static List<Point> Denoise(IEnumerable<Point> cloud, int neighbours, double deviations)
    {
        var points = cloud.Distinct().Order().ToList();
        if (points.Count < 2)
            return points;
        var means = points.ConvertAll(point => points.Select(point.DistanceTo).Order().Skip(1).Take(neighbours).Average());
        var mean = means.Average();
        var limit = mean + deviations * Math.Sqrt(means.Sum(each => (each - mean) * (each - mean)) / (points.Count - 1));
        return [.. points.Where((_, i) => means[i] <= limit)];
    }

    public static Func<Point, Point> Vote(IEnumerable<Point> cloud, int neighbours, double metres)
    {
        var voters = cloud.Where(point => point.Class is not (0 or 1 or 7 or 12 or 18)).Distinct().Order().ToList();
        return point => point.Class > 1 ? point : point with
        {
            Class = voters.Where(voter => voter.DistanceTo(point) <= metres * 1000).OrderBy(point.DistanceTo).Take(neighbours)
                .GroupBy(voter => voter.Class).MaxBy(group => group.Count())?.Key ?? point.Class,
        };
    }

    public static List<Point> Thin(IEnumerable<Point> cloud, double side) =>
    [
        .. cloud.Distinct()
            .GroupBy(p => (Math.Floor(p.X / side), Math.Floor(p.Y / side), Math.Floor(p.Z / side), p.Class))
            .Select(voxel => new Point(Mean(voxel, p => p.X), Mean(voxel, p => p.Y), Mean(voxel, p => p.Z), voxel.Key.Class))
            .Order(),
    ];

    private static int Mean(IEnumerable<Point> points, Func<Point, long> axis) => (int)Math.Floor(points.Average(axis) + 0.5);
}
