using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Search;

/// <summary>Chooses and runs the searches between two nodes of one component.</summary>
internal sealed class PathFinder(PagedGraph graph, EdgeRules rules, PlannerKind planner, CancellationToken cancellation)
    : IPathFinder
{
    private const int Widenings = 3;

    /// <summary>On a graph of no more nodes, every search is exact. The limits on larger graphs are shares of this.</summary>
    public long CheapSearch { get; init; } = 400_000;

    public SearchResult Find(NodeId start, NodeId goal, int? sense = null) =>
        planner != PlannerKind.Auto || graph.Manifest.Summary.Nodes <= CheapSearch
            ? Direct(start, sense, goal)!
            : IfNear(start, sense, goal) ?? InCorridor(start, sense, goal) ?? Direct(start, sense, goal)!;

    public GraphPath Approach(NodeId start, int? sense, NodeId target, Func<Point, double> distance)
    {
        var corridor = graph.Manifest.Summary.Nodes > CheapSearch && graph.NodesInSquareOn(start, target) > CheapSearch / 2.0
            ? Sketch(start, target, avoiding: null)
            : null;
        corridor?.Widen(rings: 2);
        var (view, search) = corridor is null
            ? (graph, new GraphSearch(graph, rules, graph.Position(target), corridor: null, cancellation).StartAt(start, sense))
            : Along(corridor, start, sense, target);
        var (nearest, least) = (default(Vertex), double.PositiveInfinity);
        while ((corridor is not null || search.Settled < 2 * CheapSearch || search.Settled == 0) && search.MoveNext())
        {
            var gap = distance(search.Position);
            if (gap < least)
                (nearest, least) = (search.Current, gap);
            if (search.Current.Node == target)
                break;
        }
        return new(search.EndAt(nearest), Optimal: corridor is null) { FoundIn = view };
    }

    /// <summary>A* settles an ellipse about the straight line, typically a fifth of the square on it.</summary>
    private SearchResult? IfNear(NodeId start, int? sense, NodeId goal)
    {
        var expected = graph.NodesInSquareOn(start, goal) / 5;
        var exactFor = expected < CheapSearch / 16.0 ? CheapSearch / 8 : 0;
        return expected < CheapSearch / 4.0 ? Direct(start, sense, goal, exactFor, maxSettled: CheapSearch / 4) : null;
    }

    private GraphPath? InCorridor(NodeId start, int? sense, NodeId goal)
    {
        var corridor = Sketch(start, goal, rules);
        for (var attempt = 0; corridor is not null && attempt < Widenings; attempt++)
        {
            corridor.Widen(rings: 1 << 2 * attempt);
            var (view, search) = Along(corridor, start, sense, goal);
            if (search.RunTo(goal))
                return new(search.EndAt(search.Current), Optimal: false) { FoundIn = view };
        }
        return null;
    }

    /// <summary>
    /// Null where the coarse graph is no help: the ends lie on an island within one tile, or zones bar every way.
    /// </summary>
    private Corridor? Sketch(NodeId start, NodeId goal, EdgeRules? avoiding)
    {
        if (graph.HubOf(start) is not { } first || graph.HubOf(goal) is not { } last)
            return null;
        var ahead = graph.PrefetchOutlines(graph.Position(start), graph.Position(goal), cancellation);
        try
        {
            return new CoarseSearch(graph, avoiding, cancellation).Find(first, last) is { } way ? new(graph, way) : null;
        }
        finally
        {
            ahead.Stop();
        }
    }

    /// <summary>A corridor is narrow, so few pages of labels lie along its frontier.</summary>
    private (PagedGraph View, GraphSearch Search) Along(Corridor corridor, NodeId start, int? sense, NodeId goal)
    {
        var view = graph.Within(corridor.Tiles, corridor.PatchesOf, graph.Position(start), cancellation);
        var search = new GraphSearch(view, rules, graph.Position(goal), corridor, cancellation) { PagesKept = 1024 };
        return (view, search.StartAt(start, sense));
    }

    /// <summary>A slower search runs back from the goal, so that a goal that is shut in does not cost the whole region.</summary>
    /// <param name="exactFor">After so many vertices, the search gives up on proving its path the shortest.</param>
    /// <returns>Null only if it stopped at <paramref name="maxSettled"/>.</returns>
    private SearchResult? Direct(
        NodeId start, int? sense, NodeId goal, long exactFor = long.MaxValue, long maxSettled = long.MaxValue)
    {
        Point? toward = planner == PlannerKind.Dijkstra ? null : graph.Position(goal);
        var search = new GraphSearch(graph, rules, toward, corridor: null, cancellation).StartAt(start, sense);
        var back = rules.MayBlock ? new GraphSearch(graph, rules, graph.Position(start), corridor: null, cancellation) : null;
        back?.StartAt(goal);
        var isExact = true;
        while (search.Settled < maxSettled)
        {
            if (isExact && search.Settled >= exactFor)
            {
                search.InflateHeuristic();
                isExact = false;
            }
            if (search.RunTo(goal, 4096))
            {
                back?.End();
                return new GraphPath(search.EndAt(search.Current), isExact);
            }
            if (search.IsExhausted)
                return new DeadEnd(search, IsAtStart: true);
            if (back?.RunTo(start, 256) == true)
                back = null;
            if (back?.IsExhausted == true)
                return new DeadEnd(back, IsAtStart: false);
        }
        search.End();
        return null;
    }
}
