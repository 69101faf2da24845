using System.Text.Json;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Models;
using NavCluster.Planning.Search;
using NavCluster.Planning.Tracking;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Tests.Tracking;

public class TrackerTests(ITestOutputHelper output)
{
    private static readonly TrackRequest AcrossRough = new(new(8, 10)) { To = new(110, 60) };

    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory, MemberData(nameof(Seeds))]
    public void With_astar_every_route_of_the_points_model_is_as_long_as_one_planned_anew(int seed) =>
        Assert.All(Chase(Yard.RoughPoints.Value, AcrossRough with { Planner = PlannerKind.AStar }, seed),
            ratio => Assert.Equal(1, ratio, tolerance: 2e-5));

    [Theory, MemberData(nameof(Seeds))]
    public void With_auto_none_is_longer_than_the_tolerance(int seed) =>
        Assert.All(Chase(Yard.RoughPoints.Value, AcrossRough, seed),
            ratio => Assert.InRange(ratio, 0.9999, 1.0001 + SearchThresholds.TrackTolerance));

    [Theory, MemberData(nameof(Seeds))]
    public void Routes_of_the_surface_model_keep_every_promise_and_are_as_short_as_those_planned_anew(int seed)
    {
        var ratios = Chase(Yard.Rough.Value, AcrossRough with { ObstacleCost = seed == 4 ? 1 : 0 }, seed);

        output.WriteLine($"mean {ratios.Average():F4}, from {ratios.Min():F4} to {ratios.Max():F4}");
        Assert.InRange(ratios.Average(), 0.98, 1.005);
        Assert.InRange(ratios.Max(), 0.98, 1.05);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_mended_tree_costs_what_a_new_search_does(int seed)
    {
        var (planner, random) = (Yard.Rough.Value, new Random(seed));
        var graph = planner.Graph;
        var nodes = graph.NodesIn(graph.Manifest.Extent).Where(graph.HasEdges).ToArray();
        var root = nodes[random.Next(nodes.Length)];
        var tree = new SearchTree(graph, planner.ModelFor(null, 1, 1).Edges, root);
        var (zones, mended) = (new Queue<(Point At, JsonElement Zone)>(), 0);
        for (var round = 0; round < 30; round++)
        {
            var at = graph.Position(nodes[random.Next(nodes.Length)]);
            zones.Enqueue((at, Yard.Disc(at.X / 1000.0, at.Y / 1000.0, 3)));
            Point[] changed = zones.Count > 4 ? [at, zones.Dequeue().At] : [at];
            var rules = planner.ModelFor(Together(zones.Select(each => each.Zone)), 1, 1).Edges;
            var reach = 3001 + rules.ZoneInfluence;
            if (tree.Repair(rules, changed.Select(place => Box.At(place.X, place.Y).Grown(reach))))
                mended++;
            else
                tree = new(graph, rules, root);

            var goal = nodes[random.Next(nodes.Length)];
            var anew = new GraphSearch(graph, rules, graph.Position(goal), null, default).StartAt(root);
            var path = tree.GrowTo(goal, Cancellation);
            Assert.Equal(anew.RunTo(goal) ? anew.Cost : -1, path is null ? -1 : tree.CostTo(path[^1]), tolerance: 0.1);
        }
        Assert.InRange(mended, 20, 30);
    }

    [Fact]
    public void A_long_chase_in_a_corridor_grows_few_trees_and_is_as_short_as_an_exact_search()
    {
        var planner = Yard.Survey(GraphModel.Surface, 500, 80, (x, y) => Math.Sin(x / 15) * Math.Cos(y / 20), sheds: 150);
        var search = new IncrementalSearch(planner.Graph, PlannerKind.Auto) { Thresholds = new(SmallGraph: 0) };
        var (from, to) = (new Place(5, 40), new Place(470, 10));
        var tracker = new Tracker(planner, new(from) { To = to }, search);
        var (route, ratios) = (tracker.Route(Cancellation), new List<double>());
        Assert.False(route.Optimal);
        for (var step = 0; step < 60; step++)
        {
            (from, to) = (route.Along(1.5), new(to.X + 0.3, to.Y + 1));
            route = tracker.Update(new() { Position = [from.X, from.Y], Target = [to.X, to.Y] });
            if (step % 6 == 5)
                ratios.Add(route.LengthMetres!.Value / planner.Plan(new(from, to), Cancellation).LengthMetres!.Value);
        }

        output.WriteLine($"{search.TreesGrown} trees, {tracker.Replanner.PlannedAnew} anew, worst {ratios.Max():F4}");
        Assert.InRange(search.TreesGrown + tracker.Replanner.PlannedAnew, 1, 10);
        Assert.InRange(ratios.Max(), 0.98, 1.01);
    }

    [Fact]
    public void A_full_tree_stops_growing()
    {
        var planner = Yard.Open.Value;
        var nodes = planner.Graph.NodesIn(new(5000, 5000, 75_000, 45_000)).ToArray();
        var rules = planner.ModelFor(null).Edges;

        Assert.NotNull(new SearchTree(planner.Graph, rules, nodes[0]).GrowTo(nodes[^1], Cancellation));
        Assert.Null(new SearchTree(planner.Graph, rules, nodes[0]) { MaxBytes = 20_000 }.GrowTo(nodes[^1], Cancellation));
    }

    [Fact]
    public void Until_there_is_a_target_the_vehicle_stays_where_it_is()
    {
        var route = new Tracker(Yard.Open.Value, new(new(10, 25))).Update(new() { Position = [20, 20] });

        Assert.Equal((0, 20, "There is no target yet."), (route.LengthMetres, route.Waypoints![^1].X, route.Message));
    }

    [Theory]
    [InlineData("""{}""", "needs")]
    [InlineData("""{"target": [1]}""", "[x, y]")]
    [InlineData("""{"position": [30, 30], "target": [900, 9]}""", "outside the survey")]
    [InlineData("""{"target": [30, 30], "clear": "nothing"}""", "no zone 'nothing'")]
    [InlineData("""{"clear": "works", "avoid": {"type": "Point", "coordinates": [5, 5]}}""", "radius")]
    [InlineData("""{"clear": "works", "scan": "a.xyz"}""", "origin")]
    [InlineData("""{"clear": "works", "scan": "a.xyz", "origin": [9000, 0, 0]}""", "outside the survey")]
    public void A_bad_update_changes_nothing(string json, string words)
    {
        var tracker = new Tracker(Yard.Open.Value, new(new(10, 25)) { To = new(70, 25) });
        var before = tracker.Update(new() { Avoid = Yard.Disc(40, 25, 5), Id = "works" });

        var update = JsonSerializer.Deserialize<TrackUpdate>(json, JsonSerializerOptions.Web)!;
        Assert.Contains(words, Refusal.Of(() => tracker.Update(update)));

        Assert.Equal(before.Waypoints, tracker.Route(Cancellation).Waypoints);
    }

    private static JsonElement Together(IEnumerable<JsonElement> zones) =>
        JsonElement.Parse($$"""{"type": "GeometryCollection", "geometries": [{{string.Join(',', zones)}}]}""");

    /// <summary>Plays random updates, and holds each answer against a new plan. Gives the ratios of their lengths.</summary>
    private static List<double> Chase(RoutePlanner planner, TrackRequest start, int seed)
    {
        var (random, tracker, request) = (new Random(seed), new Tracker(planner, start), start.ToRoute());
        var (zones, ratios, route) = (new Dictionary<string, JsonElement>(), new List<double>(), tracker.Route(default));
        Place Near(Place place, double reach) => new(
            Math.Clamp(place.X + reach * (2 * random.NextDouble() - 1), 2, 118),
            Math.Clamp(place.Y + reach * (2 * random.NextDouble() - 1), 2, 68));
        for (var step = 0; step < 80; step++)
        {
            var (kind, id) = (random.Next(20), $"zone {random.Next(3)}");
            var on = route.Waypoints is null
                ? Near(request.From, 30)
                : route.Along(random.NextDouble() * route.LengthMetres!.Value);
            TrackUpdate update;
            if (kind < 8)
            {
                request = request with { To = Near(request.To, kind == 0 ? 25 : 2) };
                update = new() { Target = [request.To.X, request.To.Y] };
            }
            else if (kind < 15)
            {
                request = request with { From = kind == 8 || route.Waypoints is null ? Near(request.From, 8) : route.Along(1.5) };
                update = new() { Position = [request.From.X, request.From.Y] };
            }
            else if (zones.Remove(id))
            {
                update = new() { Clear = id };
            }
            else
            {
                zones[id] = kind == 15
                    ? Yard.Line(on.X, -5, on.X, random.Next(40, 90))
                    : Yard.Disc(on.X, on.Y, random.Next(1, 7));
                update = new() { Avoid = zones[id], Id = id };
            }

            request = request with { Avoid = Together(zones.Values) };
            (route, var anew) = (tracker.Update(update), planner.Plan(request, default));
            Assert.Equal((anew.Status, anew.Blocked?.Reason), (route.Status, route.Blocked?.Reason));
            Assert.Equal(anew.Blocked?.At, route.Blocked?.At);
            Assert.True(route.Blocked?.Zone is not { } blamed || zones.ContainsKey(blamed));
            if (route.Status != RouteStatus.Found)
                continue;
            ratios.Add((route.LengthMetres!.Value + 1) / (anew.LengthMetres!.Value + 1));
            if (planner.ModelFor(request.Avoid) is SurfaceRouteModel { Checker: var checker })
                AssertDrivable(checker, route);
        }
        Assert.InRange(ratios.Count - tracker.Replanner.PlannedAnew / 2, 15, 80);
        return ratios;
    }

    private static void AssertDrivable(MotionChecker checker, RouteAnswer route)
    {
        var poses = route.Waypoints!.Select(at =>
            checker.Stand(new(Point.Millimetres(at.X), Point.Millimetres(at.Y), (int)Point.Millimetres(at.Z), 0)));
        var legs = new Polyline(checker, [.. poses.Select(pose => new Corner(pose, default, 0, 0))]).Check();
        var reported = route.Legs?.Select(leg => leg.MinClearanceMetres) ?? [];
        Assert.Equal(legs.Select(leg => RouteReport.Metres(leg.Clearance!.Value)), reported);
    }
}
