using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Planning.Paging;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering.Tests;

/// <summary>
/// A field of 120 by 60 m with a house, a lake, a hole in the data, a gentle mound, and a steep bank along its east.
/// </summary>
public class PictureTests
{
    private static readonly Lazy<TestGraph> Surface = new(() => TestGraph.Build(Field(), new() { TileSize = 8 }));
    private static readonly Lazy<TestGraph> Points = new(() => TestGraph.Build(Field(), Routes.Points));
    private static readonly RouteRequest OverTheMound = new(new(4, 10), new(60, 10));

    [Theory]
    [InlineData(12, 40, nameof(Cover.Solid))]
    [InlineData(52, 40, nameof(Cover.Water))]
    [InlineData(85, 40, nameof(Cover.Unseen))]
    public void The_inside_of_a_hole_has_the_colour_of_its_rim_at_every_scale(int x, int y, string cover)
    {
        var colour = Palette.Of(Enum.Parse<Cover>(cover));
        foreach (var level in (int[])[4, 8, 9, 11])
            Assert.Equal(Pixel.Of(colour), Pixel.Of(ColourAt(Surface.Value.Planner(), x, y, level)));
    }

    [Fact]
    public void A_tree_beside_a_gap_in_the_data_does_not_stretch_across_it()
    {
        var edge = Enumerable.Range(0, 128).Select(x =>
            new Hazard(1000 * x, 0, 1000, default, x is >= 60 and < 66 ? Cause.Obstacle : Cause.NoData, HazardKind.Gap));
        var holes = new Holes(new(default, [], [], 500, 1000) { Rims = [.. edge] }, new(0, 0, 127_999, 127_999));

        Assert.Equal(Pixel.Of(Palette.Of(Cover.Solid)), Pixel.Of(holes.ColourAt(63_000, 0)));
        Assert.Equal(Pixel.Of(Palette.Of(Cover.Unseen)), Pixel.Of(holes.ColourAt(63_000, 10_000)));
    }

    [Theory]
    [InlineData(GraphModel.Surface)]
    [InlineData(GraphModel.Points)]
    public void Level_ground_water_gaps_and_steep_ground_are_told_apart(GraphModel model)
    {
        var planner = Of(model).Planner();
        var bank = ColourAt(planner, 112, 30, 8);

        Assert.InRange(Vector4.Distance(Palette.Ground, ColourAt(planner, 80, 10, 8)), 0, 0.02);
        Assert.InRange(Vector4.Distance(Palette.Of(Cover.Water), ColourAt(planner, 52, 40, 8)), 0, 0.02);
        Assert.InRange(Vector4.Distance(Palette.Of(Cover.Unseen), ColourAt(planner, 85, 40, 8)), 0, 0.02);
        Assert.True(bank.X > bank.Y + 0.25, $"The bank is {bank}.");
        Assert.Equal(Vector4.Zero, ColourAt(planner, -20, 30, 8));
    }

