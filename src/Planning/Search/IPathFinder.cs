using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Search;

internal abstract record SearchResult;

/// <param name="Optimal">Whether the graph is proven to hold no cheaper path.</param>
internal sealed record GraphPath(List<Vertex> Vertices, bool Optimal) : SearchResult
{
    /// <summary>A view in which its nodes can be read without loading their tiles whole.</summary>
    public PagedGraph? FoundIn { get; init; }
}

/// <summary>Two nodes of one component have no path after all, since zones or banks shut one in.</summary>
/// <param name="Pocket">The search from the one that is shut in, which has settled all that it can reach.</param>
/// <param name="IsAtStart">Whether that one is the start, and not the goal.</param>
internal sealed record DeadEnd(GraphSearch Pocket, bool IsAtStart) : SearchResult;

/// <summary>Searches the graph for a <see cref="Trip"/>, under the same <see cref="EdgeRules"/>.</summary>
internal interface IPathFinder
{
    /// <summary>Between two nodes of one component.</summary>
    /// <param name="sense">In which the vehicle has arrived at the start; null if it may leave either way.</param>
    SearchResult Find(NodeId start, NodeId goal, int? sense = null);

    /// <summary>
    /// A path towards a node, as far as the vertex nearest a place that can be reached without searching the region.
    /// </summary>
    GraphPath Approach(NodeId start, int? sense, NodeId target, Func<Point, double> distance);
}
