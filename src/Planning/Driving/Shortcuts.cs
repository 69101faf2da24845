using System.Diagnostics;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>
/// Turns a path of many short edges into long legs, by driving from each corner to the farthest pose that it can.
/// </summary>
/// <param name="stops">How many of the user's stops each pose stands for.</param>
internal sealed class Shortcuts(MotionChecker checker, IReadOnlyList<Pose> path, IReadOnlyList<int> stops)
{
    /// <summary>A farther pose may be in reach although a nearer one is not, so this many may fail in a row.</summary>
    private const int MaxMisses = 6;

    /// <summary>A leg may cost this many times the edges that it replaces, since it samples the ground elsewhere.</summary>
    private const double CostTolerance = 1.001;

    private readonly List<Corner> corners = [];

    /// <summary>From the start to each pose. Null when cost is length, where no straight leg is worse than a bent one.</summary>
    private readonly double[]? costs = checker.Costs.AreLengths ? null : CumulativeCosts(checker, path);

    /// <summary>For a path of tested edges and turns, as every planner's is.</summary>
    public Polyline Take() =>
        TryTake() ?? throw new UnreachableException("A planner's path holds an edge that cannot be driven.");

    /// <summary>Null if some step of the path cannot be driven, and no leg bypasses it.</summary>
    public Polyline? TryTake()
    {
        corners.Add(CornerAt(0));
        for (var from = 0; from < path.Count - 1;)
        {
            if (Farthest(from) is not (var to, { } corner))
                return null;
            corners.Add(corner);
            from = to;
        }
        return new(checker, corners);
    }

    private static double[] CumulativeCosts(MotionChecker checker, IReadOnlyList<Pose> path)
    {
        var costs = new double[path.Count];
        for (var index = 1; index < path.Count; index++)
        {
            var edge = checker.Try(path[index - 1], path[index]);
            costs[index] = costs[index - 1] + (edge.IsDrivable ? edge.Cost : path[index - 1].DistanceInPlan(path[index]));
        }
        return costs;
    }

    /// <summary>Reaches out in growing strides, past a few failures, and then narrows down on the last success.</summary>
    private (int To, Corner? Corner) Farthest(int from)
    {
        var last = from + 1;
        while (last < path.Count - 1 && stops[last] == 0)
            last++;

        var (best, corner, beyond) = (from + 1, Reach(from, from + 1), last + 1);
        for (int to = best, misses = 0; to < last && misses < MaxMisses;)
        {
            to = Math.Min(last, to + 1 + (to - from) / 3);
            if (Reach(from, to) is { } farther)
                (best, corner, beyond, misses) = (to, farther, last + 1, 0);
            else
                (beyond, misses) = (Math.Min(beyond, to), misses + 1);
        }
        while (beyond - best > 1 + (best - from) / 32 && (best + beyond) / 2 is var middle)
        {
            if (Reach(from, middle) is { } farther)
                (best, corner) = (middle, farther);
            else
                beyond = middle;
        }
        return (best, corner);
    }

    /// <summary>The turn onto the path's next edge must be possible too, so that there is always a way on.</summary>
    private Corner? Reach(int from, int to)
    {
        var corner = CornerAt(to);
        if (path[from].DistanceInPlan(path[to]) == 0
            || !Polyline.CanTurn(corners.Count > 1 ? corners[^2].Pose : null, corners[^1], path[to])
            || !Polyline.CanTurn(path[from], corner, to + 1 < path.Count ? path[to + 1] : null)
            || (to > from + 1 && checker.MeetsRecentObstruction(path[from], path[to])))
        {
            return null;
        }
        var leg = checker.Try(path[from], path[to]);
        return leg.IsDrivable && (costs is null || leg.Cost <= CostTolerance * (costs[to] - costs[from]))
            ? corner with { ArrivalCost = leg.Cost }
            : null;
    }

    private Corner CornerAt(int index) => new(path[index], checker.Pivots(path[index]), 0, stops[index]);
}
