using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using NavCluster.Planning.Pictures;
using NavCluster.Surveys;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tests;

/// <summary>
/// A field of 120 by 60 m with a house, a lake, a hole in the data, a gentle mound, and a steep bank along its east.
/// </summary>
public class PictureTests
{
    private static readonly Lazy<TestGraph> Surface = new(() => TestGraph.Build(Field(), new() { TileSize = 8 }));
    private static readonly Lazy<TestGraph> Points = new(() => TestGraph.Build(Field(), Routes.Points));
    private static readonly RouteRequest OverTheMound = new(new(4, 10), new(60, 10));

    [Theory]
    [InlineData(12, 40, Cause.Obstacle)]
    [InlineData(52, 40, Cause.Water)]
    [InlineData(85, 40, Cause.NoData)]
    public void The_inside_of_a_hole_has_the_colour_of_its_fence_at_every_scale(int x, int y, Cause cause)
    {
        foreach (var level in (int[])[4, 8, 9, 11])
            Assert.Equal(Pixel.Of(Palette.Of(cause)), Pixel.Of(ColourAt(Surface.Value.Planner(), x, y, level)));
    }

    [Fact]
    public void A_tree_beside_a_gap_in_the_data_does_not_stretch_across_it()
    {
        var edge = Enumerable.Range(0, 128)
            .Select(x => new Hazard(1000 * x, 0, 1000, default, x is >= 60 and < 66 ? Cause.Obstacle : Cause.NoData, HazardKind.Gap));
        var holes = new Holes(new(default, [], [], 500, 1000) { Fences = [.. edge] }, new(0, 0, 127_999, 127_999));

        Assert.Equal(Pixel.Of(Palette.Of(Cause.Obstacle)), Pixel.Of(holes.ColourAt(63_000, 0)));
        Assert.Equal(Pixel.Of(Palette.Of(Cause.NoData)), Pixel.Of(holes.ColourAt(63_000, 10_000)));
    }

    [Theory]
    [InlineData(GraphModel.Surface)]
    [InlineData(GraphModel.Points)]
    public void Level_ground_water_gaps_and_steep_ground_are_told_apart(GraphModel model)
    {
        var planner = Of(model).Planner();
        var bank = ColourAt(planner, 112, 30, 8);

        Assert.InRange(Vector4.Distance(Palette.Ground, ColourAt(planner, 80, 10, 8)), 0, 0.02);
        Assert.InRange(Vector4.Distance(Palette.Of(Cause.Water), ColourAt(planner, 52, 40, 8)), 0, 0.02);
        Assert.InRange(Vector4.Distance(Palette.Of(Cause.NoData), ColourAt(planner, 85, 40, 8)), 0, 0.02);
        Assert.True(bank.X > bank.Y + 0.25, $"The bank is {bank}.");
        Assert.Equal(Vector4.Zero, ColourAt(planner, -20, 30, 8));
    }

    [Fact]
    public void A_far_view_paints_a_few_tiles_at_a_time_and_then_reads_none()
    {
        var cache = new TileCache(1 << 28);
        var planner = Surface.Value.Planner(cache);
        ReliefTile Ask() => ReliefMap.Render(planner, 10, 0, 0, CancellationToken.None);

        Assert.InRange(Enumerable.Range(0, 100).TakeWhile(_ => !Ask().IsComplete).Count(), 5, 20);
        cache.Forget(Surface.Value.Recipe.GraphId);
        Assert.True(Ask().IsComplete);
        Assert.Equal(0, cache.Bytes);
    }

    [Theory]
    [InlineData(GraphModel.Surface, 7)]
    [InlineData(GraphModel.Surface, 12)]
    [InlineData(GraphModel.Points, 7)]
    [InlineData(GraphModel.Points, 12)]
    public void The_nodes_that_are_painted_follow_the_pixels_and_not_the_tile(GraphModel model, int level)
    {
        var graph = TestGraph.Build(Field(), new() { Model = model, TileSize = 200 }).Planner().Graph;
        var corner = new Box(0, 0, (8L << level) - 1, (8L << level) - 1);

        var scenery = Scenery.Of(graph, graph.Layout.Overlapping(Box.At(1, 1)).Single(), 500, corner, level);

        Assert.InRange(scenery.Nodes.Count, 64, 1000);
    }

    [Fact]
    public void Each_size_of_a_thumbnail_is_the_mean_of_the_pixels_that_it_covers()
    {
        var finest = new Raster<Pixel>(new(0, 0, 3, 1), 0) { [0, 0] = new(160, 0, 0, 160), [3, 1] = new(0, 80, 0, 80) };
        var thumbnail = new Thumbnail(finest, tileLevel: 2);

        Assert.Equal([new(40, 0, 0, 40), new(0, 20, 0, 20)], (Pixel[])[thumbnail[1][0, 0], thumbnail[1][1, 0]]);
        Assert.Equal(new(10, 5, 0, 15), thumbnail[9][0, 0]);
    }

