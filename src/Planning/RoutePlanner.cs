using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using NavCluster.Planning.Models;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Sampling;
using NavCluster.Planning.Search;
using NavCluster.Planning.Zones;
using NavCluster.Storage;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

/// <summary>Answers route requests on one stored graph. Safe for many threads.</summary>
public sealed class RoutePlanner
{
    private readonly RoadmapCache roadmaps = new();

    public RoutePlanner(IStore store, string graphId, TileCache cache)
    {
        Graph = PagedGraph.Open(new(store, graphId), cache);
        Coordinates = new(Graph.Manifest);
    }

    public bool HasLonLat => Coordinates.HasLonLat;

    public PagedGraph Graph { get; }

    public Coordinates Coordinates { get; }

    /// <summary>
    /// Compiles the inner loops of a search, which ahead-of-time compilation leaves out, so that the first route need not wait.
    /// It saves about 6% of a whole route command on a small graph.
    /// </summary>
    public static void WarmUp()
    {
        const BindingFlags any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
        Type[] hot =
        [
            typeof(CoarseSearch), typeof(PagedGraph), typeof(Frontier), typeof(GraphSearch), typeof(Labels), typeof(Page),
            typeof(GraphTile), typeof(LegWalk), typeof(GroundMap), typeof(Body),
        ];
        foreach (var method in hot.SelectMany(type => type.GetMethods(any)))
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }

    public RouteAnswer Plan(RouteRequest request, CancellationToken cancellation)
    {
        request.Validate();
        var model = ModelFor(request.Avoid, request.TiltCost, request.ObstacleCost);
        model.Validate(request);
        var finder = new PathFinder(Graph, model.Edges, request.Planner, cancellation);

        var began = Stopwatch.GetTimestamp();
        var answer = new Trip(model, Coordinates, request, finder, cancellation) { Roadmaps = roadmaps }.Plan();
        var searchMs = Math.Round(Stopwatch.GetElapsedTime(began).TotalMilliseconds, 2);
        var asked = Array.ConvertAll(Coordinates.StopsOf(request), Coordinates.AsAsked);
        return Coordinates.Locate(answer) with { SearchMs = searchMs, Asked = asked, Graph = Graph.Manifest.Summary };
    }

    /// <param name="avoid">Keep-out zones, as GeoJSON.</param>
    internal RouteModel ModelFor(JsonElement? avoid, double tiltCost = 0, double obstacleCost = 0)
    {
        var zones = avoid is { } geoJson ? new(ZoneReader.Read(geoJson, Coordinates)) : KeepOut.None;
        return RouteModel.For(Graph, zones, tiltCost, obstacleCost);
    }
}
