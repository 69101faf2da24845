using NavCluster.Planning.Models;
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
    /// <summary>After the incremental search has missed a route that exists, so many routes are planned without it.</summary>
    private const int RoutesToSkip = 4;

    /// <summary>A model remembers each node that it saw near a zone, so it is renewed after this many routes.</summary>
    private const int ModelLifetime = 256;

    private readonly IncrementalRoute route = new();
    private readonly Dictionary<Stop, List<Candidate>> candidates = [];
    private RouteModel? model;
    private int toSkip, age;

    /// <summary>How many routes were left to a <see cref="Trip"/>.</summary>
    public int PlannedAnew { get; private set; }

    /// <param name="changed">Where the zones differ from those of the last call.</param>
    public RouteAnswer Plan(RouteRequest request, KeepOut zones, IReadOnlyList<Box> changed, CancellationToken cancellation)
    {
        RouteModel NewModel() => RouteModel.For(graph, zones, request.TiltCost, request.ObstacleCost);
        if (model is null || changed.Count > 0 || ++age > ModelLifetime)
        {
            (model, age) = (NewModel(), 0);
            Box[] affected = [.. changed.Select(area => area.Grown(model.Edges.ZoneInfluence + 1))];
            search.Repair(model.Edges, affected);
            route.Forget(affected);
            candidates.Clear();
        }
        if (toSkip == 0 && Follow(request, model, cancellation) is { } followed)
            return followed;

        PlannedAnew++;
        var fresh = NewModel();
        var finder = new PathFinder(graph, fresh.Edges, request.Planner, cancellation);
        var answer = new Trip(fresh, coordinates, request, finder, cancellation).Plan();
        toSkip = answer.Status != RouteStatus.Found ? 1 : toSkip == 0 ? RoutesToSkip : toSkip - 1;
        return answer;
    }

    private RouteAnswer? Follow(RouteRequest request, RouteModel current, CancellationToken cancellation)
    {
        var stops = coordinates.StopsOf(request);
        var snapper = new Snapper(current, Point.Millimetres(request.Snap));
        foreach (var gone in candidates.Keys.Except(stops).ToList())
            candidates.Remove(gone);
        List<Candidate> Near(Stop stop) => candidates[stop] = candidates.GetValueOrDefault(stop) ?? snapper.CandidatesFor(stop);
        if (Snapper.Connected(Array.ConvertAll(stops, Near)) is not [var start, var goal])
            return null;
        if (search.Find(current.Edges, start.Node, goal.Node, cancellation) is not { } path)
            return null;

        var (first, legs) = current.Follow(path, stops, route, cancellation);
        Point[] reached = [first, legs is [.., var last] ? last.To : first];
        return RouteReport.Of(first, legs, stops.Zip(reached), coordinates) with { Optimal = path.Optimal };
    }
}
