using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>Frees a route's corners from the graph's nodes, and pulls it taut with as few of them as is worth while.</summary>
internal sealed class Smoother(Polyline route, CancellationToken cancellation)
{
    /// <summary>A route may grow by this many millimetres to lose a waypoint.</summary>
    private const double WaypointPrice = 400;

    /// <summary>A corner moves only to save this many millimetres.</summary>
    private const double MinGain = 50;

    /// <summary>In lengths of the inward leg. Two legs that meet farther off than this are as good as parallel.</summary>
    private const double FarthestMeeting = 100;

    private const int Rounds = 4;

    private static readonly int[] ZigzagLegs = [48, 24, 12, 8, 6, 4, 3];
    private static readonly double[] Widenings = [1, 1.1, 1.2, 1.35], Shares = [0.5, 0.2, 0.07];

    /// <summary>The corners that have been worked on, each with its neighbours at that time.</summary>
    private readonly HashSet<(Pose, Pose, Pose)> tried = [];

    /// <summary>Moves the corner that stands for a stop onto the place asked for, where the vehicle can get there.</summary>
    /// <param name="stop">Counts the stops from 0.</param>
    public void MoveStop(int stop, long x, long y)
    {
        var index = 0;
        for (var passed = route[0].Stops; passed <= stop; passed += route[index].Stops)
            index++;
        if (route.Checker.Stand(x, y, route[index].Pose.Storey) is not { } place)
            return;
        if (route[index].Stops == 1 && route.TryReplace(index, 1, [place]))
        {
            route.SetStops(index, 1);
            return;
        }

        // Failing that, an end of the route may get a leg of its own.
        var isEnd = stop == 0 || stop == route.Corners.Sum(corner => corner.Stops) - 1;
        var (added, former) = stop == 0 ? (0, 1) : (route.Count, index);
        if (isEnd && route.TryReplace(added, 0, [place]))
        {
            route.SetStops(former, route[former].Stops - 1);
            route.SetStops(added, 1);
        }
    }

    public void Tighten()
    {
        for (var round = 0; round < Rounds; round++)
        {
            for (var index = 1; index < route.Count - 1; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (route[index].Stops > 0 || !tried.Add((route[index - 1].Pose, route[index].Pose, route[index + 1].Pose)))
                    continue;
                // With fewer corners, another one has this index, and gets its turn now.
                if (Replace(index, 1, []) || Unzigzag(index) || MergeWithNext(index))
                    index--;
                else if (!Slide(index))
                    Cut(index);
            }
        }
    }

    /// <summary>Moves a corner towards the line that joins its neighbours, or along one of its legs.</summary>
    private bool Slide(int index)
    {
        var (before, corner, after) = (route[index - 1].Pose, route[index].Pose, route[index + 1].Pose);
        var (first, second) = (before.DistanceInPlan(corner), corner.DistanceInPlan(after));
        var across = (X: before.X + (after.X - before.X) * first / (first + second),
            Y: before.Y + (after.Y - before.Y) * first / (first + second));
        foreach (var share in Shares)
        {
            foreach (var (x, y) in (ReadOnlySpan<(double, double)>)[across, (before.X, before.Y), (after.X, after.Y)])
            {
                if (Replace(index, 1, [Between(corner, x, y, share)]))
                    return true;
            }
        }
        return false;
    }

    /// <summary>Makes two corners of one, where that saves more than a waypoint costs.</summary>
    private bool Cut(int index)
    {
        var (before, corner, after) = (route[index - 1].Pose, route[index].Pose, route[index + 1].Pose);
        return Shares.Any(share =>
            Replace(index, 1, [Between(corner, before.X, before.Y, share), Between(corner, after.X, after.Y, share)]));
    }

    /// <summary>Makes one corner of two, where their outer legs would meet.</summary>
    private bool MergeWithNext(int index)
    {
        if (index + 2 >= route.Count || route[index + 1].Stops > 0)
            return false;
        var (one, other) = (route[index].Pose, route[index + 1].Pose);
        var (inward, outward, gap) = (route[index - 1].Pose.Toward(one), other.Toward(route[index + 2].Pose), one.Toward(other));
        var reach = Cross(gap, outward) / Cross(inward, outward);
        return (Math.Abs(reach) < FarthestMeeting && Replace(index, 2, [(one.X + reach * inward.X, one.Y + reach * inward.Y)]))
            || Replace(index, 2, [Between(one, other.X, other.Y, 0.5)]);
    }

    /// <summary>
    /// Up a slope that is too steep to take head on, every zigzag is equally long, and a search picks one with many short legs.
    /// Driving all the zigs first and then all the zags leaves one corner.
    /// </summary>
    private bool Unzigzag(int index)
    {
        var free = 0;
        while (free < ZigzagLegs[0] && index + free < route.Count - 1 && route[index + free].Stops == 0)
            free++;
        foreach (var legs in ZigzagLegs.Select(legs => Math.Min(legs, free + 1)).Distinct().Where(legs => legs >= 3))
        {
            var start = route[index - 1].Pose;
            var chord = start.Toward(route[index + legs - 1].Pose);
            var (left, turns, wasLeft) = ((X: 0.0, Y: 0.0), 0, default(bool?));
            for (var leg = 0; leg < legs; leg++)
            {
                var run = route[index + leg - 1].Pose.Toward(route[index + leg].Pose);
                var isLeft = Cross(chord, run) > 0;
                left = isLeft ? (left.X + run.X, left.Y + run.Y) : left;
                (turns, wasLeft) = (turns + (wasLeft == !isLeft ? 1 : 0), isLeft);
            }
            if (2 * turns < legs)
                continue;

            var aside = Cross(chord, left) / (chord.X * chord.X + chord.Y * chord.Y);
            foreach (var widening in Widenings)
            {
                var (x, y) = (left.X - chord.Y * aside * (widening - 1), left.Y + chord.X * aside * (widening - 1));
                if (Replace(index, legs - 1, [(start.X + x, start.Y + y)])
                    || Replace(index, legs - 1, [(start.X + chord.X - x, start.Y + chord.Y - y)]))
                    return true;
            }
        }
        return false;
    }

    /// <summary>Replaces corners if that is cheaper, counting the price of waypoints.</summary>
    private bool Replace(int first, int count, ReadOnlySpan<(double X, double Y)> places)
    {
        Span<Pose> poses = stackalloc Pose[places.Length];
        for (var index = 0; index < places.Length; index++)
        {
            if (route.Checker.Stand((long)places[index].X, (long)places[index].Y, route[first].Pose.Storey) is not { } pose)
                return false;
            poses[index] = pose;
        }
        return route.TryReplace(first, count, poses, maxExtra: WaypointPrice * (count - places.Length) - MinGain);
    }

    private static (double X, double Y) Between(Pose from, double x, double y, double share) =>
        (from.X + (x - from.X) * share, from.Y + (y - from.Y) * share);

    private static double Cross((double X, double Y) one, (double X, double Y) other) => one.X * other.Y - one.Y * other.X;
}
