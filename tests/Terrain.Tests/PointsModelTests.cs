using NavCluster.Surveys.Text;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Tests;

public class PointsModelTests
{
    private static readonly GraphSettings Points = new() { Model = GraphModel.Points };

    [Theory]
    [MemberData(nameof(Clouds.Cases), MemberType = typeof(Clouds))]
    public void Every_tiling_gives_the_graph_of_the_definition(string shape, int seed)
    {
        var cloud = Clouds.Make(shape, seed);
        var settings = Points with
        {
            Neighbours = new[] { 4, 10, 23 }[seed - 1],
            SafetyDistance = 2 + seed,
            Vehicle = new() { MaxForwardTilt = 9 * seed, MaxLateralTilt = 14, Drivable = seed == 3 ? [2, 5] : null },
        };
        var expected = PlainPointsModel.Of(cloud, settings);

        Assert.True(expected.Edges > 100);
        foreach (var tileSize in new double?[] { null, 16, 4 })
        {
            var graph = TestGraph.Build(cloud, settings with { TileSize = tileSize }).Summary;
            Assert.Equal(expected, (graph.Nodes, graph.Edges, graph.Fingerprint));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(11)]
    [InlineData(12)]
    public void A_cloud_may_have_fewer_points_than_neighbours(int count)
    {
        var cloud = Clouds.Make("hills", 1, count).ConvertAll(point => point with { Z = 0 });
        var settings = Points with { Neighbours = 10, SafetyDistance = 40, TileSize = 8 };

        var graph = TestGraph.Build(cloud, settings).Summary;

        Assert.Equal(PlainPointsModel.Of(cloud, settings), (graph.Nodes, graph.Edges, graph.Fingerprint));
    }

    [Fact]
    public void Defaults_do_not_depend_on_order_files_or_duplicates()
    {
        var cloud = Clouds.Make("uneven", 1, 9000);
        var whole = TestGraph.Build(cloud, Points).Summary;

        var parts = cloud.AsEnumerable().Reverse().Chunk(700).Append([.. cloud.Take(5000)]).Select(TestGraph.Las);
        var divided = new TestGraph(Points with { TileSize = 8 }, parts).Build().Summary;

        Assert.Equal((whole.Settings.SafetyDistance, whole.Fingerprint), (divided.Settings.SafetyDistance, divided.Fingerprint));
    }

    [Fact]
    public void A_dense_area_does_not_shrink_the_default_safety_distance()
    {
        var random = new Random(1);
        List<Point> Strew(int count, int side) =>
            [.. Enumerable.Range(0, count).Select(_ => new Point(random.Next(side), random.Next(side), 0, 2))];

        var graph = TestGraph.Build([.. Strew(10_000, 100_000), .. Strew(40_000, 10_000)], Points).Summary;

        Assert.InRange(graph.Settings.SafetyDistance!.Value, 4.5, 5.5);
    }

    [Fact]
    public void A_crowded_tile_is_split_whatever_the_tile_size()
    {
        var cloud = Enumerable.Range(0, 160_000).Select(i => new Point(i % 400 * 20, i / 400 * 20, i * 7919 % 3, 2));

        Assert.True(TestGraph.Build(cloud, Points with { TileSize = 5000 }).Summary.Tiles > 1);
    }
}
