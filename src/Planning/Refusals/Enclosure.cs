using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>A stop, and the nodes that it could move to.</summary>
internal sealed record SnappedStop(Stop Stop, List<Candidate> Candidates);

/// <summary>What the vehicle can reach from some nodes, as far as a quick search shows.</summary>
internal sealed class Enclosure
{
    private const int MaxVertices = 60_000;

    /// <summary>A stop is clearly the one shut in if the other has this many times as much ground about it.</summary>
    private const int ClearlyLarger = 4;

    private readonly PagedGraph graph;
    private readonly GraphSearch search;
    private readonly HashSet<NodeId> starts;
    private readonly HashSet<Component> components;

    public Enclosure(PagedGraph graph, EdgeRules rules, IEnumerable<NodeId> from, CancellationToken cancellation)
    {
        (this.graph, starts, search) = (graph, [.. from], new(graph, rules, toward: null, corridor: null, cancellation));
        components = [.. starts.Select(graph.ComponentOf)];
        foreach (var start in starts)
            search.StartAt(start);
        while (search.Settled < MaxVertices && search.MoveNext())
        {
            if (IsPivotNode(search.Current.Node))
                PivotNodes.Add(search.Current.Node);
        }
    }

    /// <summary>The nodes found at which the vehicle may have any heading, so that a new way can begin or end there.</summary>
    public HashSet<NodeId> PivotNodes { get; } = [];

    /// <summary>Whether the search has found all of it.</summary>
    public bool IsWhole => search.IsExhausted;

    public long Size => search.Settled;

    public bool IsClearlySmallerThan(Enclosure other) => IsWhole && (!other.IsWhole || other.Size >= ClearlyLarger * Size);

    /// <summary>Beyond what was searched, a node's component has to tell.</summary>
    public bool CanPivotAt(NodeId node) =>
        PivotNodes.Contains(node) || (!IsWhole && IsPivotNode(node) && components.Contains(graph.ComponentOf(node)));

    private bool IsPivotNode(NodeId node) => graph.PassageOf(node) == Passage.Free || starts.Contains(node);
}
