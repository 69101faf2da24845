using NavCluster.Planning.Driving;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tracking;

/// <summary>Smooths and checks path after path, doing again only the stretches where the path or the world has changed.</summary>
internal sealed class IncrementalRoute
{
    /// <summary>How many corners into the kept part a change may pull the route taut.</summary>
    private const int MaxRetightenings = 6;

    private List<Point> oldPath = [];
    private (Stop From, Stop To)? oldEnds;
    private List<Kept> kept = [];

    /// <summary>Drops what a change within some areas could spoil, or improve on.</summary>
    public void Forget(IReadOnlyList<Box> areas) => kept = kept.ConvertAll(each => each with
    {
        Stands = each.Stands && !areas.Any(area => area.Contains(each.Corner.Pose.X, each.Corner.Pose.Y)),
        Arrival = each.Arrival is { } leg && !areas.Any(area => Crosses(leg, area)) ? leg : null,
    });

    /// <summary>The start and the checked legs of a route along a path.</summary>
    public (Point Start, List<Leg> Legs) Follow(
        MotionChecker checker, List<Point> path, Stop from, Stop to, CancellationToken cancellation)
    {
        var reusable = Reusable(path, from, to);
        var route = reusable.Count > 0 ? Splice(checker, path, reusable) : null;
        if (route is null)
        {
            var stops = new int[path.Count];
            stops[0]++;
            stops[^1]++;
            (route, reusable) = (new Shortcuts(checker, path.ConvertAll(checker.Stand), stops).Take(), []);
        }

        var smoother = new Smoother(route, cancellation);
        smoother.MoveStop(0, from.X, from.Y);
        if (path.Count == 1 && (from.X, from.Y) == (to.X, to.Y))
            return (route[0].Pose.Point, []);
        smoother.MoveStop(1, to.X, to.Y);
        route.CheckedLegs = reusable.Where(each => each.Arrival is not null).Select(each => each.Arrival!.Value)
            .DistinctBy(leg => (leg.From, leg.To)).ToDictionary(leg => (leg.From, leg.To));
        Tighten(route, smoother);
        var legs = route.Check();
        Keep(route, legs, path);
        oldEnds = (from, to);
        return (route[0].Pose.Point, legs);
    }

    private static bool Crosses(Leg leg, Box area)
    {
        var (halfWidth, halfDepth) = ((area.MaxX - area.MinX) / 2.0, (area.MaxY - area.MinY) / 2.0);
        var line = new Capsule(leg.From.X, leg.From.Y, leg.To.X, leg.To.Y, 0);
        return line.DistanceFrom(area.MinX + halfWidth, area.MinY + halfDepth, (1, 0), halfWidth, halfDepth) <= 0;
    }

    /// <summary>
    /// The old corners that the new path still passes, with the old legs between those where it runs as it did.
    /// </summary>
    private List<Kept> Reusable(List<Point> path, Stop from, Stop to)
    {
        if (kept.Count < 2 || path.Count < 2)
            return [];
        Dictionary<Point, int> places = new(path.Count);
        for (var place = 0; place < path.Count; place++)
            places[path[place]] = place;

        List<Kept> reusable = [];
        var last = -2;
        var keepsStart = oldEnds?.From == from && oldPath[0] == path[0];
        var keepsEnd = oldEnds?.To == to && oldPath[^1] == path[^1];
        foreach (var (index, old) in kept.Index())
        {
            var isInPlace = index == 0 ? keepsStart : index < kept.Count - 1 || keepsEnd;
            if (!old.Stands || !isInPlace || !places.TryGetValue(oldPath[old.Place], out var place))
                continue;
            if (reusable is [.., var before] && place < before.Place)
                continue;
            var runsAsBefore = last == index - 1
                && path[reusable[^1].Place..place].SequenceEqual(oldPath[kept[last].Place..old.Place]);
            reusable.Add(old with { Place = place, Arrival = runsAsBefore ? old.Arrival : null });
            last = index;
        }
        return reusable;
    }

    /// <summary>
    /// Fills the gaps between reused corners from the path. Null if that leaves a leg or a turn that cannot be driven.
    /// </summary>
    private static Polyline? Splice(MotionChecker checker, List<Point> path, List<Kept> reusable)
    {
        Kept End(int place)
        {
            var pose = checker.Stand(path[place]);
            return new(new(pose, checker.Pivots(pose), 0, 1), place, null);
        }

        List<Kept> marks = [.. reusable];
        if (marks[0] is not { Place: 0, Corner.Stops: > 0 })
            marks.Insert(0, End(0));
        if (marks[^1].Corner.Stops == 0 || marks[^1].Place < path.Count - 1)
            marks.Add(End(path.Count - 1));

        List<Corner> corners = [marks[0].Corner];
        foreach (var (before, mark) in marks.Zip(marks.Skip(1)))
        {
            if (mark.Arrival is not null)
            {
                corners.Add(mark.Corner);
                continue;
            }
            var between = path.Take(mark.Place).Skip(before.Place + 1).Select(checker.Stand);
            List<Pose> poses = [before.Corner.Pose, .. between, mark.Corner.Pose];
            if (new Shortcuts(checker, poses, [.. new int[poses.Count - 1], mark.Corner.Stops]).TryTake() is not { } stretch)
                return null;
            corners.AddRange(stretch.Corners.Skip(1));
        }
        var route = new Polyline(checker, corners);
        return route.TurnsHold() ? route : null;
    }

    /// <summary>A corner between two old legs is taut already. Counting it as a stop holds the smoother off it.</summary>
    private static void Tighten(Polyline route, Smoother smoother)
    {
        bool IsOld(int leg) => route.CheckedLegs.ContainsKey((route[leg].Pose.Point, route[leg + 1].Pose.Point));
        for (int round = 0, held = int.MaxValue; round < MaxRetightenings; round++)
        {
            var taut = InnerCorners(route).Where(index => IsOld(index - 1) && IsOld(index)).ToList();
            if (taut.Count == held)
                return;
            held = taut.Count;
            taut.ForEach(index => route.SetStops(index, 1));
            smoother.Tighten();
            for (var index = 1; index < route.Count - 1; index++)
                route.SetStops(index, 0);
        }
    }

    private static IEnumerable<int> InnerCorners(Polyline route) => Enumerable.Range(1, Math.Max(0, route.Count - 2));

    private void Keep(Polyline route, List<Leg> legs, List<Point> path)
    {
        var oldNodes = kept.DistinctBy(old => old.Corner.Pose).ToDictionary(old => old.Corner.Pose, old => oldPath[old.Place]);
        int PlaceOf(Pose pose, int earliest)
        {
            var same = oldNodes.TryGetValue(pose, out var node) ? path.IndexOf(node, earliest) : -1;
            return same >= 0
                ? same
                : Enumerable.Range(earliest, path.Count - earliest).MinBy(later => path[later].DistanceTo(pose.Point));
        }

        (kept, oldPath) = ([new(route[0], 0, null)], path);
        for (var index = 1; index < route.Count; index++)
        {
            var place = index == route.Count - 1 ? path.Count - 1 : PlaceOf(route[index].Pose, kept[^1].Place);
            kept.Add(new(route[index], place, legs[index - 1]));
        }
    }

    /// <param name="Place">The number of the path's node that is nearest the corner.</param>
    /// <param name="Arrival">The checked leg from the corner before, if it still stands.</param>
    private readonly record struct Kept(Corner Corner, int Place, Leg? Arrival)
    {
        public bool Stands { get; init; } = true;
    }
}
