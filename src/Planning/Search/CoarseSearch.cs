using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Search;

/// <summary>
/// A* over hubs, reading only the tiles' outlines. Hubs lie on a grid, where the shortest path can be a dog-leg 8% too long.
/// So a hub may also be costed by the straight line from an earlier hub of its path, if the path keeps close to that line.
/// </summary>
/// <param name="avoiding">Hubs whose centre it does not admit are passed over.</param>
internal sealed class CoarseSearch(PagedGraph graph, EdgeRules? avoiding, CancellationToken cancellation)
{
    private const int LookBack = 4;

    /// <summary>Moves on a grid with diagonals are at most this much longer than their line. More goes round something.</summary>
    private const double MaxWinding = 1.08;

    /// <summary>
    /// A centroid that is off its cell's middle shows a patch that is broken up, and slower to cross than it looks.
    /// </summary>
    private const double PenaltyPerOffset = 0.5;

    /// <summary>
    /// Penalties make every path longer than the straight line, so the heuristic can be inflated this much at little loss.
    /// </summary>
    private const double HeuristicWeight = 1.08;

    private readonly Label[]?[] labels = new Label[]?[graph.Layout.Count];
    private readonly long cell = 1L << graph.Manifest.PatchLevel;
    private readonly Frontier frontier = new();
    private readonly List<HubId> neighbours = [];
    private readonly Ancestor[] ancestors = new Ancestor[LookBack];

    /// <summary>The hubs of a short path between two, from the goal back. Null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<HubId>? Find(HubId start, HubId goal)
    {
        var destination = CentreOf(goal);
        LabelOf(start) = new() { Reached = true, Predecessor = start };
        frontier.Push(0, start.Tile, start.Index);
        while (frontier.TryPop(out var tile, out var index) && new HubId(tile, index) is var hub && hub != goal)
        {
            cancellation.ThrowIfCancellationRequested();
            if (LabelOf(hub).Settled)
                continue;
            LabelOf(hub).Settled = true;
            if (hub == start || avoiding?.Admit(CentreOf(hub)) != false)
                Expand(hub, destination);
        }
        if (!LabelOf(goal).Reached)
            return null;

        List<HubId> path = [goal];
        while (path[^1] != start)
            path.Add(LabelOf(path[^1]).Predecessor);
        return path;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(HubId hub, Point destination)
    {
        var (earlier, walked, penalties) = (hub, 0.0, 0.0);
        for (var back = 0; back < LookBack; back++, earlier = LabelOf(earlier).Predecessor)
        {
            var centre = CentreOf(earlier);
            walked += back == 0 ? 0 : centre.DistanceTo(ancestors[back - 1].Centre);
            ancestors[back] = new(centre, LabelOf(earlier).Cost + penalties, walked);
            penalties += PenaltyAt(centre);
        }

        graph.NeighboursOf(hub, neighbours);
        foreach (var next in neighbours)
        {
            ref var label = ref LabelOf(next);
            if (label.Settled)
                continue;
            var centre = CentreOf(next);
            var (move, cost) = (centre.DistanceTo(ancestors[0].Centre), double.MaxValue);
            foreach (ref var ancestor in ancestors.AsSpan())
            {
                var distance = double.MaxNative(centre.DistanceTo(ancestor.Centre), (ancestor.Walked + move) / MaxWinding);
                cost = double.MinNative(cost, ancestor.Cost + distance);
            }
            cost += PenaltyAt(centre);
            if (label.Reached && label.Cost <= cost)
                continue;
            label = new() { Reached = true, Cost = cost, Predecessor = hub };
            frontier.Push(cost + HeuristicWeight * centre.DistanceTo(destination), next.Tile, next.Index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PenaltyAt(Point centre)
    {
        double x = (centre.X & (cell - 1)) - cell / 2, y = (centre.Y & (cell - 1)) - cell / 2;
        return PenaltyPerOffset * Math.Sqrt(x * x + y * y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point CentreOf(HubId hub) => graph.Outlines[hub.Tile].CentreOf(hub.Index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Label LabelOf(HubId hub) => ref (labels[hub.Tile] ??= new Label[graph.Outlines[hub.Tile].Hubs.Length])[hub.Index];

    private readonly record struct Ancestor(Point Centre, double Cost, double Walked);

    private struct Label
    {
        public double Cost;
        public HubId Predecessor;
        public bool Reached, Settled;
    }
}
