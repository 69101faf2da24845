using NavCluster.Planning.Paging;

namespace NavCluster.Planning.Search;

/// <param name="Optimal">Whether the graph is proven to hold no cheaper path.</param>
internal sealed record GraphPath(List<NodeId> Nodes, bool Optimal);

/// <summary>Chooses and runs the searches between two connected nodes.</summary>
internal sealed class PathFinder(PagedGraph graph, CancellationToken cancellation)
{
    /// <summary>How many nodes an exact search may settle and still count as cheap.</summary>
    public long CheapSearch { get; init; } = 400_000;

    public GraphPath? Find(NodeId start, NodeId goal, PlannerKind planner)
    {
        if (planner != PlannerKind.Auto || graph.Manifest.Summary.Nodes <= CheapSearch
            || graph.HubOf(start) is not { } firstHub || graph.HubOf(goal) is not { } lastHub)
        {
            return Search(start, goal, planner, corridor: null);
        }

        // A* settles an ellipse about the straight line, typically a fifth of the square on it. A cell has some 256 nodes.
        var cells = graph.Position(start).DistanceTo(graph.Position(goal)) / (1L << graph.Manifest.PatchLevel);
        if (cells * cells * 256 / 5 < CheapSearch / 4 && Search(start, goal, planner, corridor: null, CheapSearch / 2) is { } exact)
            return exact;

        var corridor = new Corridor(graph);
        new CoarseSearch(graph, cancellation).Find(firstHub, lastHub).ForEach(corridor.Add);
        corridor.Widen();
        return Search(start, goal, planner, corridor);
    }

    private GraphPath? Search(NodeId start, NodeId goal, PlannerKind planner, Corridor? corridor, long mostSettled = long.MaxValue)
    {
        var search = new GraphSearch(graph, planner == PlannerKind.Dijkstra ? null : graph.Position(goal), corridor, cancellation);
        search.StartAt(start);
        return search.RunTo(goal, mostSettled) ? new(search.Path(), Optimal: corridor is null) : null;
    }
}
