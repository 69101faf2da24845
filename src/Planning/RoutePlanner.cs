using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using NavCluster.Planning.Driving;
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
        Graph = new(new(store, graphId), cache);
        Coordinates = new(Graph.Manifest);
    }

    public bool HasLonLat => Coordinates.HasLonLat;

    public PagedGraph Graph { get; }

    public Coordinates Coordinates { get; }

    /// <summary>
    /// Compiles the inner loops of a search, which ahead-of-time compilation leaves out, so that the first route need not wait.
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
        if (Graph.Surface is null)
            request.ValidateForPoints();
        var (checker, rules) = RulesFor(request.Avoid, request.TiltCost, request.ObstacleCost);
        var finder = new PathFinder(Graph, rules, request.Planner, cancellation);

        var began = Stopwatch.GetTimestamp();
        var answer = new Trip(Graph, Coordinates, request, checker, rules, finder, cancellation) { Roadmaps = roadmaps }.Plan();
        var searchMs = Math.Round(Stopwatch.GetElapsedTime(began).TotalMilliseconds, 2);
        var asked = Array.ConvertAll(Coordinates.StopsOf(request), Coordinates.AsAsked);
        return Coordinates.Locate(answer) with { SearchMs = searchMs, Asked = asked, Graph = Graph.Manifest.Summary };
    }

    /// <summary>One thread's view of the graph under a request's zones and costs. The points model has no course.</summary>
    internal (MotionChecker? Checker, EdgeRules Rules) RulesFor(JsonElement? avoid, double tiltCost = 0, double obstacleCost = 0)
    {
        var zones = avoid is { } geoJson ? new(ZoneReader.Read(geoJson, Coordinates)) : KeepOut.None;
        var checker = Graph.Surface is { } surface ? new MotionChecker(Graph, zones, new(tiltCost, obstacleCost, surface)) : null;
        return (checker, new(Graph, zones, checker));
    }
}