    [Theory]
    [InlineData(GraphModel.Surface)]
    [InlineData(GraphModel.Points)]
    public void A_thicket_has_the_colour_of_vegetation(GraphModel model)
    {
        static bool IsInThicket(Point point) => point is { X: > 70_000 and < 90_000, Y: > 2000 and < 22_000 };
        var shrubs = Field().Where(IsInThicket).Select(point => point with { Z = 800, Class = PointClasses.MediumVegetation });

        // The points model shows vegetation only where it hides the ground.
        var ground = Field().Where(point => model == GraphModel.Surface || !IsInThicket(point));
        var planner = TestGraph.Build(ground.Concat(shrubs), new() { Model = model }).Planner();

        var colour = ColourAt(planner, 80, 12, 6);
        Assert.Equal("Vegetation", Palette.Legend.MinBy(entry => Vector4.Distance(entry.Colour, colour)).Name);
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
    public void An_answer_without_its_stops_has_the_given_goal_marked()
    {
        var answer = new RouteAnswer(RouteStatus.NoRoute) { Partial = Surface.Value.Plan(OverTheMound) };

        Assert.Equal(["Start", "Nearest reachable place"], Labels(MarksOf(answer)));
        Assert.Contains(new(new(110_000, 50_000, 0, 0), Symbol.Ring, Palette.Ink, "Goal"), MarksOf(answer, new(110, 50)).Marks);
        Assert.NotEqual(Draw(Surface.Value, answer), Draw(Surface.Value, answer, new(110, 50)));
    }

    [Fact]
    public void A_stop_that_moved_is_marked_where_it_was_asked_for_and_where_it_is()
    {
        var marks = MarksOf(Surface.Value.Plan(OverTheMound with { Via = [new(12, 33)] }));
        var (asked, actual, _) = marks.Links[1];

        Assert.Matches(@"^Start;Via 1, moved [\d.]+ m;Goal$", string.Join(';', Labels(marks)));
        Assert.Equal((12_000, 33_000), (asked.X, asked.Y));
        Assert.InRange(actual.Y, 28_000, 32_000);
        Assert.Contains(new(actual, Symbol.Dot, Palette.Ink), marks.Marks);
    }

    [Fact]
    public void Dots_lead_from_a_partial_route_to_the_stop_that_it_misses()
    {
        var marks = MarksOf(new(RouteStatus.NoRoute)
        {
            Asked = [new("from", 4, 10), new("via 1", 118, 30), new("to", 60, 10)],
            Partial = Surface.Value.Plan(OverTheMound) with { Snapped = [new("from", 0)] },
        });

        Assert.Equal(["Start", "Via 1", "Goal", "Nearest reachable place"], Labels(marks));
        Assert.Equal(118_000, Assert.Single(marks.Links, link => link.Colour == Palette.Alarm).From.X);
    }

    [Fact]
    public void With_no_route_the_stops_the_blockage_and_the_nearest_place_are_all_in_the_frame()
    {
        var answer = new RouteAnswer(RouteStatus.CannotSnap)
        {
            Asked = [new("from", -40, 10), new("to", 52, 40)],
            Blocked = new(Cause.Water, [69, 55, 0]),
            Nearest = new(110, 40, 0, 58),
        };
        var pixels = Draw(Surface.Value, answer);

        Assert.Equal(52_000, Assert.Single(MarksOf(answer).Links).From.X);
        Assert.Equal(["Start", "Goal", "Blocked: water", "Nearest drivable place"], Labels(MarksOf(answer)));
        Assert.All([Palette.Start, Palette.Route], colour => Assert.InRange(pixels.Count(Pixel.Of(colour)), 800, 8000));
    }

    [Fact]
    public void Labels_of_one_place_do_not_hide_each_other()
    {
        var (clutter, half) = (new Clutter(new(0, 0, 400, 400)), new Vector2(40, 10));
        Vector2 Place() => clutter.PlaceLabel(new(200, 5), half, gap: 20);
        var apart = Vector2.Abs(Place() - Place());

        Assert.True(apart.X >= 2 * half.X || apart.Y >= 2 * half.Y, $"They are {apart} apart.");
    }

    [Theory]
    [InlineData("EPSG:32632", 512_000, 5_403_000)]
    [InlineData("EPSG:2992", 636_000, 849_000)]
    [InlineData("EPSG:4326", -122.41, 67.77)]
    [InlineData("EPSG:3857", -13_627_000, 4_547_000)]
    public void A_label_at_the_edge_gives_the_survey_coordinate_of_its_line(string crs, double x, double y)
    {
        var frame = new SurveyFrame(SpatialReference.Unknown.With(new() { Crs = crs }), x, y);
        var (east, north, _) = frame.ToMetres(x, y, 0);

        // A metre for each pixel, about the centre.
        var shown = Box.At(Point.Millimetres(east), Point.Millimetres(north)).Grown(500_000);
        var graticule = new MapPanel(new(1, 1), new(0, 0, 1000, 1000), shown).GraticuleOf(frame);
        double Miss(Vector2 pixel, double? labelledX, double? labelledY)
        {
            var (atX, atY) = (east + pixel.X - 500, north + 500 - pixel.Y);
            var own = frame.ToSurvey(atX, atY, 0);
            var typed = frame.ToMetres(labelledX ?? own.X, labelledY ?? own.Y, 0);
            return double.Hypot(typed.X - atX, typed.Y - atY);
        }
        static double Read(string label) => double.Parse(label, CultureInfo.InvariantCulture);

        Assert.All([graticule.Columns.Count(), graticule.Rows.Count()], count => Assert.InRange(count, 4, 11));
        Assert.All(graticule.Columns, line => Assert.InRange(Miss(line.To, Read(line.Label), null), 0, 0.1));
        Assert.All(graticule.Rows, line => Assert.InRange(Miss(line.From, null, Read(line.Label)), 0, 0.1));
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

    private static RouteMarks MarksOf(RouteAnswer route, Place? goal = null)
    {
        var planner = Surface.Value.Planner();
        return new(planner, route, RouteProfile.CornersOf(planner, route), goal);
    }

    private static string[] Labels(RouteMarks marks) => [.. marks.Marks.Select(mark => mark.Label).OfType<string>()];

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
