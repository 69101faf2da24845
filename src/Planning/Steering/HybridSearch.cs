using NavCluster.Surveys.Text;

namespace NavCluster.Planning.Steering;

/// <summary>
/// Hybrid A*, for where no single curve leads on: it steers left, straight and right in short arcs, keeps one chain for each
/// cell and heading, and from each aims a curve at a gate beyond the obstruction.
/// </summary>
/// <param name="reached">The farthest corner of the guide that any chain has passed.</param>
/// <param name="expansion">The length of each arc, in millimetres.</param>
internal sealed class HybridSearch(
    Guide guide, CurveExtender extender, int reached, double radius, double expansion, CancellationToken cancellation)
{
    private const int MaxChains = 20_000;

    /// <summary>Any way on will do, since it is shortened afterwards, so the estimate counts for more than it is.</summary>
    private const double HeuristicWeight = 2;

    private readonly double curvature = Math.Min(1 / radius, Math.PI / 4 / expansion);
    private readonly PriorityQueue<CurveChain, double> open = new();
    private readonly HashSet<(long X, long Y, int Heading, int Stop)> closed = [];

    /// <summary>A chain that passes a corner beyond the one reached, and its gate. Null if none was found.</summary>
    public (CurveChain Chain, Gate Gate)? Find(IEnumerable<CurveChain> seeds)
    {
        foreach (var seed in seeds)
            Offer(seed);
        var targets = guide.Ahead(reached).Append(guide.StopAfter(reached)).Distinct().ToArray();
        while (closed.Count < MaxChains && open.TryDequeue(out var chain, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!closed.Add(CellOf(chain.State, chain.Passed)))
                continue;

            // A chain from before a stop has to pass that first. Aiming costs more than steering, so the gates take turns.
            var stop = guide.StopAfter(chain.Passed);
            var gates = guide.GatesAt(stop <= reached ? stop : targets[closed.Count % targets.Length]);
            var gate = gates[closed.Count / targets.Length % gates.Length];
            if (extender.Shoot(chain, gate.State, gate.Corner) is { } through)
            {
                if (gate.Corner > reached)
                    return (through, gate);
                Offer(through);
            }
            for (var side = -1; side <= 1; side++)
            {
                var curve = new Curve(chain.State, new Piece(side * curvature, expansion));
                if (!closed.Contains(CellOf(curve.End, chain.Passed)) && extender.Extend(chain, curve, chain.Passed) is { } next)
                    Offer(next);
            }
        }
        return null;
    }

    private void Offer(CurveChain chain)
    {
        var aim = Math.Min(guide.StopAfter(chain.Passed), reached + 1);
        var corner = guide[aim].Pose;
        open.Enqueue(chain, chain.Cost + HeuristicWeight * (chain.State.DistanceTo(corner.X, corner.Y) + guide.CostFrom(aim)));
    }

    /// <summary>An expansion always leaves its cell, and one that turns also leaves its sector.</summary>
    private (long, long, int, int) CellOf(CarState state, int passed)
    {
        var (side, turns) = (expansion / 1.5, state.Heading / Math.Tau);
        var sector = (int)((turns - Math.Floor(turns)) * Math.Ceiling(Math.Tau / (curvature * expansion)));
        return ((long)Math.Floor(state.X / side), (long)Math.Floor(state.Y / side), sector, guide.StopAfter(passed));
    }
}
