using NavCluster.Errors;
using NavCluster.Storage;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Building.Tests;

public class GraphBuildTests
{
    private static readonly GraphSettings Settings = new() { Model = GraphModel.Points, TileSize = 16 };
    private static readonly byte[] Survey = TestGraph.Las(Clouds.Make("hills", 1));
    private static readonly CancellationToken Token = CancellationToken.None;

    [Fact]
    public void Steps_may_be_repeated_in_any_order_by_new_workers()
    {
        var graph = new TestGraph(Settings, [Survey]);
        BuildStage? stage = null;
        List<(StageKind Kind, int Step)> done = [];
        while (graph.NewWorker().Advance(stage, Token) is not null
            && (stage = graph.NewWorker().Advance(stage, Token)) is not null)
        {
            done.InsertRange(0, Enumerable.Range(0, stage.Steps).Reverse().Select(step => (stage.Kind, step)));
            done.ForEach(each => graph.NewWorker().Run(each.Kind, each.Step, Token));
        }
        done.ForEach(each => graph.NewWorker().Run(each.Kind, each.Step, Token));

        Assert.Equal(new TestGraph(Settings, [Survey]).Build().Summary.Fingerprint, graph.Summary.Fingerprint);
        Assert.DoesNotContain(graph.Store.Blobs.Keys, key => key.Contains("scratch"));
    }

    [Fact]
    public void A_second_vehicle_reuses_the_scattered_points_until_both_graphs_are_removed()
    {
        var first = new TestGraph(Settings, [Survey]).Build();
        var second = new TestGraph(Settings with { Vehicle = new() { MaxForwardTilt = 5 } }, [Survey], first.Store).Build();

        Assert.Equal([StageKind.Build, StageKind.Stitch], second.StagesRun);
        Assert.True(first.Catalog.Remove(first.Recipe.GraphId));
        Assert.Equal(second.Recipe.GraphId, Assert.Single(first.Catalog.List()).Graph.Id);
        Assert.NotEmpty(first.Store.List("surveys"));
        Assert.True(first.Catalog.Remove(second.Recipe.GraphId));
        Assert.Empty(first.Store.Blobs);
    }

    [Theory]
    [InlineData("0.tile")]
    [InlineData("components")]
    public void A_damaged_graph_is_refused_and_can_be_built_again(string name)
    {
        var graph = new TestGraph(Settings, [Survey]).Build();
        var (id, fingerprint) = (graph.Recipe.GraphId, graph.Summary.Fingerprint);
        graph.Store.Blobs[$"graphs/{id}/tiles/{name}"][20] ^= 1;

        var fault = Assert.Throws<StoredDataException>(() => new StoredTiles(graph.Store, id).LoadTile(0));
        graph.Catalog.Discard(id, fault.Key);

        Assert.Null(graph.Catalog.Find(id));
        Assert.Equal(fingerprint, graph.Build().Summary.Fingerprint);
    }

    [Fact]
    public void Damaged_points_are_scattered_again()
    {
        var first = new TestGraph(Settings, [Survey]).Build();
        first.Store.Blobs.Single(blob => blob.Key.EndsWith(".points", StringComparison.Ordinal)).Value[100] ^= 1;
        var second = new TestGraph(Settings with { TileSize = 64 }, [Survey], first.Store);

        second.Catalog.Discard(second.Recipe.GraphId, Assert.Throws<StoredDataException>(second.Build).Key);

        Assert.Equal(first.Summary.Fingerprint, second.Build().Summary.Fingerprint);
    }

    [Fact]
    public void The_id_follows_contents_and_settings_but_not_order()
    {
        var other = TestGraph.Las(Clouds.Make("hills", 2));
        string Id(GraphSettings settings, params byte[][] files) => new TestGraph(settings, files).Recipe.GraphId;

        Assert.Equal(Id(Settings, Survey, other), Id(Settings with { Neighbours = 10 }, other, Survey, other));
        Assert.NotEqual(Id(Settings, Survey), Id(Settings, other));
        Assert.NotEqual(Id(Settings, Survey), Id(Settings with { Vehicle = new() { Drivable = [2] } }, Survey));
    }

    [Fact]
    public void An_empty_survey_and_an_impossible_height_are_refused_by_name()
    {
        Assert.Contains("part0.las holds no points",
            Assert.Throws<BadInputException>(() => TestGraph.Build([], Settings)).Message);
        Assert.Contains("part0.las has a point",
            Assert.Throws<BadInputException>(() => TestGraph.Build([new Point(0, 0, 200_000_000, 2)], Settings)).Message);
    }
}
