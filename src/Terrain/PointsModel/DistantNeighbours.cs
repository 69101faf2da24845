using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.PointsModel;

/// <summary>A node whose nearest points may lie outside what its tile has loaded.</summary>
internal sealed class OpenNeighbourhood(int node, Point centre, int wanted, double squaredReach = double.PositiveInfinity)
{
    /// <summary>A relative margin for the rounding of squared distances to doubles.</summary>
    private const double Tolerance = 1e-12;

    private readonly List<(Int128 Square, Point Point)> nearest = new(wanted + 1);

    public int Node => node;

    public Point Centre => centre;

    /// <summary>No point beyond this can be among the nearest.</summary>
    public double SquaredReach { get; private set; } = squaredReach;

    /// <summary>Nearest first.</summary>
    public IEnumerable<Point> Points => nearest.Select(entry => entry.Point);

    public void Offer(Point point)
    {
        double x = point.X - centre.X, y = point.Y - centre.Y, z = point.Z - centre.Z;
        if (x * x + y * y + z * z > SquaredReach)
            return;
        var entry = (centre.SquaredDistanceTo(point), point);
        var rank = nearest.BinarySearch(entry);
        if (rank >= 0)
            return;
        nearest.Insert(~rank, entry);
        if (nearest.Count > wanted)
            nearest.RemoveAt(wanted);
        if (nearest.Count == wanted)
            SquaredReach = (double)nearest[^1].Square * (1 + Tolerance);
    }
}

/// <summary>Completes neighbourhoods from the whole survey, one block at a time and nearest first, in bounded memory.</summary>
internal static class DistantNeighbours
{
    /// <param name="among">The classes that count as neighbours; null for all.</param>
    public static void Complete(List<OpenNeighbourhood> open, Box loaded, BlockReader reader, ClassSet? among = null)
    {
        var runs = reader.Survey.Manifest.Runs;
        var nearestFirst = Enumerable.Range(0, runs.Length)
            .Where(run => !runs[run].IsEmpty)
            .OrderBy(run => runs[run].SquaredDistanceTo(loaded));
        var reached = Reached(open);
        foreach (var run in nearestFirst.Where(run => runs[run].Overlaps(reached)))
        {
            var blocks = reader.Survey.Index(run).Overlapping(reached)
                .Where(block => !loaded.Contains(block.Box))
                .OrderBy(block => block.Box.SquaredDistanceTo(loaded));
            foreach (var block in blocks)
                Offer(run, block, open, reader, among ?? ClassSet.All);
            reached = Reached(open);
        }
    }

    private static void Offer(int run, PointBlock block, List<OpenNeighbourhood> open, BlockReader reader, ClassSet among)
    {
        ReadOnlySpan<LocalPoint> points = default;
        Square corner = default;
        foreach (var neighbourhood in open)
        {
            if (block.SquaredDistanceTo(neighbourhood.Centre) > neighbourhood.SquaredReach)
                continue;
            if (points.IsEmpty)
                points = reader.Read(run, block, out corner);
            var anyCounts = false;
            foreach (var point in points)
            {
                if (!among.Contains(point.Class))
                    continue;
                neighbourhood.Offer(point.In(corner));
                anyCounts = true;
            }
            if (!anyCounts)
                return;
        }
    }

    private static Box Reached(List<OpenNeighbourhood> open) =>
        open.Aggregate(Box.Empty, (box, each) => box.Union(
            Box.At(each.Centre.X, each.Centre.Y).Grown((long)Math.Min(Math.Sqrt(each.SquaredReach) + 1, Square.World.Side))));
}
