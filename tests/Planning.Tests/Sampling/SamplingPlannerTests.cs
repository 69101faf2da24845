using System.Text.Json;
using NavCluster.Terrain;

namespace NavCluster.Planning.Tests.Sampling;

public class SamplingPlannerTests
{
    private static readonly Scene Maze = new() { Blocks = [new(19, 0, 20, 30, 6, 2.5), new(39, 10, 40, 40, 6, 2.5)] };
    private static readonly TestGraph MazeGraph = Maze.Build(tileSize: 16);
    private static readonly RouteRequest Through = new(new(8, 8), new(52, 32)) { Samples = 600 };

    public static TheoryData<PlannerKind> Planners => [PlannerKind.Prm, PlannerKind.Rrt, PlannerKind.RrtStar];

    [Theory]
    [MemberData(nameof(Planners))]
    public void A_maze_is_solved_nearly_as_well_as_on_the_graph(PlannerKind planner)
    {
        var route = MazeGraph.Plan(Through with { Planner = planner });

        Assert.Equal((RouteStatus.Found, false), (route.Status, route.Optimal));
        Assert.Empty(Maze.Faults(route, new()));
        Assert.InRange(route.LengthMetres!.Value / MazeGraph.Plan(Through).LengthMetres!.Value, 0.97, 1.06);
    }

    [Theory]
    [MemberData(nameof(Planners))]
    public void A_seed_and_a_number_of_samples_fix_the_route_whatever_the_tiles_or_threads(PlannerKind planner)
    {
        var (shared, request) = (MazeGraph.Planner(), Through with { Planner = planner, RandomSeed = 5 });
        var alone = Maze.Build().Plan(request).Waypoints;

        var together = Enumerable.Range(0, 4).AsParallel().Select(_ => shared.Plan(request, CancellationToken.None)).ToList();

        Assert.All(together, route => Assert.Equal(alone, route.Waypoints));
        Assert.NotEqual(alone, MazeGraph.Plan(request with { RandomSeed = 6 }).Waypoints);
    }

    [Theory]
    [MemberData(nameof(Planners))]
    public void Too_few_samples_are_no_proof_that_there_is_no_route(PlannerKind planner)
    {
        var answer = MazeGraph.Plan(Through with { Planner = planner, Samples = 3, MaxEdge = 5 });

        Assert.Equal((RouteStatus.NotFound, null), (answer.Status, answer.Blocked));
        Assert.Contains("more `samples`", answer.Message);
    }

    [Theory]
    [MemberData(nameof(Planners))]
    public void Stops_are_visited_in_order_even_when_one_is_given_twice(PlannerKind planner)
    {
        Place[] via = [new(30, 5), new(30, 5), new(10, 35)];

        var route = MazeGraph.Plan(Through with { Planner = planner, Via = via });

        Assert.All(route.Snapped!, place => Assert.InRange(place.MovedMetres, 0, 0.5));
        var visits = via.Select(stop =>
            route.Waypoints!.ToList().FindIndex(at => double.Hypot(at.X - stop.X, at.Y - stop.Y) < 0.5)).ToList();
        Assert.True(visits[0] > 0 && visits[2] > visits[1]);
        Assert.Empty(Maze.Faults(route, new()));
    }

    [Theory]
    [MemberData(nameof(Planners))]
    public void A_zone_holds_for_its_own_request_and_no_other(PlannerKind planner)
    {
        var (shared, open) = (MazeGraph.Planner(), Through with { Planner = planner, Samples = 1500 });
        var zone = JsonElement.Parse("""
            {"type": "Polygon", "coordinates": [[[20, 18], [33, 18], [33, 20], [20, 20], [20, 18]]]}
            """);

        var before = shared.Plan(open, CancellationToken.None);
        var around = shared.Plan(open with { Avoid = zone }, CancellationToken.None);
        var after = shared.Plan(open, CancellationToken.None);

        var fenced = Maze with { Blocks = [.. Maze.Blocks, new(20, 18, 33, 20, 6, 2.5)] };
        Assert.NotEmpty(fenced.Faults(before, new()));
        Assert.Empty(fenced.Faults(around, new()));
        Assert.Equal(before.Waypoints, after.Waypoints);
    }

    [Theory]
    [InlineData(PlannerKind.Prm, "`planner: prm`")]
    [InlineData(PlannerKind.RrtStar, "`planner: rrt-star`")]
    public void The_points_model_refuses_sampling_by_name(PlannerKind planner, string words)
    {
        var graph = TestGraph.Build(Maze.Points(), Routes.Points);

        Assert.Contains(words, Refusal.Of(() => graph.Plan(Through with { Planner = planner })));
    }

    [Fact]
    public void A_search_with_a_long_time_limit_can_be_cancelled()
    {
        var planner = MazeGraph.Planner();
        var endless = Through with { Planner = PlannerKind.RrtStar, Samples = null, TimeLimit = 3600 };

        // A token that is cancelled from the start would be noticed before the search began.
        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));

        Assert.Throws<OperationCanceledException>(() => planner.Plan(endless, soon.Token));
    }

    [Theory]
    [InlineData(1, 9)]
    [InlineData(2, 9)]
    [InlineData(3, 9)]
    [InlineData(4, 3)] // So few samples often miss the way through this scene.
    public void Routes_on_rolling_ground_are_found_keep_every_promise_and_are_nearly_as_short_as_on_the_graph(
        int seed, int leastFoundOfNine)
    {
        var (scene, vehicle) = (Scene.Random(seed), new Vehicle { Length = 2.2, MaxLateralTilt = 10 + seed });
        var planner = scene.Build(vehicle).Planner();
        var direct = new RouteRequest(scene.At(5, 20), scene.At(55, 20)) { TiltCost = seed % 2 };
        var found = 0;

        foreach (var (random, trip) in new[] { direct with { Via = [scene.At(8, 33)] }, direct, direct }.Index())
        {
            var onGraph = planner.Plan(trip, CancellationToken.None).LengthMetres!.Value;
            foreach (var kind in new[] { PlannerKind.Prm, PlannerKind.Rrt, PlannerKind.RrtStar })
            {
                var route = planner.Plan(
                    trip with { Planner = kind, Samples = 800, RandomSeed = random }, CancellationToken.None);
                if (route.Status == RouteStatus.NotFound)
                    continue;
                found++;
                Assert.Equal(RouteStatus.Found, route.Status);
                Assert.Empty(scene.Faults(route, vehicle));

                // RRT keeps the first way that it finds.
                Assert.InRange(route.LengthMetres!.Value / onGraph, 0.9, kind == PlannerKind.Rrt ? 1.35 : 1.08);
            }
        }

        Assert.InRange(found, leastFoundOfNine, 9);
    }
}
