using CsCheck;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Ground;
using NavCluster.Terrain.Preparing;

namespace NavCluster.Building.Tests;

public sealed class FilterTests
{
    private static readonly Gen<(int Seed, int TileLevel)> Cases =
        Gen.Select(Gen.Int[0, 40], Gen.Int[0, 3].Select(n => n < 3 ? 11 + 2 * n : 23));

    [Theory]
    [InlineData(50, 0.55)]
    [InlineData(12, 3)]
    [InlineData(1, 0.02)]
    public void Denoising_in_any_tiles_equals_brute_force(int neighbours, double deviations) => Cases.Seeded().Sample(
        (seed, level) => Assert.Equal(
            FilterDefinitions.Denoise(FilterCases.Uneven(seed), neighbours, deviations),
            FilterCases.Through(new DenoiseFilter(neighbours, deviations), FilterCases.Uneven(seed), level)),
        iter: 12);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Denoising_takes_fewer_points_than_neighbours(int count)
    {
        var points = Enumerable.Range(0, count).Select(i => new Point(i * i * i * 1000, 0, 0, 1)).ToList();
        Assert.Equal(FilterDefinitions.Denoise(points, 50, 0.55), FilterCases.Through(new DenoiseFilter(50, 0.55), points, 12));
    }

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(4, 1)]
    [InlineData(9, 10)]
    public void Voting_in_any_tiles_equals_brute_force(int neighbours, double metres) => Cases.Seeded().Sample(
        (seed, level) =>
        {
            var points = FilterCases.Uneven(seed);
            var voted = points.Select(FilterDefinitions.Vote(points, neighbours, metres)).Distinct().Order();
            Assert.Equal(voted, FilterCases.Through(new VoteFilter(neighbours, metres), points, level));
        },
        iter: 12);

    [Fact]
    public void Voters_count_from_beyond_a_halo_that_dense_points_have_narrowed()
    {
        var crowd = Enumerable.Range(0, 150_000).Select(i => new Point(9000 + i % 10, i / 10 % 10, i / 100, i == 0 ? 7 : 6));
        var voted = FilterCases.Through(
            new VoteFilter(3, 10), [.. crowd, new(0, 0, 0, 1), new(-1100, 0, 0, 1), new(0, 50, 0, 5)], 10);
        Assert.Equal([new(-1100, 0, 0, 5), new(0, 0, 0, 6)], voted.Take(2));
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.3)]
    [InlineData(7)]
    public void Thinning_in_any_tiles_equals_brute_force(double metres) => Cases.Seeded().Sample(
        (seed, level) => Assert.Equal(
            FilterDefinitions.Thin(FilterCases.Uneven(seed), metres * 1000),
            FilterCases.Through(new ThinFilter(metres), FilterCases.Uneven(seed), level)),
        iter: 12);

    [Fact]
    public void Thinning_sums_a_voxel_that_is_too_full_to_read_at_once()
    {
        var points = Enumerable.Range(0, 360_000).Select(i => new Point(i % 600, i / 600, i % 7, 2)).ToList();
        Assert.Equal(FilterDefinitions.Thin(points, 1000), FilterCases.Through(new ThinFilter(1), points, 23));
    }

    [Fact]
    public void Ground_in_tiles_is_that_of_the_whole_survey()
    {
        var points = FilterCases.Town(200);
        var local = points.Select(point => point.From(default)).ToList();
        var detector = new GroundDetector(
            0, 0, local.Min(p => p.X), local.Min(p => p.Y), local.Max(p => p.X), local.Max(p => p.Y));
        local.ForEach(point => detector.Add(point.X, point.Y, point.Z));
        var surface = detector.Build();
        var isGround = local.ConvertAll(point => surface.IsGround(point.X, point.Y, point.Z));

        var tiled = FilterCases.Through(new GroundFilter(), points, 16);

        Assert.Equal(points.Select((point, i) => point with { Class = isGround[i] ? 2 : 1 }).Order(), tiled);
        Assert.All(tiled, point => Assert.Equal(FilterCases.IsRoof(point) ? 1 : 2, point.Class));
    }

    [Fact]
    public void Detection_keeps_meaningful_labels_and_corrects_those_of_ground()
    {
        int[] classes = [0, 1, 2, 6, 7, 8, 9, 17, 18];
        var points = FilterCases.Town(40).Select((point, i) => point with { Class = classes[i % classes.Length] }).ToList();
        var expected = points.Select(point => point with
        {
            Class = point.Class switch
            {
                0 or 1 or 2 or 8 when FilterCases.IsRoof(point) => 1,
                0 or 1 => 2,
                var kept => kept,
            },
        });
        Assert.Equal(expected.Order(), FilterCases.Through(new GroundFilter(), points, 17));
    }

    [Fact]
    public void A_plane_in_any_tiles_is_that_of_the_whole_scan()
    {
        var points = ScannedScenes.Yard(degrees: 6);
        var (x, y, z) = FilterCases.Metres(points);
        var plane = ScanFilters.FindGroundPlane(x, y, z, 15, 0.1)!.Value;
        bool IsOnPlane(int i) => Math.Abs(plane.HeightOf(x[i], y[i], z[i])) <= 0.1;
        var expected = points.Select((point, i) => point with { Class = IsOnPlane(i) ? 2 : 1 });

        Assert.Equal(expected.Distinct().Order(), FilterCases.Through(new PlaneFilter(15, 0.1), points, 23));
        Assert.Equal(
            expected.Distinct().Order(), FilterCases.Through(new PlaneFilter(15, 0.1), [.. points, .. points[..5000]], 12));
    }

    [Fact]
    public void A_survey_with_no_ground_plane_is_refused_with_a_remedy()
    {
        var steep = ScannedScenes.Yard(degrees: 25);
        Assert.Contains("`planeInclination`", Refusal.Of(() => FilterCases.Through(new PlaneFilter(15, 0.1), steep, 14)));
    }
}
