namespace NavCluster.Planning.Steering;

/// <summary>
/// Hybrid A*, for where no single curve leads on: it steers left, straight and right in short steps, keeps one track for each
/// cell and heading, and from each aims a curve at a gate beyond the trouble.
/// </summary>
/// <param name="reached">The farthest corner of the guide that any track has passed.</param>
/// <param name="step">In millimetres.</param>
internal sealed class HybridSearch(
    Guide guide, TrackLayer layer, int reached, double radius, double step, CancellationToken cancellation)
{
    private const int MostTracks = 20_000;

    /// <summary>Any way on will do, since it is shortened afterwards, so the estimate counts for more than it is.</summary>
    private const double Haste = 2;

    private readonly double curvature = Math.Min(1 / radius, Math.PI / 4 / step);
    private readonly PriorityQueue<Track, double> open = new();
    private readonly HashSet<(long X, long Y, int Heading, int Stop)> closed = [];

    /// <summary>A track that passes a corner beyond the one reached, and its gate. Null if none was found.</summary>
    public (Track Track, Gate Gate)? Find(IEnumerable<Track> seeds)
    {
        foreach (var seed in seeds)
            Offer(seed);
        var targets = guide.Ahead(reached).Append(guide.StopAfter(reached)).Distinct().ToArray();
        while (closed.Count < MostTracks && open.TryDequeue(out var track, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!closed.Add(CellOf(track.Stance, track.Passed)))
                continue;

            // A track from before a stop has to pass that first. Aiming costs more than steering, so the gates take turns.
            var stop = guide.StopAfter(track.Passed);
            var gates = guide.GatesAt(stop <= reached ? stop : targets[closed.Count % targets.Length]);
            var gate = gates[closed.Count / targets.Length % gates.Length];
            if (layer.Shoot(track, gate.Stance, gate.Corner) is { } through)
            {
                if (gate.Corner > reached)
                    return (through, gate);
                Offer(through);
            }
            for (var side = -1; side <= 1; side++)
            {
                var curve = new Curve(track.Stance, new Piece(side * curvature, step));
                if (!closed.Contains(CellOf(curve.End, track.Passed)) && layer.Extend(track, curve, track.Passed) is { } next)
                    Offer(next);
            }
        }
        return null;
    }

    private void Offer(Track track)
    {
        var aim = Math.Min(guide.StopAfter(track.Passed), reached + 1);
        var corner = guide[aim].Pose;
        open.Enqueue(track, track.Cost + Haste * (track.Stance.DistanceTo(corner.X, corner.Y) + guide.CostFrom(aim)));
    }

    /// <summary>A step always leaves its cell, and a turning step its sector.</summary>
    private (long, long, int, int) CellOf(Stance stance, int passed)
    {
        var (side, turns) = (step / 1.5, stance.Heading / Math.Tau);
        var sector = (int)((turns - Math.Floor(turns)) * Math.Ceiling(Math.Tau / (curvature * step)));
        return ((long)Math.Floor(stance.X / side), (long)Math.Floor(stance.Y / side), sector, guide.StopAfter(passed));
    }
}
