using NavCluster.Planning.Driving;
using NavCluster.Planning.Models;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Refusals;
using NavCluster.Planning.Sampling;
using NavCluster.Planning.Search;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

/// <summary>One request on its way to an answer: snap, search, refine, check, report.</summary>
internal sealed class Trip(
    RouteModel model, Coordinates coordinates, RouteRequest request, IPathFinder finder, CancellationToken cancellation)
{
    private readonly PagedGraph graph = model.Graph;
    private readonly Stop[] stops = coordinates.StopsOf(request);

    /// <summary>Whether "no route" comes with its cause and a partial route, which cost a search.</summary>
    public bool Explains { get; init; } = true;

    /// <summary>Where PRM keeps its roadmaps for later trips.</summary>
    public RoadmapCache? Roadmaps { get; init; }

    public RouteAnswer Plan()
    {
        var candidates = Snap();
        if (Array.Exists(candidates, near => near.Count == 0))
            return CannotSnap(candidates);
        if (Search(candidates) is not { } path)
            return Explains ? NoRoute(candidates) : new(RouteStatus.NoRoute);

        // Only sampling gives a path that ends early, and that does not prove that there is no route.
        return path.StopsReached < stops.Length
            ? RefusalReport.NotFound(stops[path.StopsReached], new SamplingOptions(request).Remedy)
            : Finish(path, stops);
    }

    /// <summary>For each stop, the nodes that it could move to, best first.</summary>
    private List<Candidate>[] Snap()
    {
        Array.ForEach(stops, stop => graph.ExpectAt(stop.X, stop.Y));
        return Array.ConvertAll(stops, new Snapper(model, Point.Millimetres(request.Snap)).CandidatesFor);
    }

    /// <summary>Null if the graph proves that there is no path.</summary>
    private JoinedPath? Search(List<Candidate>[] candidates)
    {
        if (request.IsSampled && model is SurfaceRouteModel surface && Snapper.Connected(candidates) is { } ends)
            return surface.Sample(ends, new(request), Roadmaps ?? new(), cancellation);
        return Itinerary.Find(finder, candidates) is { } itinerary ? model.Join(itinerary.Paths) : null;
    }

    /// <summary>The last three stages, which a partial route goes through too.</summary>
    /// <param name="served">The stops on the path. Its end may be none of them.</param>
    private RouteAnswer Finish(JoinedPath path, Stop[] served)
    {
        var refined = model.Refine(path, served, request.TurnRadius, cancellation);
        var legs = refined.Route.Check();
        return Report(refined, legs, served);
    }

    private RouteAnswer Report(RefinedRoute refined, List<Leg> legs, Stop[] served)
    {
        List<Point> reached = [];
        foreach (var (at, count) in refined.Route.Waypoints)
            reached.AddRange(Enumerable.Repeat(at, count));
        var answer = RouteReport.Of(reached[0], legs, served.Zip(reached), coordinates) with { Optimal = refined.IsOptimal };
        if (refined.NoCurve is not var (cause, blockedAt))
            return answer;

        var (place, missed) = (coordinates.ToWaypoint(blockedAt), served[Math.Min(reached.Count, served.Length - 1)]);
        return RefusalReport.NoCurve(missed, answer, new(cause, [place.X, place.Y, place.Z]) { TurnRadius = request.TurnRadius });
    }

    private RouteAnswer CannotSnap(List<Candidate>[] candidates)
    {
        var stop = stops[Array.FindIndex(candidates, near => near.Count == 0)];
        if (!graph.Manifest.Extent.Contains(stop.X, stop.Y))
            throw coordinates.Outside(stop.Name, stop.Given, request.Lonlat);
        return Explains
            ? model.NewDiagnosis(coordinates, cancellation).CannotSnap(stop, request.Snap, request.Lonlat, candidates)
            : new(RouteStatus.CannotSnap);
    }

    /// <summary>Serves as many stops as it can, and goes on as near to the next as it can.</summary>
    private RouteAnswer NoRoute(List<Candidate>[] candidates)
    {
        var served = Enumerable.Range(1, stops.Length - 1).Reverse()
            .Select(count => Itinerary.Find(finder, candidates[..count]))
            .First(found => found is not null)!;
        var (last, next) = (served.Ends.Length - 1, served.Ends.Length);
        var (start, goal) = (served.Ends[last], candidates[next][0]);
        var target = graph.NearestIn(start.Component, goal.Point.X, goal.Point.Y, goal.Point.DistanceTo)!.Value;
        var approach = finder.Approach(start.Node, served.Sense, target, goal.Point.DistanceTo);
        var (partial, end) = (Finish(model.Join([.. served.Paths, approach]), stops[..next]), approach.Vertices[^1].Node);

        // Once the vehicle has come from an earlier stop, only the candidates that it can reach are of use.
        var from = candidates[last].FindAll(candidate => last == 0 || candidate.Component == start.Component);
        var blocked = model.NewDiagnosis(coordinates, cancellation)
            .Between(new(stops[last], from), new(stops[next], candidates[next]), end);
        return partial.Partial is { } asFarAsCurvesFit
            ? RefusalReport.NoRoute(stops[next], asFarAsCurvesFit, shortBy: null, blocked)
            : RefusalReport.NoRoute(stops[next], partial, stops[next].DistanceInPlan(graph.Position(end)), blocked);
    }
}
