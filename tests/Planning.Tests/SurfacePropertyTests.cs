using NavCluster.Terrain;

namespace NavCluster.Planning.Tests;

public class SurfacePropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_route_breaks_a_promise_at_any_rotation(int seed)
    {
        var (scene, vehicle) = (Scene.Random(seed), VehicleFor(seed));
        var planner = scene.Build(vehicle).Planner();

        var routes = Trips(scene, seed).Select(trip => planner.Plan(trip, CancellationToken.None))
            .Select(answer => answer.Partial ?? answer)
            .Where(route => route.Waypoints is not null).ToList();

        Assert.NotEmpty(routes);
        Assert.All(routes, route => Assert.Empty(scene.Faults(route, vehicle)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_more_capable_vehicle_of_the_same_footprint_never_loses_a_route(int seed)
    {
        var (scene, vehicle) = (Scene.Random(seed), VehicleFor(seed));
        var abler = (seed % 4) switch
        {
            0 => vehicle with { MaxForwardTilt = vehicle.MaxForwardTilt + 2 },
            1 => vehicle with { MaxLateralTilt = vehicle.MaxLateralTilt + 2 },
            2 => vehicle with { Height = vehicle.Height / 2, MaxStep = vehicle.MaxStep + 0.1 },
            _ => vehicle with { Margin = vehicle.Margin / 2 },
        };
        var (before, after) = (scene.Build(vehicle).Planner(), scene.Build(abler).Planner());

        var possible = Trips(scene, seed).Where(trip => before.Plan(trip, CancellationToken.None).Status == RouteStatus.Found)
            .ToList();

        Assert.NotEmpty(possible);
        Assert.All(possible, trip => Assert.Equal(RouteStatus.Found, after.Plan(trip, CancellationToken.None).Status));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Neither_the_graph_nor_a_route_depends_on_tiles_order_or_duplicates(int seed)
    {
        var (scene, vehicle) = (Scene.Random(seed) with { Noise = 0.06 }, VehicleFor(seed));
        var points = scene.Points().ToList();
        var whole = TestGraph.Build(points, new() { Vehicle = vehicle });
        var jumbled = points.AsEnumerable().Reverse().Concat(points.Take(3000));
        var tiled = TestGraph.Build(jumbled, new() { Vehicle = vehicle, TileSize = 8 });

        Assert.Equal(whole.Summary.Fingerprint, tiled.Summary.Fingerprint);
        Assert.All(Trips(scene, seed), trip =>
            Assert.Equal(whole.Plan(trip).Waypoints, tiled.Plan(trip with { Planner = PlannerKind.Dijkstra }).Waypoints));
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(14)]
    public void Nor_do_the_solids_and_ledges_that_are_found_among_foliage(double density)
    {
        var scene = new Scene
        {
            Density = density,
            Turn = 40,
            Ground = (x, y) => x > 45 ? y / 30 : 0,
            Blocks =
            [
                new(8, -5, 8.5, 45, 1, 2) { Unevenness = 0.5 },
                new(20, 10, 22, 30, 1, 0.9) { Unevenness = 0.6 },
                new(14, 5, 34, 35, 1, 0.3) { Unevenness = 0.8, Porosity = 0.6 },
                new(5, 15, 50, 45, 1, 2) { Unevenness = 6, Porosity = 0.4, Transmission = 0.5 },
            ],
        };
        var settings = new GraphSettings { Vehicle = new() { Width = 0.4, Length = 0.5, Margin = 0.1, MaxVegetation = 1.2 } };

        var tiled = TestGraph.Build(scene.Points().Reverse(), settings with { TileSize = 8 });

        Assert.Equal(TestGraph.Build(scene.Points(), settings).Summary.Fingerprint, tiled.Summary.Fingerprint);
    }

    private static Vehicle VehicleFor(int seed) => new()
    {
        Width = 0.5 + seed % 3 * 0.6,
        Length = 1 + seed % 4 * 0.7,
        MaxForwardTilt = 10 + seed * 7 % 16,
        MaxLateralTilt = 8 + seed * 5 % 9,
        Margin = 0.2 + seed % 2 * 0.3,
    };

    private static List<RouteRequest> Trips(Scene scene, int seed)
    {
        var random = new Random(seed);
        Place Anywhere() => scene.At(2 + random.NextDouble() * (Scene.Width - 4), 2 + random.NextDouble() * (Scene.Depth - 4));
        return [.. Enumerable.Range(0, 8)
            .Select(trip => new RouteRequest(Anywhere(), Anywhere()) { Via = trip % 4 == 0 ? [Anywhere()] : [] })];
    }
}
