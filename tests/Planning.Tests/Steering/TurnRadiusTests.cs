using System.Text.Json;
using NavCluster.Terrain;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tests.Steering;

public class TurnRadiusTests
{
    private static readonly Scene Baffle = new() { Blocks = [new(29, 0, 30, 25, 6, 2.5)] };
    private static readonly TestGraph BaffleGraph = Baffle.Build(tileSize: 16);
    private static readonly RouteRequest RoundBaffle = new(new(25, 5), new(34, 5)) { TurnRadius = 4, Samples = 500 };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [InlineData(PlannerKind.Auto, 0.3)]
    [InlineData(PlannerKind.Dijkstra, 8)]
    [InlineData(PlannerKind.Prm, 4)]
    [InlineData(PlannerKind.Rrt, 4)]
    [InlineData(PlannerKind.RrtStar, 4)]
    public void A_hairpin_swings_wide_with_every_planner(PlannerKind planner, double radius)
    {
        var route = BaffleGraph.Plan(RoundBaffle with { Planner = planner, TurnRadius = radius });

        Assert.Equal((RouteStatus.Found, false), (route.Status, route.Optimal));
        AssertDrivable(Baffle, route, new(), radius);
        Assert.InRange(route.LengthMetres!.Value, 41, 47 + 1.2 * radius);
    }

    [Fact]
    public void A_straight_route_stays_two_waypoints() =>
        Assert.Equal(2, BaffleGraph.Plan(RoundBaffle with { To = new(5, 30) }).Waypoints!.Count);

    [Fact]
    public void A_trip_there_and_back_turns_round_through_its_stop()
    {
        var route = BaffleGraph.Plan(new(new(14, 5), new(14, 5)) { Via = [new(14, 28)], TurnRadius = 5 });

        AssertDrivable(Baffle, route, new(), 5);
        Assert.Equal([0, 0, 0], route.Snapped!.Select(place => place.MovedMetres));
    }

    [Fact]
    public void Curves_keep_out_of_zones()
    {
        var zone = JsonElement.Parse("""{"type": "Polygon", "coordinates": [[[10, 0], [12, 0], [12, 22], [10, 22], [10, 0]]]}""");

        var route = BaffleGraph.Plan(new(new(5, 5), new(20, 5)) { Avoid = zone, TurnRadius = 4 });

        Assert.Equal(RouteStatus.Found, route.Status);
        AssertDrivable(Baffle with { Blocks = [.. Baffle.Blocks, new(10, 0, 12, 22, 6, 2.5)] }, route, new(), 4);
    }

    [Fact]
    public void Where_a_lane_bends_too_sharply_the_answer_says_where_and_stops_before_it()
    {
        var lane = new Scene { Blocks = [new(0, 0, 60, 8, 6, 2.5), new(0, 12, 40, 40, 6, 2.5), new(44, 0, 60, 40, 6, 2.5)] };
        var (graph, trip) = (lane.Build(), new RouteRequest(new(10, 10), new(42, 35)));

        var (tight, wide) = (graph.Plan(trip with { TurnRadius = 2 }), graph.Plan(trip with { TurnRadius = 15 }));

        AssertDrivable(lane, tight, new(), 2);
        Assert.Equal((RouteStatus.NoRoute, RouteStatus.Partial), (wide.Status, wide.Partial!.Status));
        Assert.Equal(15, wide.Blocked!.TurnRadius);
        Assert.NotEqual(Cause.Tilt, wide.Blocked.Reason);
        Assert.InRange(double.Hypot(wide.Blocked.At[0] - 42, wide.Blocked.At[1] - 10), 0, 8);
        Assert.InRange(wide.Partial.LengthMetres!.Value, 20, 40);
        AssertDrivable(lane, wide.Partial, new(), 15);
    }

