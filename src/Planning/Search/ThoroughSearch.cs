using NavCluster.Planning.Paging;

namespace NavCluster.Planning.Search;

/// <summary>
/// The last word on whether stops can be joined. Where a vehicle cannot turn round, which node a stop snaps to and which way
/// the vehicle arrives both matter, so this searches from every candidate of a stop to every candidate of the next at once.
/// </summary>
internal sealed class ThoroughSearch(PagedGraph graph, EdgeRules rules, CancellationToken cancellation)
{
    /// <summary>A metre by which a stop moves counts as this many metres of driving.</summary>
    private const double SnapWeight = 10;

    /// <summary>Once a stop is reached, the search goes on for this many vertices to find other ways of arriving.</summary>
    private const int Lingering = 50_000;

    /// <summary>The paths from each stop to the next, or null if there are none.</summary>
    public List<GraphPath>? Find(List<Candidate>[] stops)
    {
        var shared = stops.Select(stop => stop.Select(each => each.Component)).Aggregate(Enumerable.Intersect).ToHashSet();
        if (shared.Count == 0)
            return null;
        stops = Array.ConvertAll(stops, stop => stop.FindAll(candidate => shared.Contains(candidate.Component)));

        List<GraphSearch> searches = [];
        List<(Vertex Vertex, double Cost)> arrivals = [];
        for (var next = 1; next < stops.Length; next++)
        {
            var search = next == 1 ? From(stops[0], stops[1]) : Toward(stops[next]);
            arrivals.ForEach(arrival => search.StartAt(arrival.Vertex.Node, arrival.Vertex.Sense, arrival.Cost));
            if ((arrivals = Arrivals(search, stops[next - 1], stops[next])).Count == 0)
                return null;
            searches.Add(search);
        }

        List<GraphPath> paths = [];
        var end = arrivals.MinBy(arrival => arrival.Cost).Vertex;
        foreach (var search in searches.AsEnumerable().Reverse())
        {
            paths.Insert(0, new(search.PathTo(end), Optimal: false));
            end = paths[0].Vertices[0];
        }
        return paths;
    }

    private GraphSearch Toward(List<Candidate> stop) => new(graph, rules, stop[0].Point, corridor: null, cancellation);

    private GraphSearch From(List<Candidate> stop, List<Candidate> toward)
    {
        var search = Toward(toward);
        stop.ForEach(candidate => search.StartAt(candidate.Node, sense: null, SnapWeight * candidate.Cost));
        return search;
    }

    /// <summary>A slower search runs back from the stop, so that one that is shut in does not cost the whole region.</summary>
    private List<(Vertex, double)> Arrivals(GraphSearch search, List<Candidate> from, List<Candidate> to)
    {
        var sources = from.Select(candidate => candidate.Node).ToHashSet();
        var targets = to.ToDictionary(candidate => candidate.Node);
        var back = From(to, from);
        List<(Vertex, double)> arrivals = [];
        for (var lingered = 0; lingered < Lingering && search.MoveNext(); lingered += Math.Sign(arrivals.Count))
        {
            if (targets.TryGetValue(search.Current.Node, out var reached))
                arrivals.Add((search.Current, search.Cost + SnapWeight * reached.Cost));
            if (back is null || search.Settled % 8 != 0)
                continue;
            if (!back.MoveNext())
                break;
            if (sources.Contains(back.Current.Node))
                back = null;
        }
        return arrivals;
    }
}
