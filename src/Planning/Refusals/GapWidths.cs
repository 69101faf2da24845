using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>How wide the gaps in the ground are. A tile knows only that each is wider than the safety distance.</summary>
internal sealed class GapWidths(SurfaceGraph graph)
{
    /// <summary>To trust a gap of more than this many safety distances would be to trust the whole survey blindly.</summary>
    private const int MaxTimesWider = 4;

    /// <summary>The largest safety distance that a build takes, less the rounding of an offer, in millimetres.</summary>
    private const int WidestEver = 99_000;

    /// <summary>Places in one cell share a measurement. A safety distance is this many cells.</summary>
    private const int CellsPerSafetyDistance = 4;

    /// <summary>In safety distances: how exactly a disc's centre is found.</summary>
    private const double Precision = 1 / 64.0;

    /// <summary>Only a node whose room is at most the safety distance divided by this can lie on a gap's rim.</summary>
    private const int RimRoomDivisor = 3;

    private readonly int safetyDistance = graph.Rules.SafetyDistance;
    private readonly Dictionary<(long X, long Y, bool IsDeck), double?> known = [];
    private readonly List<(long X, long Y)> rim = [];
    private readonly List<int> found = [];

    /// <summary>In millimetres.</summary>
    public int Widest { get; } = Math.Min(MaxTimesWider * graph.Rules.SafetyDistance, WidestEver);

    /// <summary>The widest empty disc about a place in a gap. Null if it is wider than <see cref="Widest"/>.</summary>
    public double? At(Pose place)
    {
        var side = Math.Max(1, safetyDistance / CellsPerSafetyDistance);
        var cell = (place.X / side, place.Y / side, place.Storey.IsDeck);
        return known.TryGetValue(cell, out var width) ? width : known[cell] = Measure(place);
    }

    /// <summary>Lets the disc's centre drift away from the nearest ground, in ever smaller steps.</summary>
    private double? Measure(Pose start)
    {
        GatherRim(start);
        var (centre, radius) = ((X: (double)start.X, Y: (double)start.Y), Clearance(start.X, start.Y));
        for (var step = safetyDistance / 2.0; step > safetyDistance * Precision && 2 * radius <= Widest;)
        {
            var (from, before) = (centre, radius);
            for (var octant = 0; octant < Octants.Count; octant++)
            {
                var (sin, cos) = double.SinCosPi(octant / 4.0);
                var (x, y) = (from.X + step * cos, from.Y + step * sin);
                if (double.Hypot(x - start.X, y - start.Y) <= Widest / 2.0 + safetyDistance && Clearance(x, y) > radius)
                    (centre, radius) = ((x, y), Clearance(x, y));
            }
            step /= radius > before ? 1 : 2;
        }
        return 2 * radius <= Widest ? Math.Max(2 * radius, safetyDistance) : null;
    }

    private void GatherRim(Pose centre)
    {
        var (reach, maxRoom) = (Widest + safetyDistance, safetyDistance / RimRoomDivisor);
        rim.Clear();
        foreach (var tile in graph.Layout.Overlapping(Box.At(centre.X, centre.Y).Grown(reach)))
        {
            var map = graph.Grounds[tile];
            found.Clear();
            map.NodesNear((int)(centre.X - map.Square.X), (int)(centre.Y - map.Square.Y), reach, found);

            foreach (var index in found)
            {
                if (map.Nodes[index] is var node && node.Room <= maxRoom && node.Storey.Meets(centre.Storey))
                    rim.Add((map.Square.X + node.X, map.Square.Y + node.Y));
            }
        }
    }

    private double Clearance(double x, double y)
    {
        var least = double.PositiveInfinity;
        foreach (var node in rim)
            least = double.MinNative(least, (node.X - x) * (node.X - x) + (node.Y - y) * (node.Y - y));
        return Math.Sqrt(least);
    }
}
