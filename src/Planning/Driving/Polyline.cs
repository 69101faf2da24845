using System.Collections.ObjectModel;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>A waypoint, with the leg that arrives at it.</summary>
/// <param name="Stops">How many of the user's stops it stands for. While it stands for any, it stays.</param>
internal readonly record struct Corner(Pose Pose, Headings Pivots, double ArrivalCost, int Stops);

/// <summary>A route that keeps every promise, and can be changed only in ways that keep them.</summary>
internal sealed class Polyline(MotionChecker checker, List<Corner> corners) : IRoute
{
    public MotionChecker Checker => checker;

    public int Count => corners.Count;

    public IReadOnlyList<Corner> Corners => corners;

    public IEnumerable<(Point At, int Stops)> Waypoints => corners.Select(corner => (corner.Pose.Point, corner.Stops));

    /// <summary>Legs that have passed the final check before, with no change near them since. By their ends.</summary>
    public IReadOnlyDictionary<(Point From, Point To), Leg> CheckedLegs { get; set; } =
        ReadOnlyDictionary<(Point, Point), Leg>.Empty;

    public Corner this[int index] => corners[index];

    public void SetStops(int index, int stops) => corners[index] = corners[index] with { Stops = stops };

    /// <summary>Puts poses in the place of some corners, if every new leg and turn can be driven.</summary>
    /// <param name="maxExtra">How much more the new legs may cost than the old; negative if they must save.</param>
    public bool TryReplace(int first, int count, ReadOnlySpan<Pose> poses, double maxExtra = double.PositiveInfinity)
    {
        // The corners that stay on either side are part of the chain: their turns change.
        var (start, end) = (Math.Max(first - 1, 0), Math.Min(first + count + 1, corners.Count));
        List<Corner> chain = [.. corners[start..first]];
        foreach (var pose in poses)
            chain.Add(new(pose, default, 0, 0));
        chain.AddRange(corners[(first + count)..end]);

        var (maxCost, maxRun) = (maxExtra, maxExtra);
        for (var index = start + 1; index < end; index++)
        {
            maxCost += corners[index].ArrivalCost;
            maxRun += corners[index - 1].Pose.DistanceInPlan(corners[index].Pose);
        }

        // Where cost is length, legs that are no shorter in plan are not worth driving to find out.
        maxRun = checker.Costs.AreLengths ? maxRun : maxCost;
        for (var index = 1; index < chain.Count; index++)
        {
            var run = chain[index - 1].Pose.DistanceInPlan(chain[index].Pose);
            if (run == 0 || (maxRun -= run) < 0)
                return false;
        }
        for (var index = 0; index < chain.Count; index++)
        {
            if (index >= first - start && index < first - start + poses.Length)
                chain[index] = chain[index] with { Pivots = checker.Pivots(chain[index].Pose) };
            var before = index > 0 ? chain[index - 1] : start > 0 ? corners[start - 1] : default(Corner?);
            var after = index + 1 < chain.Count ? chain[index + 1] : end < corners.Count ? corners[end] : default(Corner?);
            if (!CanTurn(before?.Pose, chain[index], after?.Pose))
                return false;
        }
        for (var index = 1; index < chain.Count; index++)
        {
            if (checker.MeetsRecentObstruction(chain[index - 1].Pose, chain[index].Pose))
                return false;
        }
        for (var index = 1; index < chain.Count; index++)
        {
            var leg = checker.Try(chain[index - 1].Pose, chain[index].Pose);
            if (!leg.IsDrivable || (maxCost -= leg.Cost) < 0)
                return false;
            chain[index] = chain[index] with { ArrivalCost = leg.Cost };
        }
        corners.RemoveRange(start, end - start);
        corners.InsertRange(start, chain);
        return true;
    }

    public static bool CanTurn(Pose? before, Corner corner, Pose? after) =>
        before is not { } from || after is not { } to
            || corner.Pivots.AllowsTurn(from.Toward(corner.Pose), corner.Pose.Toward(to));

    /// <summary>Tests every turn and leg again, except the legs in <see cref="CheckedLegs"/>.</summary>
    public List<Leg> Check()
    {
        Leg Between(Corner from, Corner to) =>
            CheckedLegs.TryGetValue((from.Pose.Point, to.Pose.Point), out var leg) ? leg : checker.Measure(from.Pose, to.Pose);
        var legs = corners.Zip(corners.Skip(1), Between).ToList();
        return TurnsHold() && legs.TrueForAll(leg => leg.IsDrivable)
            ? legs
            : throw new InvalidOperationException("A planned route failed its final check.");
    }

    /// <summary>Tests every turn afresh, without trusting the headings that the corners hold.</summary>
    public bool TurnsHold() => Enumerable.Range(1, Math.Max(0, Count - 2)).All(index =>
    {
        var corner = corners[index] with { Pivots = checker.Pivots(corners[index].Pose) };
        return CanTurn(corners[index - 1].Pose, corner, corners[index + 1].Pose);
    });
}
