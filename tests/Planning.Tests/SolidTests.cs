using NavCluster.Terrain;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tests;

/// <summary>What may be driven under or through. Everything lies across the trip, which runs along y = 10.</summary>
public class SolidTests
{
    private static readonly Vehicle Small = new() { Width = 0.45, Length = 0.5, Height = 0.4, MaxStep = 0.1, Margin = 0.2 };
    private static readonly Vehicle Mower = new() { MaxVegetation = 2.2 };
    private static readonly Block Crowns = Across(20, 1, 4.5) with { Unevenness = 8, Porosity = 0.2, Transmission = 0.55 };
    private static readonly Block Grass = Across(20, 1, 0.25) with { Unevenness = 0.4, Porosity = 0.55 };

    [Theory]
    [InlineData(0.6, 1, 1.8, 0.5)]
    [InlineData(1.8, 1, 0.9, 0.6)]
    [InlineData(1.2, 1, 2.6, 1)]
    [InlineData(0.8, 1, 5, 1)]
    [InlineData(1, 1, 14, 2)]
    [InlineData(1.2, 5, 1.7, 0.5)]
    [InlineData(1.4, 4, 4, 0.7)]
    [InlineData(0.6, 12, 1.8, 0.5)]
    public void A_wall_or_hedge_of_any_height_and_class_stops_a_low_vehicle_without_return_numbers(
        double width, int pointClass, double height, double unevenness)
    {
        var answer = Plan(Small, Across(width, pointClass, height) with { Unevenness = unevenness });

        Assert.Equal((RouteStatus.NoRoute, Cause.Obstacle), (answer.Status, answer.Blocked?.Reason));
    }

    [Theory]
    [InlineData(0.6, 0.8)]
    [InlineData(0.55, 3)]
    public void The_smallest_vehicle_finds_no_chink_between_the_echoes_of_a_thin_wall_but_takes_its_gate(
        double width, double height)
    {
        var (toy, wall) = (Small with { Width = 0.3, Length = 0.4, Margin = 0.1 }, Across(width, 1, height));

        Assert.Equal(RouteStatus.NoRoute, Plan(toy, wall).Status);
        Assert.InRange(Plan(toy, wall with { North = 9.3 }, wall with { South = 10.7 }).LengthMetres!.Value, 50, 50.5);
    }

    [Fact]
    public void A_wall_that_pulses_only_graze_blocks_even_beside_a_bush()
    {
        var bush = new Block(30.3, -5, 32, 45, 1, 1.9) { Porosity = 0.9, Transmission = 1 };

        Assert.Equal(RouteStatus.NoRoute, Plan(Small, Across(0.5, 1, 2) with { Transmission = 1 }, bush).Status);
    }

    [Fact]
    public void A_thin_unlabelled_wall_stands_out_of_labelled_growth_of_its_own_height() => Assert.Equal(
        RouteStatus.NoRoute, Plan(Mower, Grass with { Class = 3, Height = 0.5 }, Across(0.4, 1, 0.8)).Status);

    [Fact]
    public void A_pulse_that_stops_is_told_from_one_that_goes_on_through_every_step_of_preparation()
    {
        var net = Across(0.4, 1, 2) with { Unevenness = 0.1 };
        var prepared = new GraphSettings { Vehicle = Small, Preparation = new() { Ground = GroundSource.Detect, Thin = 0.05 } };
        RouteStatus Under(Block block) => TestGraph.Build(Scene(block).Points(), prepared).Plan(Trip(Scene())).Status;

        Assert.Equal(RouteStatus.NoRoute, Under(net));
        Assert.Equal(RouteStatus.Found, Under(net with { Height = 4, Transmission = 1 }));
    }

    [Fact]
    public void An_avenue_is_open_but_not_the_cars_under_it()
    {
        Assert.InRange(Plan(new() { Width = 1.6, Length = 3, Height = 2 }, Crowns).LengthMetres!.Value, 50, 51.5);
        Assert.Equal(RouteStatus.NoRoute, Plan(Small, Across(1.8, 1, 0.9) with { Unevenness = 0.6 }, Crowns).Status);
    }

    [Theory]
    [InlineData(1, 0.9, 0)]
    [InlineData(1, 0, 0.6)]
    [InlineData(14, 0, 0)]
    public void A_wire_is_open(int pointClass, double transmission, double porosity) => Assert.InRange(
        Plan(Small, Across(0.2, pointClass, 5) with { Unevenness = 0.1, Transmission = transmission, Porosity = porosity })
            .LengthMetres!.Value, 50, 50.5);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Growth_is_driven_through_only_up_to_the_limit(int pointClass)
    {
        var grass = Grass with { Class = pointClass };

        var refusal = Plan(new(), grass).Blocked!;

        Assert.InRange(refusal.OpensAt!.MaxVegetation!.Value, 0.4, 0.75);
        Assert.InRange(Plan(Mower, grass).LengthMetres!.Value, 50, 52);
    }

    [Theory]
    [InlineData(1.5, 1, 0.5, 0.1)]
    [InlineData(1.8, 1, 0.9, 0.6)]
    [InlineData(1.5, 3, 0.5, 0.1)]
    [InlineData(0.7, 1, 0.55, 0.03)]
    public void A_solid_among_growth_is_not(double width, int pointClass, double height, double unevenness) => Assert.Equal(
        RouteStatus.NoRoute, Plan(Mower, Grass, Across(width, pointClass, height) with { Unevenness = unevenness }).Status);

    [Fact]
    public void Where_undergrowth_hides_most_of_the_ground_a_flat_top_is_still_solid()
    {
        var thicket = Across(20, 1, 0.1) with { Unevenness = 1.4, Porosity = 0.25 };
        var settings = new GraphSettings { Vehicle = Mower, SafetyDistance = 5 };
        RouteStatus Through(params Block[] blocks) =>
            TestGraph.Build(Scene(blocks).Points(), settings).Plan(Trip(Scene())).Status;

        Assert.Equal(RouteStatus.Found, Through(thicket));
        Assert.Equal(RouteStatus.NoRoute, Through(thicket, Across(2, 1, 1.4)));
    }

    [Fact]
    public void A_fence_that_lets_most_pulses_through_is_no_growth() =>
        Assert.Equal(RouteStatus.NoRoute, Plan(Mower, Across(0.3, 1, 1.1) with { Transmission = 0.7 }).Status);

    [Fact]
    public void A_tall_meadow_is_soft_but_a_row_of_things_that_lets_as_many_pulses_through_is_not()
    {
        var meadow = Grass with { Height = 0.7, Porosity = 0.6 };

        Assert.InRange(Plan(Mower, meadow).LengthMetres!.Value, 50, 53);
        Assert.Equal(RouteStatus.NoRoute, Plan(Mower, meadow with { West = 29.4, East = 30.6 }).Status);
    }

    private static Block Across(double width, int pointClass, double height) =>
        new(30 - width / 2, -5, 30 + width / 2, 45, pointClass, height);

    private static Scene Scene(params Block[] blocks) => new() { Turn = 31, Density = 14, Blocks = blocks };

    private static RouteRequest Trip(Scene scene) => new(scene.At(5, 10), scene.At(55, 10));

    private static RouteAnswer Plan(Vehicle vehicle, params Block[] blocks) => Scene(blocks).Build(vehicle).Plan(Trip(Scene()));
}
