using System.Diagnostics;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Storage;
using NavCluster.Surveys;

namespace NavCluster.Planning;

/// <summary>Answers route requests on one stored graph. Safe for many threads.</summary>
public sealed class RoutePlanner
{
    public RoutePlanner(IStore store, string graphId, TileCache cache)
    {
        Graph = new(new(store, graphId), cache);
        Coordinates = new(Graph.Manifest);
    }

    public bool HasLonLat => Coordinates.HasLonLat;

    internal PagedGraph Graph { get; }

    internal Coordinates Coordinates { get; }

    public RouteAnswer Plan(RouteRequest request, CancellationToken cancellation)
    {
        request.Validate();
        if (Graph.Surface is null && request.TiltCost + request.ObstacleCost > 0)
            throw new BadInputException("--tilt-cost and --obstacle-cost need --model surface.");
        var zones = request.Avoid is { } avoid ? new(ZoneReader.Read(avoid, Coordinates)) : KeepOut.None;

        var began = Stopwatch.GetTimestamp();
        var answer = new Trip(Graph, Coordinates, request, zones, cancellation).Plan();
        var searchMs = Math.Round(Stopwatch.GetElapsedTime(began).TotalMilliseconds, 2);
        return Coordinates.Locate(answer) with { SearchMs = searchMs, Graph = Graph.Manifest.Summary };
    }
}
