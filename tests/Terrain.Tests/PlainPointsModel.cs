using MathNet.Numerics.LinearAlgebra;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Tests;

/// <summary>The points model by its definition: no tree, no tiles, a library's least squares, and angles.</summary>
internal static class PlainPointsModel
{
    public static (long Nodes, long Edges, string Fingerprint) Of(IEnumerable<Point> cloud, GraphSettings settings)
    {
        var nodes = cloud.Distinct().ToList();
        HashSet<(Point, Point)> edges = [];
        foreach (var node in nodes)
        {
            var near = nodes.Where(other => other != node).OrderBy(node.SquaredDistanceTo).ThenBy(other => other)
                .Take(settings.Neighbours!.Value).ToList();
            if (Gradient([node, .. near]) is not var (a, b))
                continue;
            foreach (var other in near.Where(other => Passes(node, other, a, b, settings)))
                edges.Add(node < other ? (node, other) : (other, node));
        }
        var hashes = nodes.Select(Hashing.Position)
            .Concat(edges.Select(edge => Hashing.Edge(Hashing.Position(edge.Item1), Hashing.Position(edge.Item2))));
        return (nodes.Count, edges.Count, $"{hashes.Aggregate((sum, hash) => sum + hash):x16}");
    }

    private static (double A, double B)? Gradient(List<Point> neighbourhood)
    {
        var (x, y) = (neighbourhood.Average(point => point.X), neighbourhood.Average(point => point.Y));
        var plan = Matrix<double>.Build.DenseOfRowArrays(neighbourhood.Select(point => new[] { point.X - x, point.Y - y }));
        var spread = plan.TransposeThisAndMultiply(plan);
        if (spread.Determinant() <= 1e-9 * Math.Pow(spread.Trace(), 2))
            return null;
        var heights = neighbourhood.Select(point => (double)point.Z - neighbourhood[0].Z);
        var fit = plan.QR().Solve(Vector<double>.Build.DenseOfEnumerable(heights));
        return (fit[0], fit[1]);
    }

    private static bool Passes(Point from, Point to, double a, double b, GraphSettings settings)
    {
        var (vehicle, slope) = (settings.Vehicle, Math.Atan(double.Hypot(a, b)));
        var classesMatch = vehicle.Drivable is { } drivable
            ? drivable.Contains(from.Class) && drivable.Contains(to.Class)
            : from.Class == to.Class;
        var (sin, cos) = Math.SinCos(Math.Atan2(b, a));
        var (x, y, z) = (to.X - from.X, to.Y - from.Y, to.Z - from.Z);
        var (level, uphill) = (y * cos - x * sin, (x * cos + y * sin) * Math.Cos(slope) + z * Math.Sin(slope));
        var theta = Math.Atan2(Math.Abs(uphill), Math.Abs(level));
        return classesMatch
            && from.DistanceTo(to) < settings.SafetyDistance * 1000
            && double.Hypot(level, uphill) > 1e-6
            && double.RadiansToDegrees(Math.Asin(Math.Sin(theta) * Math.Sin(slope))) <= vehicle.MaxForwardTilt
            && double.RadiansToDegrees(Math.Asin(Math.Cos(theta) * Math.Sin(slope))) <= vehicle.MaxLateralTilt;
    }
}
