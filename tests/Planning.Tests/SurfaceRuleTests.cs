using System.Text.Json;
using NavCluster.Terrain;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tests;

/// <summary>Each promise of the surface model on a scene of its own. Trips run from west to east along y = 10.</summary>
public class SurfaceRuleTests
{
    private static readonly Vehicle Rover = new();
    private static readonly Scene Flat = new() { Turn = 23 };

    [Theory]
    [InlineData(0.3, 0.02)]
    [InlineData(8, 0.02)]
    [InlineData(60, 0.04)]
    public void Open_ground_takes_one_leg_between_the_very_places_at_any_density(double density, double noise)
    {
        var route = Drive(Flat with { Density = density, Noise = noise }, Rover with { MaxForwardTilt = 10, MaxLateralTilt = 8 });

        Assert.Equal(50, Assert.Single(route.Legs!).LengthMetres, 0.1);
        Assert.All(route.Snapped!, place => Assert.InRange(place.MovedMetres, 0, 0.001));
    }

    [Theory]
    [InlineData(6, 2.5, Cause.Obstacle)]
    [InlineData(1, 2.5, Cause.Obstacle)]
    [InlineData(4, 0.6, Cause.Obstacle)]
    [InlineData(9, 0, Cause.Water)]
    public void A_narrow_barrier_blocks_and_is_named(int pointClass, double height, Cause cause) =>
        AssertBlocked(Flat with { Blocks = [new(29.5, -5, 30.5, 45, pointClass, height)] }, cause);

