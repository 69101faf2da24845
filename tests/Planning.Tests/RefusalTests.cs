using System.Text.Json;
using NavCluster.Surveys;
using NavCluster.Terrain;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tests;

/// <summary>What an answer says when there is no route. Trips run from west to east along y = 10.</summary>
public class RefusalTests
{
    private static readonly Scene Flat = new() { Density = 12 };
    private static readonly RouteRequest Trip = new(new(5, 10), new(55, 10));

    [Fact]
    public void The_bottleneck_is_named_rather_than_the_first_thing_on_the_straight_line()
    {
        var scene = Flat with { Ground = (x, _) => x > 30 ? 0.4 : 0, Blocks = [new(28, -5, 32, 28, 6, 3)] };

        var blocked = scene.Build().Plan(Trip).Blocked!;

        Assert.Equal(Cause.Step, blocked.Reason);
        Assert.InRange(blocked.At[1], 28, 40);
        Assert.Equal(0.4, blocked.HeightMetres!.Value, 0.08);
        Assert.Equal(new OpeningLimits(25, 20) { MaxStep = blocked.OpensAt!.MaxStep }, blocked.OpensAt);
        AssertOpens(scene, blocked.OpensAt);
    }

    [Fact]
    public void A_gap_is_measured_and_a_safety_distance_that_spans_it_counts_it_as_unseen()
    {
        var scene = Flat with { Blocks = [new(27.5, -5, 32.5, 45, 0)] };

        var blocked = scene.Build().Plan(Trip).Blocked!;

        Assert.InRange(blocked.WidthMetres!.Value, 5, 6);
        Assert.InRange(AssertOpens(scene, blocked.OpensAt!).UnseenMetres!.Value, 2.5, 4.5);
        Assert.Equal(0, Flat.Build().Plan(Trip).UnseenMetres);
    }

    [Fact]
    public void A_gate_that_is_a_little_too_narrow_asks_for_a_smaller_margin()
    {
        var (scene, wary) =
            (Flat with { Blocks = [new(29, -5, 31, 19, 6, 3), new(29, 21.6, 31, 45, 6, 3)] }, new Vehicle { Margin = 1 });

        var opening = scene.Build(wary).Plan(Trip).Blocked!.OpensAt!;

        Assert.InRange(opening.Margin!.Value, 0.1, 0.8);
        AssertOpens(scene, opening, wary);
    }

    [Fact]
    public void A_wall_has_a_height_and_a_class_and_no_remedy()
    {
        var blocked = (Flat with { Blocks = [new(29.5, -5, 30.5, 45, 6, 2.5)] }).Build().Plan(Trip).Blocked!;

        Assert.Equal((6, null, null), (blocked.Class, blocked.OpensAt, blocked.Stop));
        Assert.Equal(2.5, blocked.HeightMetres!.Value, 0.1);
    }

    [Fact]
    public void The_stop_that_is_shut_in_is_named()
    {
        Block[] yard =
            [new(20, 12, 36, 13, 6, 3), new(20, 27, 36, 28, 6, 3), new(20, 12, 21, 28, 6, 3), new(35, 12, 36, 28, 6, 3)];
        var (graph, inside) = ((Flat with { Blocks = yard }).Build(), new Place(28, 20));

        RouteRequest[] trips = [Trip with { From = inside }, Trip with { Via = [inside] }, Trip with { To = inside }];

        Assert.Equal(["from", "via 1", "to"], trips.Select(trip => graph.Plan(trip).Blocked!.Stop));
    }

