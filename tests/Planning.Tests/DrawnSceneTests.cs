using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Tests;

/// <summary>
/// The points model on maps with a point every metre. A and B are the places, a dot is ground, ~ is water and a space has no
/// data.
/// </summary>
public class DrawnSceneTests
{
    private const string Lake = """
        ....~~....
        A...~~...B
        ....~~....
        """;

    private const string Field = """
        ..........
        A........B
        ..........
        """;

    [Fact]
    public void Open_ground_is_crossed_in_a_straight_line() => Assert.Equal(9, Route(Field).LengthMetres);

    [Fact]
    public void Edges_do_not_join_classes() => Assert.Equal(RouteStatus.NoRoute, Route(Lake).Status);

    [Fact]
    public void Edges_join_classes_that_are_listed_as_drivable() =>
        Assert.Equal(9, Route(Lake, new() { Drivable = [2, 9] }).LengthMetres);

    [Fact]
    public void A_class_that_is_not_listed_cannot_be_stood_on() =>
        Assert.Equal(RouteStatus.CannotSnap, Route(Lake, new() { Drivable = [9] }).Status);

    [Fact]
    public void A_route_goes_round_water()
    {
        var route = Route("""
            .......
            A..~..B
            ...~...
            """);

        Assert.Equal(4 + 2 * Math.Sqrt(2), route.LengthMetres!.Value, 3);
    }

    [Theory]
    [InlineData(2.0, RouteStatus.NoRoute)]
    [InlineData(2.001, RouteStatus.Found)]
    public void An_edge_must_be_shorter_than_the_safety_distance(double safety, RouteStatus expected) =>
        Assert.Equal(expected, Route(Lake.Replace("~~", ". "), safety: safety).Status);

    [Theory]
    [InlineData(45.0, true)]
    [InlineData(44.9, false)]
    public void Climbing_is_bounded_by_the_forward_limit(double limit, bool climbs)
    {
        var route = Route(Field, new() { MaxForwardTilt = limit, MaxLateralTilt = 0 }, height: (x, _) => x);

        Assert.Equal(climbs, route.Status == RouteStatus.Found);
    }

    [Fact]
    public void Crossing_a_slope_is_bounded_by_the_lateral_limit()
    {
        var across = Route(Field, new() { MaxForwardTilt = 1, MaxLateralTilt = 45 }, (_, y) => y);
        var refused = Route(Field, new() { MaxForwardTilt = 45, MaxLateralTilt = 20 }, (_, y) => y);

        Assert.Equal((9, 0, 45), (across.LengthMetres, across.MaxForwardTilt, across.MaxLateralTilt));
        Assert.Equal(RouteStatus.NoRoute, refused.Status);
    }

    [Fact]
    public void Points_on_one_line_have_no_edges() => Assert.Equal(RouteStatus.CannotSnap, Route("A........B").Status);

    [Fact]
    public void A_trip_inside_an_island_works() => Assert.Equal(3, Route(Lake.Replace("A...~~...B", "A..B~~....")).LengthMetres);

    [Fact]
    public void Stops_are_visited_in_order()
    {
        var route = Graph(Field).Plan(new(new(0, 1), new(2, 1)) { Via = [new(9, 1), new(5, 1)] });

        Assert.Equal(16, route.LengthMetres);
        Assert.Equal(["from", "via 1", "via 2", "to"], route.Snapped!.Select(place => place.Place));
    }

    [Fact]
    public void A_place_moves_off_an_island_to_where_a_route_exists()
    {
        var route = Graph(Lake).Plan(new(new(0, 1), new(4, 1)) { Snap = 1.5 });

        Assert.Equal((3, 1), (route.LengthMetres, route.Snapped![1].MovedMetres));
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData(5.5, 6)]
    public void Ground_wins_over_a_roof_unless_a_height_is_given(double? z, double expected)
    {
        var ground = Drawn(Field).ToList();
        var roof = ground.Select(point => point with { X = point.X + 300, Z = 6000, Class = 6 });

        var route = TestGraph.Build([.. ground, .. roof], Routes.Points with { SafetyDistance = 1.5 })
            .Plan(new(new(1.3, 1, z), new(8.3, 1, z)));

        Assert.All(route.Waypoints!, waypoint => Assert.Equal(expected, waypoint.Z));
    }

    [Fact]
    public void A_place_outside_the_survey_is_bad_input() =>
        Assert.Contains("`to` 100,200 is outside the survey", Refusal.Of(() => Graph(Field).Plan(new(new(0, 1), new(100, 200)))));

    private static IEnumerable<Point> Drawn(string map, Func<int, int, int>? height = null) =>
        from row in map.Split('\n').Index()
        from cell in row.Item.Index()
        where cell.Item != ' '
        let z = height?.Invoke(cell.Index, row.Index) ?? 0
        select new Point(cell.Index * 1000, row.Index * 1000, z * 1000, cell.Item == '~' ? 9 : 2);

    private static TestGraph Graph(string map, Vehicle? vehicle = null, Func<int, int, int>? height = null, double safety = 1.5)
    {
        var settings = Routes.Points with { SafetyDistance = safety, TileSize = 4, Vehicle = vehicle ?? new() };
        return TestGraph.Build(Drawn(map, height), settings);
    }

    private static RouteAnswer Route(string map, Vehicle? vehicle = null, Func<int, int, int>? height = null, double safety = 1.5)
    {
        Place Find(char letter) =>
            map.Split('\n').Select((row, y) => new Place(row.IndexOf(letter), y)).First(place => place.X >= 0);
        return Graph(map, vehicle, height, safety).Plan(new(Find('A'), Find('B')) { Snap = 0.5 });
    }
}
