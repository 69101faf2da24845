using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Tracking;

/// <summary>
/// Plans route after route, each from what the last one left. Whatever is not a plain success goes to a <see cref="Trip"/>, so
/// refusals and their explanations are those of a single route.
/// </summary>
internal sealed class Replanner(PagedGraph graph, Coordinates coordinates, IncrementalSearch search)
{
    /// <summary>After the kept search has missed a route that exists, it rests for this many, rather than fail at each.</summary>
    private const int Rest = 4;

    /// <summary>The rules remember each node that they saw near a zone, so they are renewed after this many routes.</summary>
    private const int RulesLifetime = 256;

    private readonly IncrementalRoute route = new();
    private readonly Dictionary<Stop, List<Candidate>> candidates = [];
    private KeepOut zones = KeepOut.None;
    private (MotionChecker? Checker, EdgeRules Edges)? rules;
    private int resting, age;

    /// <summary>How many routes were left to a <see cref="Trip"/>.</summary>
    public int PlannedAnew { get; private set; }

    /// <param name="changed">Where the zones differ from those of the last call.</param>
    public RouteAnswer Plan(RouteRequest request, KeepOut current, IReadOnlyList<Box> changed, CancellationToken cancellation)
    {
        if (rules is null || changed.Count > 0 || ++age > RulesLifetime)
        {
            (zones, age) = (current, 0);
            rules = NewRules(request);
            var reach = graph.Layout.LongestEdge + (graph.Surface?.Body.Sight ?? 0) + 1;
            Box[] swayed = [.. changed.Select(area => area.Grown(reach))];
            search.Mend(rules.Value.Edges, swayed);
            route.Forget(swayed);
            candidates.Clear();
        }
        if (resting == 0 && Follow(request, rules.Value.Checker, rules.Value.Edges, cancellation) is { } followed)
            return followed;

        PlannedAnew++;
        var (checker, edges) = NewRules(request);
        var finder = new PathFinder(graph, edges, request.Planner, cancellation);
        var answer = new Trip(graph, coordinates, request, checker, edges, finder, cancellation).Plan();
        resting = answer.Status != RouteStatus.Found ? 1 : resting == 0 ? Rest : resting - 1;
        return answer;
    }

    private (MotionChecker? Checker, EdgeRules Edges) NewRules(RouteRequest request)
    {
        var checker = graph.Surface is { } surface
            ? new MotionChecker(graph, zones, new(request.TiltCost, request.ObstacleCost, surface))
            : null;
        return (checker, new(graph, zones, checker));
    }

    private RouteAnswer? Follow(RouteRequest request, MotionChecker? checker, EdgeRules edges, CancellationToken cancellation)
    {
        var stops = coordinates.StopsOf(request);
        var snapper = new Snapper(graph, edges, checker, Point.Millimetres(request.Snap));
        foreach (var gone in candidates.Keys.Except(stops).ToList())
            candidates.Remove(gone);
        List<Candidate> Near(Stop stop) => candidates[stop] = candidates.GetValueOrDefault(stop) ?? snapper.CandidatesFor(stop);
        if (Snapper.Connected(Array.ConvertAll(stops, Near)) is not [var start, var goal])
            return null;

        if (search.Find(edges, start.Node, goal.Node, cancellation) is not { } path)
            return null;

        // The points model has nothing to smooth, so a trip need only describe the path.
        if (checker is null)
            return new Trip(graph, coordinates, request, null, edges, new Found(path), cancellation).Plan();

        var nodes = path.Vertices.ConvertAll(vertex => graph.Position(vertex.Node));
        var (first, legs) = route.Follow(checker, nodes, stops[0], stops[1], cancellation);
        Point[] reached = [first, legs is [.., var last] ? last.To : first];
        return RouteReport.Of(first, legs, stops.Zip(reached), coordinates) with { Optimal = path.Optimal };
    }

    private sealed class Found(GraphPath path) : IPathFinder
    {
        public SearchResult Find(NodeId start, NodeId goal, int? sense = null) => path;

        public GraphPath Approach(NodeId start, int? sense, NodeId target, Func<Point, double> distance) => path;
    }
}
