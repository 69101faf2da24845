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

    /// <summary>In degrees. At this lean a curve needs twice its radius on the map, and no vehicle is planned for more.</summary>
    private const double MaxLean = 60;

    /// <summary>A search sets out from the gates of so many corners before the obstruction.</summary>
    private const int RunUp = 3;

    /// <summary>No search expands by fewer millimetres, however tightly the vehicle turns.</summary>
    private const double MinExpansion = 300;

    /// <summary>
    /// In waypoint spacings: a middling expansion, a long one to find a way round, and a short one for tight places.
    /// </summary>
    private static readonly double[] ExpansionLengths = [2, 5, 1];

    private readonly Guide guide;
    private readonly CurveWalk walk;
    private readonly CurveExtender extender;
    private readonly CancellationToken cancellation;

    /// <summary>Curves are driven only when they come to the head of the queue.</summary>
    private readonly PriorityQueue<(CurveChain From, Curve Curve, Gate To), double> proposals = new();
    private readonly Dictionary<(int Corner, int Number), CurveChain> passed = [];
    private CurveChain farthest;

    /// <summary>What stopped the most promising curve from the farthest corner.</summary>
    private Obstruction? obstruction;

    private Steerer(Polyline route, double turnRadius, CancellationToken cancellation)
    {
        var steepest = route.Check().Max(leg => double.Hypot(leg.Tilt.Forward, leg.Tilt.Lateral));
        walk = new(route.Checker, turnRadius, Math.Min(steepest + LeanAllowance, MaxLean));
        guide = new(route, walk.Radius);
        (extender, this.cancellation) = (new(guide, walk), cancellation);
        farthest = extender.Start(guide.GatesAt(0)[0].State);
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
        var chain = steerer.Shorten(steerer.farthest);
        return (new(route.Checker, [.. chain.Links().SelectMany(each => each.Corners)]), arrived ? null : steerer.BlockedBy());
    }

    private Obstruction BlockedBy() => obstruction ?? extender.LastObstruction ?? new(Cause.Obstacle, farthest.Pose.Point);

    private bool Run()
    {
        foreach (var gate in guide.GatesAt(0))
            Pass(gate, extender.Start(gate.State));
        while (!SearchGates())
        {
            if (Search() is not var (chain, gate))
                return false;
            Pass(gate, chain);
        }
        return true;
    }

    /// <summary>A* over the gates. False when no curve leads any farther.</summary>
    private bool SearchGates()
    {
        while (farthest.Passed < guide.Last && proposals.TryDequeue(out var proposal, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            var (from, curve, to) = proposal;
            if (passed.ContainsKey((to.Corner, to.Number)))
                continue;
            if (extender.Extend(from, curve, to.Corner) is { } chain)
                Pass(to, chain);
            else if (from.Passed == farthest.Passed)
                obstruction ??= extender.LastObstruction;
        }
        return farthest.Passed == guide.Last;
    }

    private void Pass(Gate gate, CurveChain chain)
    {
        passed[(gate.Corner, gate.Number)] = chain;
        if (gate.Corner > farthest.Passed)
            (farthest, obstruction) = (chain, null);
        if (gate.Corner == guide.Last)
            return;
        foreach (var next in guide.Ahead(gate.Corner).SelectMany(guide.GatesAt))
        {
            // What is left is judged from the following corner, so that a gate off its own is neither favoured nor shunned.
            var onward = Math.Min(next.Corner + 1, guide.Last);
            var rest = next.State.DistanceTo(guide[onward].Pose.X, guide[onward].Pose.Y) + guide.CostFrom(onward);
            foreach (var curve in extender.Curves(chain, next.State, next.Corner))
                proposals.Enqueue((chain, curve, next), chain.Cost + curve.Length + rest);
        }
    }

    private (CurveChain, Gate)? Search()
    {
        var seeds = passed.Values.Where(chain => chain.Passed >= farthest.Passed - RunUp).ToList();
        return ExpansionLengths
            .Select(spacings => spacings * Math.Max(walk.Spacing, MinExpansion))
            .Select(expansion => new HybridSearch(guide, extender, farthest.Passed, walk.Radius, expansion, cancellation))
            .Select(search => search.Find(seeds))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>Puts one curve in the place of several, wherever that is cheaper and misses no stop.</summary>
    private CurveChain Shorten(CurveChain whole)
    {
        var links = whole.Links();
        var chain = links[0];
        for (var from = 0; from < links.Count - 1;)
        {
            var last = from + 1;
            while (last < links.Count - 1 && links[last].Corners[^1].Stops == 0)
                last++;
            var (to, next) = (from + 1, links[from + 1] with { Before = chain });
            for (var ahead = last; ahead > from + 1; ahead -= 1 + (ahead - from) / 8)
            {
                cancellation.ThrowIfCancellationRequested();
                var (start, end) = (links[from], links[ahead]);
                if (extender.Shoot(start, end.State, end.Passed) is { } cut && cut.Cost <= end.Cost && cut.Pose == end.Pose)
                {
                    (to, next) = (ahead, cut with { Before = chain });
                    break;
                }
            }
            (from, chain) = (to, next);
        }
        return chain;
    }
}
