using System.Diagnostics;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Storage;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning;

/// <summary>Answers route requests on one stored graph. Safe for many threads.</summary>
public sealed class RoutePlanner
{
    private readonly PagedGraph graph;
    private readonly Coordinates coordinates;

    public RoutePlanner(IStore store, string graphId, TileCache cache)
    {
        graph = new(new(store, graphId), cache);
        coordinates = new(graph.Manifest);
    }

    public bool HasLonLat => coordinates.HasLonLat;

    public RouteAnswer Plan(RouteRequest request, CancellationToken cancellation)
    {
        request.Validate();
        var began = Stopwatch.GetTimestamp();
        var answer = Answer(request, cancellation);
        return answer with { SearchMs = Math.Round(Stopwatch.GetElapsedTime(began).TotalMilliseconds, 2), Graph = graph.Manifest.Summary };
    }

    private RouteAnswer Answer(RouteRequest request, CancellationToken cancellation)
    {
        var radius = Point.Millimetres(request.Snap);
        Stop[] stops =
        [
            coordinates.ToStop("from", request.From, request.Lonlat, radius),
            .. request.Via.Select((place, index) => coordinates.ToStop($"via {index + 1}", place, request.Lonlat, radius)),
            coordinates.ToStop("to", request.To, request.Lonlat, radius),
        ];
        var candidates = stops.Select(new Snapper(graph, radius).CandidatesFor).ToList();
        if (candidates.FindIndex(near => near.Count == 0) is var stranded and >= 0)
            return CannotSnap(stops[stranded], request);
        if (Snapper.Connected(candidates) is not { } ends)
            return new(RouteStatus.NoRoute) { Message = "No drivable edges connect these places." };

        var finder = new PathFinder(graph, cancellation);
        var paths = ends.Zip(ends.Skip(1), (from, to) => finder.Find(from.Node, to.Node, request.Planner)!).ToList();
        return RouteReport.Of(ends[0].Point, [.. paths.SelectMany(path => path.Nodes.Zip(path.Nodes.Skip(1), Edge))], coordinates) with
        {
            Optimal = paths.TrueForAll(path => path.Optimal),
            Snapped = [.. stops.Zip(ends, (stop, end) => new SnappedPlace(stop.Name, RouteReport.Metres(stop.DistanceInPlan(end.Point))))],
        };
    }

    private RouteAnswer CannotSnap(Stop stop, RouteRequest request) => graph.Manifest.Extent.Contains(stop.X, stop.Y)
        ? new(RouteStatus.CannotSnap)
        {
            Message = $"There is no drivable ground within {request.Snap} m of --{stop.Name} {stop.Given.X},{stop.Given.Y}. "
                + "Choose another place, or a larger --snap.",
        }
        : throw coordinates.Outside(stop.Name, stop.Given, request.Lonlat);

    /// <summary>An edge stands if it passed on the plane of either end, so its tilts are those on the kinder one.</summary>
    private Leg Edge(NodeId from, NodeId to)
    {
        var (start, end, vehicle) = (graph.Position(from), graph.Position(to), graph.Manifest.Summary.Settings.Vehicle);
        Tilt On(NodeId node) => graph.Tiles[node.Tile].NormalOf(node.Index).TiltAlong(end.X - start.X, end.Y - start.Y, end.Z - start.Z);
        var (one, other) = (On(from), On(to));
        return new(start, end, start.DistanceTo(end), one.Excess(vehicle) <= other.Excess(vehicle) ? one : other);
    }
}
