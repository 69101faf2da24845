using NavCluster.Occupancy;
using NavCluster.Planning.Tracking;
using NavCluster.Terrain;
using NavCluster.Terrain.Surface;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Position = NavCluster.Occupancy.Position;

namespace NavCluster.Planning.Tests.Tracking;

public class ScanTrackingTests
{
    private static readonly TrackRequest Across = new(new(10, 25)) { To = new(70, 25) };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_vehicle_catches_a_moving_target_through_obstacles_that_it_discovers_and_touches_none()
    {
        Envelope[] crates =
        [
            new(24, 25, 17, 33), new(36, 44, 31, 32), new(43, 44, 8, 32),
            new(54, 57, 33, 38), new(60, 61, 22, 30), new(33, 35, 37, 39),
        ];
        var (tracker, vehicle, target) = (new Tracker(Yard.Open.Value, Across), Across.From, Across.To!);
        var (factory, body) = (new GeometryFactory(), new Vehicle());
        var outline = factory.ToGeometry(new(-body.Length / 2, body.Length / 2, -body.Width / 2, body.Width / 2));
        Assert.Equal(2, tracker.Route(Cancellation).Waypoints!.Count);

        for (var tick = 0; double.Hypot(target.X - vehicle.X, target.Y - vehicle.Y) > 1; tick++)
        {
            Assert.True(tick < 120, "The target got away.");
            target = new(70 + 3 * Math.Sin(tick / 9.0), 25 + 15 * Math.Sin(tick / 40.0));
            tracker.See(Yard.Sweep(vehicle.X, vehicle.Y, crates), vehicle.X, vehicle.Y, 1);
            var route = tracker.Update(new() { Position = [vehicle.X, vehicle.Y], Target = [target.X, target.Y] });
            Assert.True(route.Status == RouteStatus.Found, route.Message);
            Assert.InRange(route.Snapped![0].MovedMetres, 0, 0.5);

            for (var driven = 0.1; driven < 1.25; driven += 0.1)
            {
                var next = route.Along(driven);
                var heading = Math.Atan2(next.Y - vehicle.Y, next.X - vehicle.X);
                var box = AffineTransformation.RotationInstance(heading).Translate(next.X, next.Y).Transform(outline);
                Assert.All(crates, crate => Assert.False(box.Intersects(factory.ToGeometry(crate)), $"Hit {crate} at {next}."));
                vehicle = next;
            }
        }
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_wall_blocks_the_route_until_rays_pass_through_it(bool surface)
    {
        var tracker = new Tracker((surface ? Yard.Open : Yard.OpenPoints).Value, Across);
        var straight = tracker.Route(Cancellation).LengthMetres!.Value;

        tracker.See(Wall(30.1, 15, 35, 0, 2), 20, 25, 1);
        var around = tracker.Route(Cancellation).LengthMetres!.Value;
        var farBehind = Wall(32.1, 12, 38, -0.3, 2.4)
            .Select(at => (20 + (at.X - 20) * 9, 25 + (at.Y - 25) * 9, 1 + (at.Z - 1) * 9));
        for (var scan = 0; scan < 3; scan++)
            tracker.See(farBehind, 20, 25, 1);

        Assert.InRange(around, straight + 2, straight + 8);
        Assert.Equal(straight, tracker.Route(Cancellation).LengthMetres);
    }

    [Fact]
    public void A_wall_right_across_is_named_as_the_obstacle_and_a_restored_tracker_knows_it()
    {
        var (tracker, restored) = (new Tracker(Yard.Open.Value, Across), new Tracker(Yard.Open.Value, Across));

        restored.Restore(tracker.See(Wall(30.1, -2, 52, 0, 1), 20, 25, 1).Added);

        Assert.All([tracker, restored], each => Assert.Equal(Cause.Obstacle, each.Route(Cancellation).Blocked?.Reason));
    }

    [Theory]
    [InlineData(0, 0.18, false), InlineData(0.25, 0.35, true), InlineData(1.05, 1.15, true), InlineData(1.45, 3, false)]
    public void Only_what_is_between_the_step_and_the_height_is_in_the_way(double bottom, double top, bool blocks)
    {
        var seen = new Tracker(Yard.Open.Value, Across).See(Wall(30.1, 20, 30, bottom, top), 20, 25, 1);

        Assert.Equal(blocks, seen.Added.Count > 0);
    }

    [Theory, InlineData(GraphModel.Surface), InlineData(GraphModel.Points)]
    public void A_hillside_and_a_speck_of_dust_are_no_obstacles(GraphModel model)
    {
        static double Height(double x, double y) => 2 * Math.Sin(x / 9) + y / 10;
        var tracker = new Tracker(Yard.Survey(model, 80, 50, Height, sheds: 0), Across);
        var ground = from x in Enumerable.Range(50, 200)
                     from y in Enumerable.Range(100, 50)
                     select (x / 5.0, y / 5.0, Height(x / 5.0, y / 5.0));

        Assert.Empty(tracker.See([.. ground, (30, 25, Height(30, 25) + 1)], 20, 25, Height(20, 25) + 1).Added);
    }

    [Fact]
    public void A_scan_in_the_scanners_own_coordinates_is_refused()
    {
        var tracker = new Tracker(Yard.Open.Value, Across);

        Assert.Contains("survey's coordinates", Refusal.Of(() => tracker.See(Wall(5000, 0, 1, 0, 1), 20, 25, 1)));
    }

    [Fact]
    public void A_full_map_forgets_the_farthest_obstacles_and_can_still_clear_the_rest()
    {
        var obstacles = new ScannedObstacles(Yard.Open.Value.Graph, new OccupancySettings()) { MaxObstacles = 150 };
        List<Position> Row(double x) => [.. Enumerable.Range(0, 100).Select(y => new Position(x, 10.1 + y / 5.0, 0.5))];
        var far = obstacles.Insert(new(60, 20, 0.5), Row(70.1), []);

        var near = obstacles.Insert(new(10, 20, 0.5), Row(20.1), []);
        var cleared = Enumerable.Range(0, 3)
            .SelectMany(_ => obstacles.Insert(new(10, 20.1, 0.5), [new(200, 20.1, 0.5)], []).Removed).ToList();

        Assert.Equal(100, near.Added.Count);
        Assert.InRange(near.Removed.Count, 50, 100);
        Assert.Subset(far.Added.ToHashSet(), near.Removed.ToHashSet());
        Assert.Contains(cleared, near.Added.Contains);
    }

    private static IEnumerable<(double X, double Y, double Z)> Wall(
        double x, double south, double north, double bottom, double top) =>
        from y in Enumerable.Range(0, (int)((north - south) * 20))
        from z in Enumerable.Range(0, (int)((top - bottom) * 20) + 1)
        select (x, south + y / 20.0, bottom + z / 20.0);
}
