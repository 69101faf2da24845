using NavCluster.Planning.Driving;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Steering;

/// <summary>
/// Makes a route that turns on the spot into one that a car can follow forwards. It threads curves through the gates at the
/// route's corners, and searches where none gets through.
/// </summary>
internal sealed class Steerer
{
    /// <summary>Curves stray from the guide, onto ground that may be this many degrees steeper.</summary>
    private const double LeanAllowance = 3;

    /// <summary>A search sets out from the gates of so many corners before the trouble.</summary>
    private const int RunUp = 3;

    /// <summary>No search takes steps of fewer millimetres, however tightly the vehicle turns.</summary>
    private const double LeastStep = 300;

    /// <summary>
    /// In waypoint spacings: a middling step, a long one to find a way round, and a short one for tight places.
    /// </summary>
    private static readonly double[] Steps = [2, 5, 1];

    private readonly Guide guide;
    private readonly CurveWalk walk;
    private readonly TrackLayer layer;
    private readonly CancellationToken cancellation;

    /// <summary>Curves are driven only when they come to the head of the queue.</summary>
    private readonly PriorityQueue<(Track From, Curve Curve, Gate To), double> proposals = new();
    private readonly Dictionary<(int Corner, int Number), Track> passed = [];
    private Track farthest;

    /// <summary>What stopped the most promising curve from the farthest corner.</summary>
    private Obstruction? trouble;

    private Steerer(Polyline route, double turnRadius, CancellationToken cancellation)
    {
        var steepest = route.Measure().Max(leg => double.Hypot(leg.Tilt.Forward, leg.Tilt.Lateral));
        walk = new(route.Course, turnRadius, Math.Min(steepest + LeanAllowance, 60));
        guide = new(route, walk.Radius);
        (layer, this.cancellation) = (new(guide, walk), cancellation);
        farthest = layer.Start(guide.GatesAt(0)[0].Stance);
    }

    /// <summary>The route with curves; where none fits, as much of it as can be driven, and what is in the way.</summary>
    /// <param name="turnRadius">In millimetres. At zero the vehicle turns on the spot.</param>
    public static (Polyline Route, Obstruction? Obstruction) Steer(
        Polyline route, double turnRadius, CancellationToken cancellation)
    {
        if (turnRadius == 0 || route.Count <= 2)
            return (route, null);
        var steerer = new Steerer(route, turnRadius, cancellation);
        var arrived = steerer.Run();
        var track = steerer.Shorten(steerer.farthest);
        return (new(route.Course, [.. track.Chain().SelectMany(each => each.Corners)]), arrived ? null : steerer.Trouble());
    }

    private Obstruction Trouble() => trouble ?? layer.LastObstruction ?? new(Cause.Obstacle, farthest.Pose.Point);

    private bool Run()
    {
        foreach (var gate in guide.GatesAt(0))
            Pass(gate, layer.Start(gate.Stance));
        while (!Thread())
        {
            if (Search() is not var (track, gate))
                return false;
            Pass(gate, track);
        }
        return true;
    }

    /// <summary>A* over the gates. False when no curve leads any farther.</summary>
    private bool Thread()
    {
        while (farthest.Passed < guide.Last && proposals.TryDequeue(out var proposal, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            var (from, curve, to) = proposal;
            if (passed.ContainsKey((to.Corner, to.Number)))
                continue;
            if (layer.Extend(from, curve, to.Corner) is { } track)
                Pass(to, track);
            else if (from.Passed == farthest.Passed)
                trouble ??= layer.LastObstruction;
        }
        return farthest.Passed == guide.Last;
    }

    private void Pass(Gate gate, Track track)
    {
        passed[(gate.Corner, gate.Number)] = track;
        if (gate.Corner > farthest.Passed)
            (farthest, trouble) = (track, null);
        if (gate.Corner == guide.Last)
            return;
        foreach (var next in guide.Ahead(gate.Corner).SelectMany(guide.GatesAt))
        {
            // What is left is judged from the following corner, so that a gate off its own is neither favoured nor shunned.
            var onward = Math.Min(next.Corner + 1, guide.Last);
            var rest = next.Stance.DistanceTo(guide[onward].Pose.X, guide[onward].Pose.Y) + guide.CostFrom(onward);
            foreach (var curve in layer.Curves(track, next.Stance, next.Corner))
                proposals.Enqueue((track, curve, next), track.Cost + curve.Length + rest);
        }
    }

    private (Track, Gate)? Search()
    {
        var seeds = passed.Values.Where(track => track.Passed >= farthest.Passed - RunUp).ToList();
        return Steps
            .Select(spacings => spacings * Math.Max(walk.Spacing, LeastStep))
            .Select(step => new HybridSearch(guide, layer, farthest.Passed, walk.Radius, step, cancellation).Find(seeds))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>Puts one curve in the place of several, wherever that is cheaper and misses no stop.</summary>
    private Track Shorten(Track whole)
    {
        var chain = whole.Chain();
        var track = chain[0];
        for (var from = 0; from < chain.Count - 1;)
        {
            var last = from + 1;
            while (last < chain.Count - 1 && chain[last].Corners[^1].Stops == 0)
                last++;
            var (to, next) = (from + 1, chain[from + 1] with { Before = track });
            for (var ahead = last; ahead > from + 1; ahead -= 1 + (ahead - from) / 8)
            {
                cancellation.ThrowIfCancellationRequested();
                var (start, end) = (chain[from], chain[ahead]);
                if (layer.Shoot(start, end.Stance, end.Passed) is { } cut && cut.Cost <= end.Cost && cut.Pose == end.Pose)
                {
                    (to, next) = (ahead, cut with { Before = track });
                    break;
                }
            }
            (from, track) = (to, next);
        }
        return track;
    }
}
