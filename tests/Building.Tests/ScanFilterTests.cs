using CsCheck;
using NavCluster.Errors;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Preparing;

namespace NavCluster.Building.Tests;

public sealed class ScanFilterTests
{
    [Fact]
    public void Outliers_and_centroids_equal_brute_force() => Gen.Int[0, 40].Seeded().Sample(
        seed =>
        {
            var points = FilterCases.Uneven(seed)
                .ConvertAll(point => point with { X = point.X / 20, Y = point.Y / 20, Class = 0 });
            var (x, y, z) = FilterCases.Metres(points);
            var isOutlier = ScanFilters.FindOutliers(x, y, z, 50, 0.55);
            Assert.Equal(FilterDefinitions.Denoise(points, 50, 0.55), points.Where((_, i) => !isOutlier[i]).Distinct().Order());

            var (thinned, expected) = (ScanFilters.Thin(x, y, z, 0.25), FilterCases.Metres(FilterDefinitions.Thin(points, 250)));
            Assert.Equal(expected.X.Zip(expected.Y, expected.Z), thinned.X.Zip(thinned.Y, thinned.Z).Order());
        },
        iter: 8);

    [Fact]
    public void Beams_with_no_echo_and_empty_scans_are_harmless()
    {
        double[] values = [1, double.NaN, 2, double.PositiveInfinity];
        Assert.Equal([false, true, false, true], ScanFilters.FindOutliers(values, values, values, 5, 1));
        Assert.Equal([1.5], ScanFilters.Thin(values, values, values, 10).X);
        Assert.Null(ScanFilters.FindGroundPlane(values, values, values, 15, 0.1));
        Assert.Empty(ScanFilters.FindOutliers([], [], [], 5, 1));
        Assert.Null(ScanFilters.FindGroundPlane([], [], [], 15, 0.1));
    }

    [Fact]
    public void A_scan_in_the_wrong_unit_is_refused() =>
        Assert.Throws<BadInputException>(() => ScanFilters.FindOutliers([0, 200_000], [0, 0], [0, 0], 5, 1));

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(-14)]
    public void The_ground_is_found_beside_a_wall_that_has_more_points(double degrees)
    {
        var plane = PlaneOf(ScannedScenes.Yard(degrees))!.Value;
        Assert.Equal(Math.Abs(degrees), plane.Inclination, 0.1);
        Assert.Equal(1.5 * double.CosPi(degrees / 180), plane.HeightOf(0, 0, 0), 0.01);
    }

    [Fact]
    public void Ground_steeper_than_the_limit_is_not_found() => Assert.Null(PlaneOf(ScannedScenes.Yard(17)));

    [Fact]
    public void A_floor_wins_over_a_ceiling_with_more_points() =>
        Assert.Equal(2, PlaneOf(ScannedScenes.Sweep(32, 15, (0, 0, -1 / 2.0), (0, 0, 1)))!.Value.HeightOf(0, 0, 0), 0.01);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(16, 15)]
    [InlineData(64, 22)]
    public void A_wall_alone_has_no_ground(int beams, double elevation) =>
        Gen.Select(Gen.Double[0, 2], Gen.Double[0.5, 30], (turn, r) => (double.CosPi(turn) / r, double.SinPi(turn) / r, 0.0))
            .Seeded().Sample(wall => PlaneOf(ScannedScenes.Sweep(beams, elevation, wall)) is null, iter: 15);

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    [InlineData(20)]
    public void The_four_walls_of_a_room_have_no_ground(double range) =>
        Assert.Null(PlaneOf(
            ScannedScenes.Sweep(17, 16, (1 / range, 0, 0), (-1 / range, 0, 0), (0, 1 / range, 0), (0, -1 / range, 0))));

    [Fact]
    public void A_ceiling_above_walls_is_not_ground() =>
        Assert.Null(PlaneOf(ScannedScenes.Sweep(32, 40, (0, 0, 1 / 2.0), (1 / 5.0, 0, 0), (-1 / 5.0, 0, 0))));

    private static GroundPlane? PlaneOf(List<Point> points)
    {
        var (x, y, z) = FilterCases.Metres(points);
        return ScanFilters.FindGroundPlane(x, y, z, 15, 0.1);
    }
}
