using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Search;

/// <summary>Chooses and runs the searches between two nodes of one component.</summary>
internal sealed class PathFinder(PagedGraph graph, EdgeRules rules, PlannerKind planner, CancellationToken cancellation)
    : IPathFinder
{
    /// <summary>In vertices: the turns that the forward and the backward search take.</summary>
    private const int ForwardTurn = 4096, BackwardTurn = 256;

    public SearchThresholds Thresholds { get; init; } = SearchThresholds.Default;

    public SearchResult Find(NodeId start, NodeId goal, int? sense = null) =>
        planner != PlannerKind.Auto || Thresholds.IsSmall(graph)
            ? Direct(start, sense, goal)!
            : IfNear(start, sense, goal) ?? InCorridor(start, sense, goal) ?? Direct(start, sense, goal)!;

    public GraphPath Approach(NodeId start, int? sense, NodeId target, Func<Point, double> distance)
    {
        var corridor = Thresholds.IsFarApproach(graph, start, target)
            ? Corridor.Sketch(graph, avoiding: null, start, target, cancellation)
            : null;
        corridor?.Widen(SearchThresholds.WideCorridorRings[0]);
        var (view, search) = corridor is null
            ? (graph, new GraphSearch(graph, rules, graph.Position(target), corridor: null, cancellation).StartAt(start, sense))
            : Along(corridor, start, sense, target);
        var (nearest, least) = (default(Vertex), double.PositiveInfinity);
        while ((corridor is not null || search.Settled < Thresholds.ApproachBudget || search.Settled == 0) && search.MoveNext())
        {
            var gap = distance(search.Position);
            if (gap < least)
                (nearest, least) = (search.Current, gap);
            if (search.Current.Node == target)
                break;
        }
        return new(search.EndAt(nearest), Optimal: corridor is null) { FoundIn = view };
    }

    private SearchResult? IfNear(NodeId start, int? sense, NodeId goal) => Thresholds.IsNear(graph, start, goal)
        ? Direct(start, sense, goal, Thresholds.ExactBudget(graph, start, goal), Thresholds.NearBudget)
        : null;

    private GraphPath? InCorridor(NodeId start, int? sense, NodeId goal)
    {
        if (Corridor.Sketch(graph, rules, start, goal, cancellation) is not { } corridor)
            return null;
        foreach (var rings in SearchThresholds.CorridorRings)
        {
            corridor.Widen(rings);
            var (view, search) = Along(corridor, start, sense, goal);
            if (search.RunTo(goal))
                return new(search.EndAt(search.Current), Optimal: false) { FoundIn = view };
        }
        return null;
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
                search.InflateHeuristic(rules.Inflation);
                isExact = false;
            }
            if (search.RunTo(goal, ForwardTurn))
            {
                back?.End();
                return new GraphPath(search.EndAt(search.Current), isExact);
            }
            if (search.IsExhausted)
                return new DeadEnd(search, IsAtStart: true);
            if (back?.RunTo(start, BackwardTurn) == true)
                back = null;
            if (back?.IsExhausted == true)
                return new DeadEnd(back, IsAtStart: false);
        }
        search.End();
        return null;
    }
}
