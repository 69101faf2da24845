using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Search;

/// <summary>For many trips from one start: grows one tree of shortest paths, and leaves far goals to the hierarchy.</summary>
internal sealed class TreeFinder(PagedGraph graph, EdgeRules rules, CancellationToken cancellation) : IPathFinder
{
    private readonly PathFinder single = new(graph, rules, PlannerKind.Auto, cancellation);
    private (NodeId Start, int? Sense) root;
    private GraphSearch? tree;

    public SearchResult Find(NodeId start, NodeId goal, int? sense = null)
    {
        var nodesInCircle = Math.PI * SearchThresholds.NodesInSquareOn(graph, start, goal);
        if (Math.Min(nodesInCircle, graph.Manifest.Summary.Nodes) > SearchThresholds.LargestTree)
            return single.Find(start, goal, sense);
        if (tree is null || root != (start, sense))
        {
            root = (start, sense);
            tree = new GraphSearch(graph, rules, toward: null, corridor: null, cancellation).StartAt(start, sense);
        }

        if (tree.HasReached(goal) || tree.RunTo(goal, 2 * SearchThresholds.LargestTree - tree.Settled))
            return new GraphPath(tree.SettledAt(goal).Select(tree.PathTo).MinBy(graph.LengthOf)!, Optimal: true);

        // A dead end needs a search of its own too, since whoever gets it carries that search on.
        return single.Find(start, goal, sense);
    }

    public GraphPath Approach(NodeId start, int? sense, NodeId target, Func<Point, double> distance) =>
        single.Approach(start, sense, target, distance);
}
