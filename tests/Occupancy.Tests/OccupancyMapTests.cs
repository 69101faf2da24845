using NavCluster.Errors;

namespace NavCluster.Occupancy.Tests;

public class OccupancyMapTests
{
    private static readonly Position Scanner = Along(0), Near = Along(3), Far = Along(9);

    private readonly OccupancyMap map = new(new());

    [Fact]
    public void A_ray_frees_its_way_and_occupies_its_end_once_a_scan()
    {
        map.Insert(Scanner, [new(Near), new(Near), new(Far)]);

        Assert.Equal(0.7, map.ProbabilityAt(Near)!.Value, 5);
        Assert.Equal(0.4, map.ProbabilityAt(Along(1))!.Value, 5);
        Assert.Null(map.ProbabilityAt(Along(9.2)));
        Assert.Equal((2, 44), (map.OccupiedVoxels, map.FreeVoxels));
    }

    [Fact]
    public void An_obstacle_seen_for_long_is_cleared_by_the_ninth_ray_through_it()
    {
        Assert.Equal(Near.Y, Assert.Single(map.Insert(Scanner, [new(Near)]).Occupied).Y, 6);
        for (var scan = 0; scan < 50; scan++)
            Assert.Empty(map.Insert(Scanner, [new(Near)]).Occupied);
        Assert.Equal(0.97, map.ProbabilityAt(Near)!.Value, 5);
        Assert.Equal(0.12, map.ProbabilityAt(Scanner)!.Value, 5);

        for (var scan = 0; scan < 8; scan++)
            Assert.Empty(map.Insert(Scanner, [new(Far)]).Cleared);
        Assert.Equal(Near.X, Assert.Single(map.Insert(Scanner, [new(Far)]).Cleared).X, 6);
        Assert.Equal(Far.X, Assert.Single(map.OccupiedCentres()).X, 6);
    }

    [Fact]
    public void Ground_and_points_beyond_range_only_clear_space()
    {
        var changes = map.Insert(Scanner, [new(Far, IsGround: true), new(Along(-70))]);

        Assert.Equal((2, 1, 0), (changes.Points, changes.PointsBeyondRange, map.OccupiedVoxels));
        Assert.Equal(
            [VoxelState.Free, VoxelState.Unknown, VoxelState.Free, VoxelState.Unknown],
            new[] { Near, Far, Along(-59.6), Along(-60.4) }.Select(map.StateAt));
    }

    [Fact]
    public void A_scan_that_fails_changes_nothing()
    {
        Assert.Throws<BadInputException>(() => map.Insert(Scanner, [new(Near), new(new(double.NaN, 0, 0))]));
        Assert.Empty(map.Bricks);
        map.Insert(Scanner, [new(Far)]);
        Assert.Equal(VoxelState.Free, map.StateAt(Near));
    }

    [Fact]
    public void A_ray_meets_exactly_the_voxels_that_its_segment_cuts()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 200; trial++)
        {
            var (from, to, unit) = (Anywhere(), Anywhere(), new OccupancyMap(new() { VoxelSize = 1 }));
            unit.Insert(from, [new(to)]);
            for (var voxel = 0; voxel < 8000; voxel++)
            {
                var centre = new Position(voxel % 20 - 9.5, voxel / 20 % 20 - 9.5, voxel / 400 - 9.5);
                var (x, y, z) = (Slab(from.X, to.X, centre.X), Slab(from.Y, to.Y, centre.Y), Slab(from.Z, to.Z, centre.Z));
                var (enters, leaves) = (Math.Max(x.In, Math.Max(y.In, z.In)), Math.Min(x.Out, Math.Min(y.Out, z.Out)));
                var expected = enters >= leaves ? VoxelState.Unknown : leaves == 1 ? VoxelState.Occupied : VoxelState.Free;
                Assert.True(expected == unit.StateAt(centre));
            }
        }

        Position Anywhere() => new(Coordinate(), Coordinate(), Coordinate());
        double Coordinate() => 20 * random.NextDouble() - 10;

        static (double In, double Out) Slab(double from, double to, double centre)
        {
            var (first, second) = ((centre - 0.5 - from) / (to - from), (centre + 0.5 - from) / (to - from));
            return (Math.Max(0, Math.Min(first, second)), Math.Min(1, Math.Max(first, second)));
        }
    }

    [Fact]
    public void A_far_map_is_written_as_the_same_map_about_its_local_origin()
    {
        map.Insert(Scanner, [new(Near), new(Far)]);
        var far = new BinaryOctree(map);
        var local = new OccupancyMap(new());
        local.Insert(Local(Scanner), [new(Local(Near)), new(Local(Far))]);
        var near = new BinaryOctree(local);

        Assert.Equal(default, near.Origin);
        Assert.Equal(Bytes(near), Bytes(far));

        Position Local(Position place) => new(place.X - far.Origin.X, place.Y - far.Origin.Y, place.Z - far.Origin.Z);

        static byte[] Bytes(BinaryOctree tree)
        {
            using var stream = new MemoryStream();
            tree.WriteTo(stream);
            return stream.ToArray();
        }
    }

    [Fact]
    public void A_map_wider_than_the_format_is_refused()
    {
        map.Insert(Scanner, [new(Near)]);
        map.Insert(Along(14_000), [new(Along(14_001))]);
        Assert.Contains("`voxelSize`", Refusal.Of(() => _ = new BinaryOctree(map)));
    }

    private static Position Along(double metres) => new(512_000.1 + metres, -5_403_000.1, 300.1);
}
