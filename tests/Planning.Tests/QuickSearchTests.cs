using System.Runtime.Intrinsics;
using NavCluster.Planning.Models;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Planning.Zones;
using NavCluster.Terrain;

namespace NavCluster.Planning.Tests;

/// <summary>What large graphs do to save time and memory, tried on small ones against the plain way.</summary>
public class QuickSearchTests
{
    private static readonly CancellationToken Token = CancellationToken.None;

    public static TheoryData<GraphModel, int> Graphs => new()
    {
        { GraphModel.Points, 1 }, { GraphModel.Surface, 2 }, { GraphModel.Surface, 3 },
    };

    [Theory]
    [MemberData(nameof(Graphs))]
    public void A_search_that_puts_its_pages_away_finds_the_same_ways(GraphModel model, int seed)
    {
        var (graph, rules, nodes) = Open(model, seed);
        var roomy = new GraphSearch(graph, rules, toward: null, corridor: null, Token).StartAt(nodes[0]);
        var frugal = new GraphSearch(graph, rules, toward: null, corridor: null, Token) { PagesKept = 1 }.StartAt(nodes[0]);

        while (roomy.MoveNext())
            Assert.Equal((true, roomy.Current, roomy.Cost), (frugal.MoveNext(), frugal.Current, frugal.Cost));

        Assert.False(frugal.MoveNext());
        Assert.True(roomy.Settled > 3000);
        Assert.All(nodes.Where((_, index) => index % 20 == 0), node =>
            Assert.Equal(roomy.SettledAt(node).Select(roomy.PathTo), frugal.SettledAt(node).Select(frugal.PathTo)));
    }

    [Theory]
    [MemberData(nameof(Graphs))]
    public async Task A_search_on_the_pages_that_others_have_left_finds_what_it_does_on_new_ones(GraphModel model, int seed)
    {
        var (graph, rules, nodes) = Open(model, seed);
        var finder = new PathFinder(graph, rules, PlannerKind.AStar, Token);

        foreach (var (from, to, path) in Trips(graph, rules, nodes).ToList())
        {
            var onNewThread = await Task.Factory.StartNew(
                () => finder.Find(from, to), Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            Assert.Equal(((GraphPath)onNewThread).Vertices, path.Vertices);
        }
    }

    [Theory]
    [MemberData(nameof(Graphs))]
    public void A_search_that_inflates_its_heuristic_settles_less_and_stays_within_its_allowance(GraphModel model, int seed)
    {
        var (graph, rules, nodes) = Open(model, seed);
        var (exactWork, inflatedWork) = (0L, 0L);

        foreach (var (from, to, shortest) in Trips(graph, rules, nodes))
        {
            var exact = new GraphSearch(graph, rules, graph.Position(to), corridor: null, Token).StartAt(from);
            var inflated = new GraphSearch(graph, rules, graph.Position(to), corridor: null, Token).StartAt(from);
            exact.RunTo(to);

            Assert.True(inflated.RunTo(to, 50) || inflated.InflateHeuristic(rules.Inflation).RunTo(to));
            Assert.InRange(
                graph.LengthOf(inflated.PathTo(inflated.Current)) / graph.LengthOf(shortest.Vertices), 1 - 1e-9, rules.Inflation);
            (exactWork, inflatedWork) = (exactWork + exact.Settled, inflatedWork + inflated.Settled);
        }
        Assert.True(inflatedWork < exactWork);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_nearest_ground_of_eight_places_at_once_is_that_of_each(int seed)
    {
        var graph = (SurfaceGraph)Open(GraphModel.Surface, seed).Graph;
        var (random, answered) = (new Random(seed), 0);
        for (var line = 0; line < 2000; line++)
        {
            var map = graph.Grounds[random.Next(graph.Layout.Count)];
            Vector256<int> Along() => Vector256.CreateSequence(random.Next((int)map.Square.Side), random.Next(-400, 400));
            var (x, y) = (Along(), Along());

            var nearest = map.NearestToEach(x, y);

            foreach (var lane in Enumerable.Range(0, 8).Where(lane => nearest[lane] >= 0))
            {
                var expected = map.Nodes[map.Nearest(x[lane], y[lane], default)!.Value];
                var actual = map.Nodes[nearest[lane]];
                Assert.Equal(expected.SquaredDistanceTo(x[lane], y[lane]), actual.SquaredDistanceTo(x[lane], y[lane]));
                answered++;
            }
        }
        Assert.True(answered > 3000);
    }

    private static IEnumerable<(NodeId From, NodeId To, GraphPath Shortest)> Trips(
        PagedGraph graph, EdgeRules rules, NodeId[] nodes)
    {
        var finder = new PathFinder(graph, rules, PlannerKind.AStar, Token);
        foreach (var ends in new Random(1).GetItems(nodes, 40).Chunk(2))
        {
            if (finder.Find(ends[0], ends[1]) is GraphPath { Vertices.Count: > 1 } path)
                yield return (ends[0], ends[1], path);
        }
    }

    /// <summary>With the nodes of its largest component.</summary>
    private static (PagedGraph Graph, EdgeRules Rules, NodeId[] Nodes) Open(GraphModel model, int seed)
    {
        var graph = TestGraph.Build(Scene.Random(seed).Points(), new() { Model = model, TileSize = 16 }).Planner().Graph;
        var largest = graph.NodesIn(graph.Manifest.Extent).GroupBy(graph.ComponentOf).MaxBy(component => component.Count())!;
        return (graph, RouteModel.For(graph, KeepOut.None).Edges, [.. largest]);
    }
}