    [Fact]
    public void Where_the_short_way_is_too_tight_a_way_round_is_found()
    {
        // A crooked passage leads through the block, and open ground round its north end.
        var town = new Scene
        {
            Blocks =
                [new(22, 0, 38, 4, 6, 2.5), new(22, 8, 28, 28, 6, 2.5), new(32, 0, 38, 14, 6, 2.5), new(22, 18, 38, 28, 6, 2.5)],
        };
        var (graph, trip) = (town.Build(), new RouteRequest(new(10, 5.5), new(50, 16.5)));

        var (direct, round) = (graph.Plan(trip), graph.Plan(trip with { TurnRadius = 9 }));

        Assert.All(direct.Waypoints!, waypoint => Assert.InRange(waypoint.Y, 0, 18));
        Assert.Equal(RouteStatus.Found, round.Status);
        Assert.Contains(round.Waypoints!, waypoint => waypoint.Y > 28);
        AssertDrivable(town, round, new(), 9);
    }

    [Fact]
    public void No_curve_passes_through_a_heading_that_is_too_steep()
    {
        // Zigzags climb this slope, but a car would have to point straight up it between them.
        var (slope, vehicle) = (new Scene { Ground = (x, _) => 0.3 * x, Noise = 0.005 }, new Vehicle { MaxForwardTilt = 13 });
        var (graph, trip) = (slope.Build(vehicle), new RouteRequest(new(20, 20), new(35, 20)));

        var curved = graph.Plan(trip with { TurnRadius = 3 });

        Assert.Equal(RouteStatus.Found, graph.Plan(trip).Status);
        Assert.Equal(Cause.Tilt, curved.Blocked?.Reason);
    }

    [Fact]
    public void The_points_model_refuses_a_turning_radius() =>
        Assert.Contains("`turnRadius: 4`", Refusal.Of(() => TestGraph.Build(Baffle.Points(), Routes.Points).Plan(RoundBaffle)));

    [Fact]
    public void A_vehicle_file_gives_a_radius_that_leaves_the_vehicle_of_the_graph_alone()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("car.json");
        File.WriteAllText(path, """{"turn-radius": 4.5}""");
        Assert.Equal((4.5, new Vehicle()), (VehicleFile.ReadTurnRadius(path), VehicleFile.Read(path)));

        File.WriteAllText(path, """{"turnRadius": -1}""");
        Assert.Contains("\"turnRadius\"", Refusal.Of(() => VehicleFile.Read(path)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_route_is_too_tight_or_breaks_a_promise_on_rolling_ground(int seed)
    {
        var (scene, random) = (Scene.Random(seed), new Random(seed));
        var vehicle = new Vehicle { Width = 0.8 + seed % 2, Length = 1.4 + seed % 3, MaxLateralTilt = 12 + seed };
        var radius = 1 + seed * 0.6;
        var planner = scene.Build(vehicle).Planner();
        Place Near(double x) => scene.At(x + 4 * random.NextDouble(), 8 + 24 * random.NextDouble());

        var answers = Enumerable.Range(0, 4)
            .Select(trip => new RouteRequest(Near(4), Near(52)) { Via = trip == 0 ? [Near(28)] : [], TurnRadius = radius })
            .Select(trip => planner.Plan(trip, CancellationToken.None)).ToList();

        Assert.Contains(answers, answer => answer.Status == RouteStatus.Found);
        Assert.All(answers.Where(answer => answer.Status != RouteStatus.CannotSnap), answer =>
            AssertDrivable(scene, answer.Partial ?? answer, vehicle, radius));
    }

    /// <summary>
    /// From the waypoints alone: no circle through three is too tight, and an arc can round each with no real detour.
    /// </summary>
    private static void AssertDrivable(Scene scene, RouteAnswer route, Vehicle vehicle, double radius)
    {
        Assert.Empty(scene.Faults(route, vehicle));
        var corners = route.Waypoints!.Select(scene.Of).ToList();
        foreach (var (before, at, after) in corners.Zip(corners.Skip(1), corners.Skip(2)))
        {
            var (inward, outward) = (Math.Atan2(at.Y - before.Y, at.X - before.X), Math.Atan2(after.Y - at.Y, after.X - at.X));
            var turn = Math.Abs(Math.IEEERemainder(outward - inward, Math.Tau));
            Assert.InRange(2 * Math.Sin(turn) / double.Hypot(after.X - before.X, after.Y - before.Y), 0, 1 / radius);
            Assert.InRange(radius * (1 / Math.Cos(turn / 2) - 1), 0, 0.07);
        }
    }
}
