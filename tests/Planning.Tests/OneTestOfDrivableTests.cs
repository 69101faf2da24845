using System.Text.Json;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Models;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Terrain;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tests;

/// <summary>The build and the planners agree on what can be driven, so a search never has to be repaired.</summary>
public class OneTestOfDrivableTests
{
    private static readonly CancellationToken Token = CancellationToken.None;

    private static readonly JsonElement Zones = JsonElement.Parse("""
        {"type": "GeometryCollection", "radius": 0.2, "geometries": [
          {"type": "MultiPoint", "coordinates": [[10, 10], [12.4, 10.3], [11, 13], [30, 20], [48, 30]]},
          {"type": "MultiLineString", "coordinates": [[[20, -5], [22, 18]], [[22, 20.4], [19, 45]]]}]}
        """);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_stored_edge_passes_the_test_of_a_leg_both_ways_and_lies_in_an_arc_of_its_node(int seed)
    {
        var planner = Rough(seed);
        var (checker, edges) = (new MotionChecker((SurfaceGraph)planner.Graph), Edges(planner.Graph).ToList());

        Assert.True(edges.Count > 1000);
        foreach (var (from, to) in edges)
        {
            var (start, end) = (checker.Stand(planner.Graph.Position(from)), checker.Stand(planner.Graph.Position(to)));
            Assert.Null(checker.Try(start, end).Obstruction);
            Assert.Equal(planner.Graph.Tiles[from.Tile].PassageOf(from.Index), PassageOf(checker.Pivots(start), start, end));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void So_does_every_edge_that_zones_leave(int seed)
    {
        var planner = Rough(seed);
        var model = (SurfaceRouteModel)planner.ModelFor(Zones);
        var (graph, checker, rules, refused) = (model.Graph, model.Checker, model.Edges, 0);

        foreach (var (from, to) in Edges(graph))
        {
            var (start, end) = (graph.Position(from), graph.Position(to));
            if (double.IsInfinity(rules.CostOf(rules.EndAt(from), rules.EndAt(to))))
            {
                refused++;
                continue;
            }
            var (here, there) = (checker.Stand(start), checker.Stand(end));
            Assert.Null(checker.Try(here, there).Obstruction);
            Assert.Equal(rules.PassageOf(from), PassageOf(checker.Pivots(here), here, there));
        }
        Assert.NotEqual(0, refused);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Two_stops_have_a_route_exactly_when_some_candidates_of_theirs_are_joined(int seed)
    {
        var (planner, random) = (Rough(seed), new Random(seed));
        var model = (SurfaceRouteModel)planner.ModelFor(Zones);
        var (checker, rules) = (model.Checker, model.Edges);
        var snapper = new Snapper(model, radius: 3000);
        List<Candidate> Anywhere() =>
            snapper.CandidatesFor(new("stop", new(0, 0), random.Next(60_000), random.Next(40_000), null));

        for (var trip = 0; trip < 25; trip++)
        {
            var (from, to) = (Anywhere(), Anywhere());
            var flood = new GraphSearch(planner.Graph, rules, toward: null, corridor: null, Token);
            from.ForEach(candidate => flood.StartAt(candidate.Node));
            flood.RunTo(new(-1, 0));

            var itinerary = Itinerary.Find(new PathFinder(planner.Graph, rules, PlannerKind.AStar, Token), [from, to]);

            Assert.Equal(to.Exists(candidate => flood.HasReached(candidate.Node)), itinerary is not null);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_bank_with_no_points_on_it_is_judged_by_the_heights_on_either_side(int seed)
    {
        var gap = new Scene { Density = 0.4, Seed = seed, Blocks = [new(28, -5, 33, 45, 0)] };
        RouteAnswer Over(double drop) => (gap with { Ground = (x, _) => -drop * Math.Clamp((x - 28) / 5, 0, 1) }).Build()
            .Plan(new(new(8, 20), new(52, 20)));

        Assert.Equal(RouteStatus.NoRoute, Over(drop: 3.5).Status);
        Assert.InRange(Over(drop: 1).MaxForwardTilt!.Value, 6, 25);
    }

    private static int PassageOf(Headings pivots, Pose from, Pose to)
    {
        var arc = pivots.ArcAround(Headings.SectorOf(to.X - from.X, to.Y - from.Y));
        Assert.False(arc.IsEmpty);
        return Passage.Through(arc);
    }

    /// <summary>
    /// Steep, noisy ground in small tiles: dense or sparse, with a bridge, or on a lattice so that distances tie.
    /// </summary>
    private static RoutePlanner Rough(int seed)
    {
        var hills = Scene.Random(seed) with { Turn = 0, Noise = 0.02 + seed % 3 * 0.03, Density = seed % 2 == 0 ? 1.2 : 6 };
        var deck = new Block(5, 22, 55, 30, 17, seed % 4 * 0.6) { Porosity = 0.4, Unevenness = 0.01 };
        var scene = hills with { Blocks = [.. hills.Blocks, deck, new(50, 0, 52, 20, 0)] };
        var points = scene.Points().Select(point =>
            seed % 4 == 3 ? point with { X = point.X / 500 * 500, Y = point.Y / 500 * 500 } : point);
        var vehicle =
            new Vehicle { Width = 0.5 + seed % 3 * 0.5, Length = 0.6 + seed % 4, MaxForwardTilt = 18, MaxLateralTilt = 11 };
        return TestGraph.Build(points, new() { Vehicle = vehicle, TileSize = 16 }).Planner();
    }

    private static IEnumerable<(NodeId From, NodeId To)> Edges(PagedGraph graph)
    {
        foreach (var from in graph.NodesIn(graph.Manifest.Extent))
        {
            var tile = graph.Tiles[from.Tile];
            for (var (edge, end) = tile.EdgesOf(from.Index); edge < end; edge++)
                yield return (from, new(from.Tile, tile.Target(edge)));
            foreach (var link in graph.Outlines[from.Tile].LinksOfNode(from.Index).ToArray())
            {
                var (beyond, end) = graph.Across(from.Tile, link);
                yield return (from, new(beyond, end.Node));
            }
        }
    }
}