    [Theory]
    [InlineData(GraphModel.Surface)]
    [InlineData(GraphModel.Points)]
    public void The_profile_follows_the_ground_and_keeps_the_worst_tilt(GraphModel model)
    {
        var route = Of(model).Plan(OverTheMound);
        var profile = RouteProfile.Of(Of(model).Planner(), route, CancellationToken.None);

        Assert.All(profile, sample => Assert.Equal(Height(sample.X, sample.Y), sample.HeightMetres, 0.05));
        Assert.InRange(profile.Max(sample => sample.HeightMetres), 0.8, 1.05);
        Assert.Equal(route.MaxForwardTilt!.Value, profile.Max(sample => sample.ForwardTilt), 0.3);
        Assert.Equal(route.LengthMetres!.Value, profile[^1].DistanceMetres, 0.01);
    }

    [Theory]
    [InlineData(GraphModel.Surface)]
    [InlineData(GraphModel.Points)]
    public void A_picture_shows_the_route_and_no_alarm(GraphModel model)
    {
        var pixels = Draw(Of(model), Of(model).Plan(OverTheMound));

        Assert.InRange(pixels.Count(Pixel.Of(Palette.Route)), 3000, 20_000);
        Assert.Equal(0, pixels.Count(Pixel.Of(Palette.Alarm)));
    }

    [Fact]
    public void Every_answer_without_a_route_can_be_drawn()
    {
        var blocked = Surface.Value.Plan(OverTheMound with { To = new(119, 30), Snap = 1 });
        var partial = Surface.Value.Plan(OverTheMound);
        RouteAnswer[] answers =
        [
            blocked,
            new(RouteStatus.NoRoute) { Partial = partial },
            .. Enum.GetValues<Cause>().Select(cause => new RouteAnswer(RouteStatus.NoRoute) { Blocked = new(cause, [9, 9, 0]) }),
        ];

        Assert.All(answers, answer => Assert.InRange(Draw(Surface.Value, answer).Count(Pixel.Of(Palette.Alarm)), 200, 20_000));
    }

    [Fact]
    public void The_goal_is_marked_when_the_route_stops_short_of_it()
    {
        var answer = new RouteAnswer(RouteStatus.NoRoute) { Partial = Surface.Value.Plan(OverTheMound) };
        int Ink(Place? goal) => Draw(Surface.Value, answer, goal).Count(Pixel.Of(Palette.Ink));

        Assert.InRange(Ink(new(110, 50)) - Ink(null), 800, 3000);
    }

    [Fact]
    public void A_route_of_one_waypoint_can_be_drawn() =>
        Assert.Contains(Pixel.Of(Palette.Start), Draw(Surface.Value, Surface.Value.Plan(new(new(4, 10), new(4, 10)))));

    [Fact]
    public void A_route_from_another_survey_is_refused()
    {
        var route = new RouteAnswer(RouteStatus.Found) { Waypoints = [new(4, 10, 0), new(5e5, 5e6, 0)] };

        Assert.Contains("outside the survey", Assert.Throws<BadInputException>(() => Draw(Surface.Value, route)).Message);
    }

    private static TestGraph Of(GraphModel model) => model == GraphModel.Surface ? Surface.Value : Points.Value;

    private static double Height(double x, double y) =>
        Math.Exp(-((x - 30) * (x - 30) + (y - 10) * (y - 10)) / 100) + Math.Max(0, x - 105);

    private static IEnumerable<Point> Field() =>
        from column in Enumerable.Range(0, 240)
        from row in Enumerable.Range(0, 120)
        let at = (X: column / 2.0, Y: row / 2.0)
        let kind = at switch { ( > 5 and < 20, > 32 and < 48) => 6, ( > 34 and < 70, > 24 and < 56) => 9, _ => 2 }
        where at is not ( > 77 and < 93, > 32 and < 48)
        select new Point(column * 500, row * 500, (int)(1000 * Height(at.X, at.Y)) + (kind == 6 ? 4000 : 0), kind);

    private static Vector4 ColourAt(RoutePlanner planner, int x, int y, int level) =>
        Relief.Of(planner.Graph)
            .Render(Box.At(x * 1000, y * 1000), level, 99, _ => 0, sketchFirst: false, CancellationToken.None).Colours[0, 0];

    /// <summary>Decodes the picture, whose rows are all differences from the row above.</summary>
    private static Pixel[] Draw(TestGraph graph, RouteAnswer route, Place? goal = null)
    {
        var png = RoutePicture.Render(graph.Planner(), route, goal, CancellationToken.None);
        int Number(int at) => BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at));
        var (width, height) = (Number(16), Number(20));
        using var rows = new ZLibStream(new MemoryStream(png, 41, Number(33)), CompressionMode.Decompress);
        var (pixels, line) = (new Pixel[width * height], new byte[1 + 4 * width]);
        for (var i = 0; i < pixels.Length; i++)
        {
            if (i % width == 0)
                rows.ReadExactly(line);
            var ((r, g, b, a), at) = (i < width ? default : pixels[i - width], 1 + 4 * (i % width));
            pixels[i] = new((byte)(r + line[at]), (byte)(g + line[at + 1]), (byte)(b + line[at + 2]), (byte)(a + line[at + 3]));
        }
        return pixels;
    }
}
