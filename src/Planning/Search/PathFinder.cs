using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Search;

/// <summary>Chooses and runs the searches between two nodes of one component.</summary>
internal sealed class PathFinder(PagedGraph graph, EdgeRules rules, PlannerKind planner, CancellationToken cancellation)
    : IPathFinder
{
    private const int Widenings = 3;

    /// <summary>How many nodes an exact search may settle and still count as cheap.</summary>
    public long CheapSearch { get; init; } = 400_000;

    public SearchResult Find(NodeId start, NodeId goal, int? sense = null)
    {
        if (planner == PlannerKind.Auto && graph.Manifest.Summary.Nodes > CheapSearch)
        {
            if (LooksCheap(start, goal) && Exact(start, sense, goal, CheapSearch / 4) is { } exact)
                return exact;
            var corridor = Sketch(start, goal, rules);
            for (var attempt = 0; corridor is not null && attempt < Widenings; attempt++)
            {
                corridor.Widen(rings: 1 << 2 * attempt);
                var search = new GraphSearch(graph, rules, graph.Position(goal), corridor, cancellation).StartAt(start, sense);
                if (search.RunTo(goal))
                    return new GraphPath(search.PathTo(search.Current), Optimal: false);
            }
        }
        return Exact(start, sense, goal, long.MaxValue)!;
    }

    public GraphPath Approach(NodeId start, int? sense, NodeId target, Func<Point, double> distance)
    {
        var corridor = graph.Manifest.Summary.Nodes > CheapSearch && !LooksCheap(start, target)
            ? Sketch(start, target, avoiding: null)
            : null;
        corridor?.Widen(rings: 2);
        var search = new GraphSearch(graph, rules, graph.Position(target), corridor, cancellation).StartAt(start, sense);
        var (nearest, least) = (default(Vertex), double.PositiveInfinity);
        while ((corridor is not null || search.Settled < 2 * CheapSearch || search.Settled == 0) && search.MoveNext())
        {
            if (distance(search.Position) is var gap && gap < least)
                (nearest, least) = (search.Current, gap);
            if (search.Current.Node == target)
                break;
        }
        return new(search.PathTo(nearest), Optimal: corridor is null);
    }

    /// <summary>A* settles an ellipse about the straight line, typically a fifth of the square on it.</summary>
    private bool LooksCheap(NodeId start, NodeId goal) => graph.NodesInSquareOn(start, goal) / 5 < CheapSearch / 8.0;

    /// <summary>
    /// Null where the coarse graph is no help: the ends lie on an island within one tile, or zones bar every way.
    /// </summary>
    private Corridor? Sketch(NodeId start, NodeId goal, EdgeRules? avoiding) =>
        graph.HubOf(start) is { } first && graph.HubOf(goal) is { } last
            && new CoarseSearch(graph, avoiding, cancellation).Find(first, last) is { } way
            ? new(graph, way)
            : null;

    /// <summary>A slower search runs back from the goal, so that a goal that is shut in does not cost the whole region.</summary>
    private SearchResult? Exact(NodeId start, int? sense, NodeId goal, long mostSettled)
    {
        var search = new GraphSearch(graph, rules, planner == PlannerKind.Dijkstra
            ? null
            : graph.Position(goal), null, cancellation).StartAt(start, sense);
        var back = rules.MayBlock ? new GraphSearch(graph, rules, graph.Position(start), null, cancellation).StartAt(goal) : null;
        while (search.Settled < mostSettled)
        {
            if (search.RunTo(goal, 8192))
                return new GraphPath(search.PathTo(search.Current), Optimal: true);
            if (search.IsExhausted)
                return new DeadEnd(search.HasReached);
            if (back?.RunTo(start, 1024) == true)
                back = null;
            if (back?.IsExhausted == true)
                return new DeadEnd(back.HasReached);
        }
        return null;
    }
}
