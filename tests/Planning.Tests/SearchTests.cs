using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Tests;

public class SearchTests
{
    private static readonly CancellationToken Token = CancellationToken.None;

    private static readonly Lazy<TestGraph> Lakeland = new(() =>
    {
        var random = new Random(5);
        var lakes = Enumerable.Range(0, 25).Select(_ => new Point(random.Next(400_000), random.Next(400_000), 0, 0)).ToList();
        var cloud = Enumerable.Range(0, 160_000)
            .Select(_ => new Point(random.Next(400_000), random.Next(400_000), random.Next(40), 2))
            .Where(point => lakes.TrueForAll(lake => lake.DistanceTo(point) > 25_000));
        return TestGraph.Build(cloud, Routes.Points with { TileSize = 64 });
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_star_on_tiles_in_a_tiny_cache_matches_Dijkstra_on_one_tile(int seed)
    {
        var cloud = Clouds.Make("hills", seed, 3000)
            .ConvertAll(point => point with { X = point.X + 20_000, Y = point.Y + 20_000 });
        var settings = Routes.Points with { Vehicle = new() { MaxForwardTilt = 14, MaxLateralTilt = 10 } };
        var cache = new TileCache(20_000);
        var (whole, tiled) = (TestGraph.Build(cloud, settings).Planner(), TestGraph.Build(cloud, settings with { TileSize = 4 })
            .Planner(cache));
        var found = 0;

        foreach (var (from, to) in cloud.Zip(cloud.Skip(1)).Take(25))
        {
            var request = new RouteRequest(from.ToPlace(), to.ToPlace()) { Snap = 0.01 };
            var (expected, actual) = (whole.Plan(request with { Planner = PlannerKind.Dijkstra }, Token),
                tiled.Plan(request with { Planner = PlannerKind.AStar }, Token));

            Assert.Equal((expected.Status, expected.LengthMetres), (actual.Status, actual.LengthMetres));
            Assert.True(actual.Status != RouteStatus.Found || (actual.MaxForwardTilt <= 14.1 && actual.MaxLateralTilt <= 10.1));
            found += actual.Status == RouteStatus.Found ? 1 : 0;
        }
        Assert.InRange(found, 5, 24);
        Assert.InRange(cache.Bytes, 1, 20_000);
    }

    [Fact]
    public void Components_agree_with_a_search_from_each_node()
    {
        var settings = Routes.Points with { TileSize = 4, Vehicle = new() { MaxForwardTilt = 6, MaxLateralTilt = 6 } };
        var graph = TestGraph.Build(Clouds.Make("hills", 4, 1500), settings).Planner().Graph;
        var components = graph.NodesIn(graph.Manifest.Extent).GroupBy(graph.ComponentOf).ToList();

        Assert.True(components.Count > 20);
        foreach (var component in components)
        {
            var search = new GraphSearch(graph, Plain(graph), toward: null, corridor: null, Token).StartAt(component.First());
            HashSet<NodeId> reached = [];
            while (search.MoveNext())
                reached.Add(search.Current.Node);
            Assert.True(reached.SetEquals(component));
        }
    }

    [Fact]
    public void The_hierarchy_finds_every_route_and_nearly_the_shortest()
    {
        var (random, graph) = (new Random(5), Lakeland.Value.Planner().Graph);
        var nodes = LargestComponent(graph);

        for (var trip = 0; trip < 15; trip++)
        {
            var (from, to) = (nodes[random.Next(nodes.Length)], nodes[random.Next(nodes.Length)]);
            var sketched = Sketched(graph, from, to);
            var exact = (GraphPath)new PathFinder(graph, Plain(graph), PlannerKind.AStar, Token).Find(from, to);

            Assert.False(sketched.Optimal);
            Assert.InRange(graph.LengthOf(sketched.Vertices) / graph.LengthOf(exact.Vertices), 1 - 1e-9, 1.03);
        }
    }

    [Fact]
    public void A_corridor_through_excerpts_of_tiles_gives_the_path_that_whole_tiles_give()
    {
        var (random, whole) = (new Random(6), Lakeland.Value.Planner().Graph);
        var nodes = LargestComponent(whole);
        var (wholeBytes, excerptBytes) = (0L, 0L);

        for (var trip = 0; trip < 15; trip++)
        {
            var (from, to) = (nodes[random.Next(nodes.Length)], nodes[random.Next(nodes.Length)]);
            var (expected, actual) = (Sketched(whole, from, to), Sketched(Lakeland.Value.Planner().Graph, from, to));

            Assert.Equal(expected.Vertices, actual.Vertices);
            foreach (var ((tile, node), _) in actual.Vertices)
            {
                var (original, excerpt) = (whole.Tiles[tile], actual.FoundIn!.Tiles[tile]);
                Assert.Equal((original.PointOf(node), original.NormalOf(node)), (excerpt.PointOf(node), excerpt.NormalOf(node)));
                (wholeBytes, excerptBytes) = (wholeBytes + original.Bytes, excerptBytes + excerpt.Bytes);
            }
        }
        Assert.InRange(excerptBytes, 1, 0.9 * wholeBytes);
    }

    [Fact]
    public void The_frontier_pops_in_order()
    {
        var (random, frontier, expected) = (new Random(1), new Frontier(), new PriorityQueue<int, int>());
        for (var turn = 0; turn < 20_000; turn++)
        {
            if (random.Next(100) < (turn < 10_000 ? 65 : 30) && random.Next(5000) is var key)
            {
                frontier.Push(key, 0, key);
                expected.Enqueue(key, key);
            }
            else
            {
                Assert.Equal(expected.TryDequeue(out var least, out _) ? least : -1, frontier.TryPop(out _, out var item)
                    ? item : -1);
            }
        }
    }

    private static EdgeRules Plain(PagedGraph graph) => new(graph, KeepOut.None);

    private static GraphPath Sketched(PagedGraph graph, NodeId from, NodeId to) =>
        (GraphPath)new PathFinder(graph, Plain(graph), PlannerKind.Auto, Token) { Thresholds = new(SmallGraph: 0) }
            .Find(from, to);

    private static NodeId[] LargestComponent(PagedGraph graph) =>
        [.. graph.NodesIn(graph.Manifest.Extent).GroupBy(graph.ComponentOf).MaxBy(component => component.Count())!];
}
