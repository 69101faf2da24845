using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Refusals;
using NavCluster.Planning.Sampling;
using NavCluster.Planning.Search;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

/// <summary>One request on its way to an answer: snaps its stops, has them joined, and explains if they cannot be.</summary>
/// <param name="checker">Null in the points model.</param>
internal sealed class Trip(
    PagedGraph graph, Coordinates coordinates, RouteRequest request, MotionChecker? checker, EdgeRules rules, IPathFinder finder,
    CancellationToken cancellation)
{
    private readonly Stop[] stops = coordinates.StopsOf(request);
    private readonly Finisher finisher = new(coordinates, request.TurnRadius, cancellation);

    /// <summary>Whether "no route" comes with its cause and a partial route, which cost a search.</summary>
    public bool Explains { get; init; } = true;

    /// <summary>Where PRM keeps its roadmaps for later trips.</summary>
    public RoadmapCache? Roadmaps { get; init; }

    public RouteAnswer Plan()
    {
        Array.ForEach(stops, stop => graph.ExpectAt(stop.X, stop.Y));
        var snapper = new Snapper(graph, rules, checker, Point.Millimetres(request.Snap));
        var candidates = Array.ConvertAll(stops, snapper.CandidatesFor);
        if (Array.FindIndex(candidates, near => near.Count == 0) is var stranded and >= 0)
            return CannotSnap(stranded, candidates);
        if (request.IsSampled && checker is not null && Snapper.Connected(candidates) is { } connected)
            return Sample(checker, connected);

        return Itinerary.Find(finder, candidates) is { } itinerary ? Drive(itinerary.Paths, stops)
            : Explains ? NoRoute(candidates)
            : new(RouteStatus.NoRoute);
    }

    private RouteAnswer Sample(MotionChecker on, Candidate[] ends)
    {
        var (options, poses) = (new SamplingOptions(request), Array.ConvertAll(ends, end => on.Stand(end.Point)));
        var paths = new SamplingPlanner(graph, on, options, Roadmaps ?? new(), cancellation).Connect(poses);
        if (paths.Count < stops.Length - 1)
            return RefusalReport.NotFound(stops[paths.Count + 1], options.Remedy);
        var (path, stopsAt) = Join(poses[0], paths);
        return finisher.Finish(new Shortcuts(on, path, stopsAt).Take(), stops, optimal: false);
    }

    /// <summary>Makes a route of paths.</summary>
    /// <param name="served">The stops at the paths' ends; the last path may have none.</param>
    private RouteAnswer Drive(List<GraphPath> paths, Stop[] served)
    {
        var (nodes, stopsAt) = Join(NodesOf(paths[0]).First(), paths.Select(path => NodesOf(path).Skip(1)));
        var (points, optimal) = (nodes.ConvertAll(node => node.At), paths.TrueForAll(path => path.Optimal));
        return checker is null
            ? finisher.Report(points, stopsAt, [.. nodes.Zip(nodes.Skip(1), Edge)], served, optimal)
            : finisher.Finish(new Shortcuts(checker, points.ConvertAll(checker.Stand), stopsAt).Take(), served, optimal);
    }

    private IEnumerable<PathNode> NodesOf(GraphPath path)
    {
        foreach (var ((number, node), _) in path.Vertices)
        {
            var tile = (path.FoundIn ?? graph).Tiles[number];
            yield return new(tile.Position(node), tile.NormalOf(node));
        }
    }

    /// <summary>One path from a start and the ways on to each stop, and how many stops each of its places stands for.</summary>
    private static (List<T> Path, List<int> StopsAt) Join<T>(T start, IEnumerable<IEnumerable<T>> ways)
    {
        List<T> path = [start];
        List<int> stopsAt = [1];
        foreach (var way in ways)
        {
            path.AddRange(way);
            stopsAt.AddRange(new int[path.Count - stopsAt.Count]);
            stopsAt[^1]++;
        }
        return (path, stopsAt);
    }

    /// <summary>
    /// An edge of the points model stands if it passed on the plane of either end, so its tilts are those on the kinder one.
    /// </summary>
    private Leg Edge(PathNode from, PathNode to)
    {
        var (start, end, vehicle) = (from.At, to.At, graph.Manifest.Summary.Settings.Vehicle);
        Tilt On(PathNode node) => node.Normal.TiltAlong(end.X - start.X, end.Y - start.Y, end.Z - start.Z);
        var (one, other) = (On(from), On(to));
        return new(start, end, start.DistanceTo(end), one.Excess(vehicle) <= other.Excess(vehicle) ? one : other)
        {
            Climb = Math.Max(0, end.Z - start.Z),
        };
    }

    private RouteAnswer CannotSnap(int stranded, List<Candidate>[] candidates)
    {
        var stop = stops[stranded];
        if (!graph.Manifest.Extent.Contains(stop.X, stop.Y))
            throw coordinates.Outside(stop.Name, stop.Given, request.Lonlat);
        return Explains ? NewDiagnosis().CannotSnap(stop, request.Snap, request.Lonlat, candidates) : new(RouteStatus.CannotSnap);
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
        var (partial, end) = (Drive([.. served.Paths, approach], stops[..next]), approach.Vertices[^1].Node);

        // Once the vehicle has come from an earlier stop, only the candidates that it can reach are of use.
        var from = candidates[last].FindAll(candidate => last == 0 || candidate.Component == start.Component);
        var blocked = NewDiagnosis().Between(new(stops[last], from), new(stops[next], candidates[next]), end);
        return partial.Partial is { } asFarAsCurvesFit
            ? RefusalReport.NoRoute(stops[next], asFarAsCurvesFit, shortBy: null, blocked)
            : RefusalReport.NoRoute(stops[next], partial, stops[next].DistanceInPlan(graph.Position(end)), blocked);
    }

    private Diagnosis NewDiagnosis() => new(graph, coordinates, checker, rules, cancellation);

    private sealed record PathNode(Point At, Normal Normal);
}