    [Fact]
    public void A_bridge_of_an_unknown_class_is_warned_of_and_named_with_the_meaning_that_opens_it()
    {
        var river = Flat with { Blocks = [new(24, -5, 36, 45, 9), new(24, 26, 36, 32, 26)] };
        var bridges = new SurveyOptions { Classes = new Dictionary<int, ClassMeaning> { [26] = ClassMeaning.Bridge } };

        var (refused, found) = (river.Build().Plan(Trip), TestGraph.Build(river.Points(), new(), bridges).Plan(Trip));

        Assert.Equal((26, "26=bridge"), (refused.Blocked!.Class, refused.Blocked.Classes));
        Assert.Contains("`classes: 26=bridge`", refused.Message);
        Assert.Contains("class 26", Assert.Single(refused.Graph!.Warnings, warning => warning.Contains("class")));
        Assert.Equal(RouteStatus.Found, found.Status);
        Assert.DoesNotContain(found.Graph!.Warnings, warning => warning.Contains("class"));
    }

    [Theory]
    [InlineData(11, 0, ClassMeaning.Water, RouteStatus.NoRoute)]
    [InlineData(7, 8, ClassMeaning.Solid, RouteStatus.NoRoute)]
    [InlineData(20, 0.5, ClassMeaning.Ignore, RouteStatus.Found)]
    [InlineData(20, 0, ClassMeaning.Ground, RouteStatus.Found)]
    public void A_meaning_overrides_the_specification(int pointClass, double height, ClassMeaning meaning, RouteStatus status)
    {
        var scene = Flat with { Blocks = [new(27, -5, 33, 45, pointClass, height) { Porosity = height > 0 ? 0.7 : 0 }] };
        var survey = new SurveyOptions { Classes = new Dictionary<int, ClassMeaning> { [pointClass] = meaning } };

        Assert.NotEqual(status, scene.Build().Plan(Trip).Status);
        Assert.Equal(status, TestGraph.Build(scene.Points(), new(), survey).Plan(Trip).Status);
    }

    [Fact]
    public void A_zone_is_named()
    {
        var zones = JsonElement.Parse("""
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"radius": 1}, "geometry": {"type": "Point", "coordinates": [50, 30]}},
              {"type": "Feature", "properties": {"name": "Trench\n7"},
               "geometry": {"type": "LineString", "coordinates": [[30, -5], [30, 45]]}}]}
            """);

        Assert.Equal("Trench 7", Flat.Build().Plan(Trip with { Avoid = zones }).Blocked!.Zone);
    }

    [Theory]
    [InlineData(6, 3, Cause.Obstacle)]
    [InlineData(9, 0, Cause.Water)]
    [InlineData(0, 0, Cause.NoData)]
    public void A_place_that_cannot_be_snapped_is_explained_and_the_nearest_one_offered_will_do(
        int pointClass, double height, Cause cause)
    {
        // The courtyard is nearer, but leads nowhere.
        var graph = (Flat with { Blocks = [new(20, 5, 50, 35, pointClass, height), new(39, 17, 45, 23, 2)] }).Build();

        var answer = graph.Plan(Trip with { To = new(33, 20) });

        Assert.Equal((RouteStatus.CannotSnap, cause, "to"), (answer.Status, answer.Blocked!.Reason, answer.Blocked.Stop));
        Assert.InRange(answer.Nearest!.AwayMetres, 13, 15);
        Assert.Equal(
            RouteStatus.Found, graph.Plan(Trip with { To = new(answer.Nearest.X, answer.Nearest.Y), Snap = 0.01 }).Status);
    }

    private static RouteAnswer AssertOpens(Scene scene, OpeningLimits limits, Vehicle? vehicle = null)
    {
        vehicle ??= new();
        vehicle = vehicle with
        {
            MaxForwardTilt = limits.MaxForwardTilt,
            MaxLateralTilt = limits.MaxLateralTilt,
            MaxStep = limits.MaxStep ?? vehicle.MaxStep,
            MaxVegetation = limits.MaxVegetation,
            Margin = limits.Margin ?? vehicle.Margin,
        };
        var route =
            TestGraph.Build(scene.Points(), new() { Vehicle = vehicle, SafetyDistance = limits.SafetyDistance }).Plan(Trip);
        Assert.True(route.Status == RouteStatus.Found, route.Message);
        return route;
    }
}
