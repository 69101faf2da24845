using System.Diagnostics;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Sampling;
using NavCluster.Planning.Search;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

/// <summary>One request on its way to an answer: snaps its stops, has them joined, and explains if they cannot be.</summary>
/// <param name="course">Null in the points model.</param>
internal sealed class Trip(
    PagedGraph graph, Coordinates coordinates, RouteRequest request, Course? course, EdgeRules rules, IPathFinder finder,
    CancellationToken cancellation)
{
    /// <summary>How often the stops may be snapped afresh after a dead end.</summary>
    private const int MostDeadEnds = 4;

    /// <summary>How often a search may be repeated without the edges that the exact tests refused.</summary>
    private const int MostRepairs = 40;

    private readonly Stop[] stops = coordinates.StopsOf(request);
    private readonly Finisher finisher = new(coordinates, request.TurnRadius, cancellation);

    /// <summary>Whether "no route" comes with its cause and a partial route, which cost a search.</summary>
    public bool Explains { get; init; } = true;

    /// <summary>Where PRM keeps its roadmaps for later trips.</summary>
    public RoadmapCache? Roadmaps { get; init; }

    public RouteAnswer Plan()
    {
        Array.ForEach(stops, stop => graph.ExpectAt(stop.X, stop.Y));
        var snapper = new Snapper(graph, rules, course, Point.Millimetres(request.Snap));
        var candidates = Array.ConvertAll(stops, snapper.CandidatesFor);
        if (Array.FindIndex(candidates, near => near.Count == 0) is var stranded and >= 0)
            return CannotSnap(stops[stranded]);
        if (request.IsSampled && course is not null && Snapper.Connected(candidates) is { } connected)
            return Sample(course, connected);

        return BetweenBestEnds(candidates)
            ?? BetweenAnyEnds(candidates)
            ?? (Explains ? NoRoute(candidates) : new(RouteStatus.NoRoute));
    }

    private RouteAnswer? BetweenBestEnds(List<Candidate>[] candidates)
    {
        var (deadEnds, repairs) = (0, 0);
        while (deadEnds < MostDeadEnds && repairs < MostRepairs && Snapper.Connected(candidates) is { } ends)
        {
            var (paths, deadEnd) = Connect(ends);
            if (deadEnd is not null)
                Snapper.SetApart(candidates, deadEnd.Pocket, pocket: deadEnds++);
            else if (Drive(paths, stops) is { } route)
                return route;
            else
                repairs++;
        }
        return null;
    }

    private RouteAnswer? BetweenAnyEnds(List<Candidate>[] candidates)
    {
        var search = new ThoroughSearch(graph, rules, cancellation);
        for (var repairs = 0; repairs < MostRepairs && search.Find(candidates) is { } paths; repairs++)
        {
            if (Drive(paths, stops) is { } route)
                return route;
        }
        return null;
    }

    /// <summary>The paths from each stop to the next, up to the first that does not exist.</summary>
    private (List<GraphPath> Paths, DeadEnd? DeadEnd) Connect(Candidate[] ends)
    {
        List<GraphPath> paths = [];
        foreach (var (from, to) in ends.Zip(ends.Skip(1)))
        {
            var result = finder.Find(from.Node, to.Node, SenseAfter(paths));
            if (result is not GraphPath path)
                return (paths, (DeadEnd)result);
            paths.Add(path);
        }
        return (paths, null);
    }

    private static int? SenseAfter(List<GraphPath> paths) => paths.FindLast(path => path.Vertices.Count > 1)?.Vertices[^1].Sense;

    private RouteAnswer Sample(Course on, Candidate[] ends)
    {
        var (options, poses) = (new SamplingOptions(request), Array.ConvertAll(ends, end => on.Stand(end.Point)));
        var paths = new SamplingPlanner(graph, on, options, Roadmaps ?? new(), cancellation).Connect(poses);
        if (paths.Count < stops.Length - 1)
            return RouteReport.NotFound(stops[paths.Count + 1], options.Remedy);
        var (path, stopsAt) = Join(poses[0], paths);
        return new Shortcuts(on, path, stopsAt).Take() is { } route
            ? finisher.Finish(route, stops, optimal: false)
            : throw new UnreachableException("Sampling proposed a leg that it had not tested.");
    }

    /// <summary>Makes a route of paths. Null if that showed an edge to be undrivable, which is then banned.</summary>
    /// <param name="served">The stops at the paths' ends; the last path may have none.</param>
    private RouteAnswer? Drive(List<GraphPath> paths, Stop[] served)
    {
        var (nodes, stopsAt) = Join(NodesOf(paths[0]).First(), paths.Select(path => NodesOf(path).Skip(1)));
        var (points, optimal) = (nodes.ConvertAll(node => node.At), paths.TrueForAll(path => path.Optimal));
        if (course is null)
            return finisher.Report(points, stopsAt, [.. nodes.Zip(nodes.Skip(1), Edge)], served, optimal);

        var shortcuts = new Shortcuts(course, points.ConvertAll(course.Stand), stopsAt);
        if (shortcuts.Take() is { } route)
            return finisher.Finish(route, served, optimal);
        shortcuts.RefusedEdges.ForEach(edge => rules.Ban(points[edge], points[edge + 1]));
        return null;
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

    private RouteAnswer CannotSnap(Stop stop) => graph.Manifest.Extent.Contains(stop.X, stop.Y)
        ? RouteReport.CannotSnap(stop, request.Snap, inZone: !rules.Admit(new(stop.X, stop.Y, 0, 0)))
        : throw coordinates.Outside(stop.Name, stop.Given, request.Lonlat);

    /// <summary>Serves as many stops as it can, and goes on as near to the next as it can.</summary>
    private RouteAnswer NoRoute(List<Candidate>[] candidates)
    {
        var ends = Enumerable.Range(1, stops.Length - 1).Reverse()
            .Select(count => Snapper.Connected(candidates[..count]))
            .First(found => found is not null)!;
        for (var repairs = 0; repairs < MostRepairs; repairs++)
        {
            var (paths, _) = Connect(ends);
            var (start, missed) = (ends[paths.Count], stops[paths.Count + 1]);
            var goal = candidates[paths.Count + 1][0];
            var target = graph.NearestIn(start.Component, goal.Point);
            paths.Add(finder.Approach(start.Node, SenseAfter(paths), target, goal.Point.DistanceTo));
            if (Drive(paths, stops[..paths.Count]) is not { } partial)
                continue;
            var end = graph.Position(paths[^1].Vertices[^1].Node);
            var blocked = ZoneBetween(start, goal) ?? (course is null ? null : Blockage(course, end, goal.Point));
            return partial.Partial is { } asFarAsCurvesFit
                ? RouteReport.NoRoute(missed, asFarAsCurvesFit, shortBy: null, blocked)
                : RouteReport.NoRoute(missed, partial, missed.DistanceInPlan(end), blocked);
        }
        return new(RouteStatus.NoRoute) { Message = "No route could be found that passes the final check." };
    }

    /// <summary>If there would be a route but for the zones, the first of them on it is to blame.</summary>
    private Blockage? ZoneBetween(Candidate start, Candidate goal)
    {
        if (!rules.HasZones || start.Component != goal.Component)
            return null;
        var unhindered = new PathFinder(graph, new(graph, KeepOut.None, costs: null), PlannerKind.Auto, cancellation);
        if (unhindered.Find(start.Node, goal.Node) is not GraphPath path)
            return null;
        var way = path.Vertices.ConvertAll(vertex => graph.Position(vertex.Node));
        foreach (var (from, to) in way.Zip(way.Skip(1)))
        {
            if (rules.ZoneOn(from, to) is not { } cause)
                continue;
            var at = coordinates.ToWaypoint(to);
            return new(cause, [at.X, at.Y, at.Z]);
        }
        return null;
    }

    private Blockage Blockage(Course on, Point end, Point goal)
    {
        var ((cause, at), opening) = new Diagnosis(on, cancellation).Between(on.Stand(end), on.Stand(goal));
        var (place, vehicle) = (coordinates.ToWaypoint(at), on.Rules.Vehicle);
        return new(cause, [place.X, place.Y, place.Z])
        {
            OpensAt = opening is { } tilt && cause == Cause.Tilt
                ? new(Math.Max(tilt, vehicle.MaxForwardTilt), Math.Max(tilt, vehicle.MaxLateralTilt))
                : null,
        };
    }

    private sealed record PathNode(Point At, Normal Normal);
}
