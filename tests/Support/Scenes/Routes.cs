using NavCluster.Planning;
using NavCluster.Planning.Paging;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Tests;

internal static class Routes
{
    public static readonly GraphSettings Points = new() { Model = GraphModel.Points };

    public static RoutePlanner Planner(this TestGraph graph, TileCache? cache = null) =>
        new(graph.Store, graph.Recipe.GraphId, cache ?? new(1 << 28));

    public static RouteAnswer Plan(this TestGraph graph, RouteRequest request) =>
        graph.Planner().Plan(request, CancellationToken.None);

    public static Place ToPlace(this Point point) => new(point.X / 1000.0, point.Y / 1000.0, point.Z / 1000.0);
}
