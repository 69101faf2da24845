using NavCluster.Planning.Paging;

namespace NavCluster.Planning.Search;

/// <summary>Leads a path round the edges that were banned after it was found, for far less than a new search.</summary>
internal sealed class Detours(PagedGraph graph, EdgeRules rules, CancellationToken cancellation)
{
    /// <summary>The share of a path's length that one detour may add. A longer one should have set out sooner.</summary>
    private const double MostExtra = 0.01;

    private const int VerticesPerEdge = 200;

    /// <summary>How many edges before a banned one a detour leaves the path, and after it joins again.</summary>
    private static readonly int[] Spans = [12, 60, 300];

    /// <summary>Null if some banned edge has no short way round.</summary>
    /// <param name="sense">In which the vehicle has arrived at the start; null if it may leave either way.</param>
    public GraphPath? Mend(GraphPath path, int? sense)
    {
        List<Vertex> vertices = [.. path.Vertices];
        var mostExtra = MostExtra * graph.LengthOf(vertices);
        for (var edge = 0; edge < vertices.Count - 1; edge++)
        {
            if (!rules.IsBanned(graph.Position(vertices[edge].Node), graph.Position(vertices[edge + 1].Node)))
                continue;
            if (Bypass(vertices, edge, sense, mostExtra) is not { } rejoined)
                return null;
            edge = rejoined - 1;
        }
        return new(vertices, Optimal: false);
    }

    /// <summary>Returns the index at which the detour ends.</summary>
    private int? Bypass(List<Vertex> path, int edge, int? startSense, double mostExtra)
    {
        foreach (var span in Spans)
        {
            var (first, last) = (Math.Max(0, edge - span), Math.Min(path.Count - 1, edge + 1 + span));
            var replaced = path[first..(last + 1)];
            var sense = first == 0 ? startSense : replaced[0].Sense;
            if (Between(replaced, sense, endsPath: last == path.Count - 1) is { } detour
                && graph.LengthOf(detour) <= graph.LengthOf(replaced) + mostExtra)
            {
                path.RemoveRange(first, replaced.Count);
                path.InsertRange(first, detour);
                return first + detour.Count - 1;
            }
        }
        return null;
    }

    /// <summary>Where the path goes on, the vehicle must arrive in the same sense as before.</summary>
    private List<Vertex>? Between(List<Vertex> replaced, int? sense, bool endsPath)
    {
        var end = replaced[^1];
        var search = new GraphSearch(graph, rules, graph.Position(end.Node), corridor: null, cancellation);
        search.StartAt(replaced[0].Node, sense).Embolden();
        while (search.RunTo(end.Node, VerticesPerEdge * replaced.Count - search.Settled))
        {
            if (endsPath || search.Current == end)
                return search.EndAt(search.Current);
        }
        return null;
    }
}