    [Fact]
    public void A_gap_in_the_data_blocks_only_from_the_safety_distance_up()
    {
        AssertBlocked(Flat with { Blocks = [new(28, -5, 32, 45, 0)] }, Cause.NoData);
        Assert.Single(Drive(Flat with { Blocks = [new(29.7, -5, 30.3, 45, 0)] }, Rover, audit: false).Legs!);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Branches_over_the_rim_of_a_gap_do_not_make_it_an_obstacle(int seed) => AssertBlocked(
        Flat with { Seed = seed, Blocks = [new(28, -5, 36, 45, 0), new(27.5, -5, 28.3, 45, 5, 8) { Porosity = 0.5 }] },
        Cause.NoData);

    [Fact]
    public void A_canopy_that_hides_all_the_ground_leaves_it_unseen() =>
        AssertBlocked(Flat with { Blocks = [new(28, -5, 36, 45, 5, 8)] }, Cause.NoData);

    [Theory]
    [InlineData(0.35)]
    [InlineData(6)]
    public void A_ledge_blocks(double height) => AssertBlocked(Flat with { Ground = (x, _) => x > 30 ? height : 0 }, Cause.Step);

    [Fact]
    public void A_kerb_below_the_highest_step_does_not() =>
        Assert.Single(Drive(Flat with { Ground = (x, _) => x > 30 ? 0.1 : 0 }, Rover).Legs!);

    [Fact]
    public void Flight_strips_that_disagree_are_no_step()
    {
        var strips = Flat.Points().Concat((Flat with { Seed = 2, Ground = (_, _) => 0.25 }).Points());

        var route = TestGraph.Build(strips, new()).Plan(new(Flat.At(5, 10), Flat.At(55, 10)));

        Assert.InRange(route.LengthMetres!.Value, 50, 52);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(18)]
    public void Noise_is_no_obstacle(int pointClass)
    {
        var scene = Flat with { Blocks = [new(20, -5, 40, 45, pointClass, 0.5) { Porosity = 0.8 }] };

        Assert.Single(Drive(scene, Rover, audit: false).Legs!);
    }

    [Theory]
    [InlineData(5, 1.8)]
    [InlineData(1, 3.5)]
    public void Canopy_blocks_only_a_vehicle_that_reaches_it(int pointClass, double height)
    {
        var scene = Flat with { Density = 16, Blocks = [new(25, -5, 35, 45, pointClass, height) { Porosity = 0.5 }] };

        Assert.InRange(Drive(scene, Rover).LengthMetres!.Value, 50, 50.5);
        AssertBlocked(scene, Cause.Obstacle, Rover with { Height = height + 0.7 });
    }

    [Fact]
    public void An_amphibious_vehicle_crosses_water() =>
        Assert.Single(Drive(Flat with { Blocks = [new(25, -5, 35, 45, 9)] }, Rover with { Drivable = [2, 9] }).Legs!);

    [Fact]
    public void A_long_vehicle_passes_a_lane_in_which_it_could_not_turn_and_a_wide_one_does_not()
    {
        var lane = Flat with { Density = 15, Blocks = [new(20, -5, 40, 8.2, 6, 2.5), new(20, 11.8, 40, 45, 6, 2.5)] };

        Assert.InRange(Drive(lane, Rover with { Width = 2, Length = 4.5 }).MinClearanceMetres!.Value, 0.25, 1);
        AssertBlocked(lane, Cause.Obstacle, Rover with { Width = 3.5, Length = 4.5 });
    }

    [Fact]
    public void A_bank_is_left_to_turn_and_never_crossed_in_a_sawtooth()
    {
        var bank = Flat with { Ground = (_, y) => 0.36 * Math.Clamp(y - 5, 0, 25) };

        var route = Drive(bank, Rover with { MaxLateralTilt = 10 });

        Assert.All(route.Waypoints!.Skip(1).SkipLast(1), corner => Assert.True(bank.Of(corner).Y < 9.9));
        Assert.InRange(route.Waypoints!.Count, 4, 8);
    }

    [Fact]
    public void A_slope_that_is_too_steep_to_climb_is_taken_in_a_few_switchbacks()
    {
        var route = Drive(Flat with { Ground = (x, _) => 0.3 * x }, Rover with { MaxForwardTilt = 11, MaxLateralTilt = 25 });

        Assert.InRange(route.Legs!.Count, 2, 12);
    }

    [Fact]
    public void The_limits_that_are_said_to_open_a_route_do()
    {
        var bank = Flat with { Ground = (x, _) => 0.36 * Math.Clamp(x - 25, 0, 10) };

        var opens = AssertBlocked(bank, Cause.Tilt, Rover with { MaxForwardTilt = 8, MaxLateralTilt = 8 }).OpensAt!;

        Assert.InRange(opens.MaxForwardTilt, 19, 23);
        var abler = Rover with { MaxForwardTilt = opens.MaxForwardTilt, MaxLateralTilt = opens.MaxLateralTilt };
        Assert.Equal(3.6, Drive(bank, abler).ClimbMetres!.Value, 0.3);
    }

    [Fact]
    public void A_bridge_and_the_road_beneath_it_are_two_storeys()
    {
        var flat = new Scene();
        var deck = (flat with { Seed = 2 }).Points().Where(point => point.X is > 27_000 and < 33_000)
            .Select(point => point with { Z = point.Z + 4000, Class = 17 });
        var graph = TestGraph.Build([.. flat.Points(), .. deck], new());
        var forTall = TestGraph.Build([.. flat.Points(), .. deck], new() { Vehicle = new() { Height = 4 } });

        var (under, over) = (graph.Plan(new(new(5, 10), new(55, 10))), graph.Plan(new(new(30, 5, 4), new(30, 35, 4))));

        Assert.Equal((2, 2), (under.Waypoints!.Count, over.Waypoints!.Count));
        Assert.All(over.Waypoints, corner => Assert.Equal(4, corner.Z, 0.1));
        Assert.Equal(RouteStatus.NoRoute, graph.Plan(new(new(30, 20, 4), new(55, 20))).Status);
        Assert.Equal(RouteStatus.NoRoute, forTall.Plan(new(new(5, 10), new(55, 10))).Status);
    }

    [Fact]
    public void A_place_inside_a_building_cannot_be_snapped()
    {
        var scene = Flat with { Blocks = [new(20, 10, 40, 30, 6, 5)] };

        Assert.Equal(RouteStatus.CannotSnap, scene.Build().Plan(new(scene.At(5, 10), scene.At(30, 20))).Status);
    }

    [Fact]
    public void Stops_on_the_way_are_waypoints()
    {
        var route = Flat.Build()
            .Plan(new(Flat.At(5, 10), Flat.At(5, 10)) { Via = [Flat.At(35, 10), Flat.At(35, 10), Flat.At(35, 30)] });

        Assert.Equal(50 + double.Hypot(30, 20), route.LengthMetres!.Value, 0.6);
        Assert.Equal(4, route.Waypoints!.Count);
    }

    [Fact]
    public void Costs_buy_clearance_and_flat_ground_with_length()
    {
        var scene = Flat with
        {
            Blocks = [new(14, -5, 16, 14, 6, 2.5)],
            Ground = (x, y) => 2 * Math.Exp(-(Math.Pow(x - 38, 2) + Math.Pow(y - 12, 2)) / 40)
        };
        var (graph, trip) = (scene.Build(), new RouteRequest(scene.At(5, 10), scene.At(55, 10)));

        var shortest = graph.Plan(trip);
        var wary = graph.Plan(trip with { ObstacleCost = 3 });
        var gentle = graph.Plan(trip with { TiltCost = 3 });

        Assert.True(wary.MinClearanceMetres > shortest.MinClearanceMetres + 1 && wary.LengthMetres > shortest.LengthMetres);
        Assert.True(gentle.ClimbMetres < shortest.ClimbMetres / 2 && gentle.LengthMetres > shortest.LengthMetres);
    }

    [Theory]
    [InlineData(GraphModel.Surface, 0.75)]
    [InlineData(GraphModel.Points, 0)]
    public void A_zone_is_kept_out_of_and_can_close_the_way(GraphModel model, double berth)
    {
        var graph = TestGraph.Build(new Scene().Points(), new() { Model = model });
        RouteAnswer Avoiding(string zone) => graph.Plan(new(new(5, 10), new(55, 10)) { Avoid = JsonElement.Parse(zone) });

        var round = Avoiding("""{"type": "Point", "coordinates": [30, 10], "radius": 6}""");
        var closed = Avoiding("""{"type": "LineString", "coordinates": [[30, -5], [30, 45]]}""");
        var covered = Avoiding("""{"type": "Polygon", "coordinates": [[[45, 0], [65, 0], [65, 20], [45, 20], [45, 0]]]}""");

        Assert.All(round.Waypoints!, corner => Assert.True(double.Hypot(corner.X - 30, corner.Y - 10) > 6 + berth));
        Assert.InRange(round.LengthMetres!.Value, 51.4, 57);
        Assert.Equal((RouteStatus.NoRoute, RouteStatus.CannotSnap), (closed.Status, covered.Status));
        Assert.Equal(Cause.KeepOut, closed.Blocked!.Reason);
        Assert.InRange(closed.Partial!.Waypoints![^1].X, 27, 30 - berth);
    }

    [Fact]
    public void A_zone_that_closes_the_only_gate_is_blamed_rather_than_the_wall()
    {
        var graph = new Scene { Blocks = [new(29, -5, 31, 28, 6, 2.5), new(29, 32, 31, 45, 6, 2.5)] }.Build();
        var zone = JsonElement.Parse("""{"type": "Point", "coordinates": [30, 30], "radius": 2}""");

        var blocked = graph.Plan(new(new(5, 10), new(55, 10)) { Avoid = zone }).Blocked!;

        Assert.Equal(Cause.KeepOut, blocked.Reason);
        Assert.InRange(blocked.At[1], 26, 32);
    }

    private static RouteAnswer Drive(Scene scene, Vehicle vehicle, bool audit = true)
    {
        var route = scene.Build(vehicle).Plan(new(scene.At(5, 10), scene.At(55, 10)));
        Assert.True(route.Status == RouteStatus.Found, route.Message);
        Assert.Empty(audit ? scene.Faults(route, vehicle) : []);
        return route;
    }

    /// <summary>The barrier is about x = 30.</summary>
    private static Blockage AssertBlocked(Scene scene, Cause cause, Vehicle? vehicle = null)
    {
        var route = scene.Build(vehicle).Plan(new(scene.At(5, 10), scene.At(55, 10)));

        Assert.Equal((RouteStatus.NoRoute, RouteStatus.Partial), (route.Status, route.Partial?.Status));
        Assert.Equal(cause, route.Blocked?.Reason);
        Assert.InRange(scene.Of(new(route.Blocked!.At[0], route.Blocked.At[1], 0)).X, 18, 33);
        Assert.InRange(scene.Of(route.Partial!.Waypoints![^1]).X, 15, 30);
        return route.Blocked;
    }
}
