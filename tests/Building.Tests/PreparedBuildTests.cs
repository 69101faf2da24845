using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Building.Tests;

public sealed class PreparedBuildTests
{
    private static readonly List<Point> Town = FilterCases.Town(40);

    private static readonly GraphSettings EveryFilter = new()
    {
        Model = GraphModel.Surface,
        Preparation = new() { Denoise = true, Vote = true, Thin = 0.5 },
    };

    [Theory]
    [InlineData(GraphModel.Surface, GroundSource.Auto, 1, null, true)]
    [InlineData(GraphModel.Surface, GroundSource.Auto, 2, null, false)]
    [InlineData(GraphModel.Surface, GroundSource.Auto, 8, null, false)]
    [InlineData(GraphModel.Surface, GroundSource.Auto, 11, null, false)]
    [InlineData(GraphModel.Surface, GroundSource.Auto, 17, null, true)]
    [InlineData(GraphModel.Surface, GroundSource.Auto, 9, 9, true)]
    [InlineData(GraphModel.Surface, GroundSource.Auto, 3, 3, false)]
    [InlineData(GraphModel.Surface, GroundSource.Labels, 1, null, false)]
    [InlineData(GraphModel.Surface, GroundSource.Detect, 2, null, true)]
    [InlineData(GraphModel.Points, GroundSource.Auto, 1, null, false)]
    [InlineData(GraphModel.Points, GroundSource.Detect, 1, null, true)]
    public void Ground_is_detected_when_asked_for_or_needed(
        GraphModel model, GroundSource ground, int label, int? drivable, bool detects)
    {
        var vehicle = new Vehicle { Drivable = drivable is { } listed ? [2, listed] : null };
        var settings = new GraphSettings { Model = model, Vehicle = vehicle, Preparation = new() { Ground = ground } };
        var graph = TestGraph.Build([.. Town, Town[0] with { Class = label }], settings);

        Assert.Equal(detects, graph.StagesRun.Contains(StageKind.Ground));
        Assert.Equal(detects, graph.Summary.Warnings.Any(warning => warning.Contains("flat roofs", StringComparison.Ordinal)));
    }

    [Fact]
    public void Detected_ground_gives_the_graph_of_true_labels()
    {
        var settings = new GraphSettings { Model = GraphModel.Surface };
        var truth = Town.Select(point => point with { Class = FilterCases.IsRoof(point) ? 1 : 2 });
        var labelled = TestGraph.Build(truth, settings).Summary;
        Assert.True(labelled.Edges > 1000);
        Assert.Equal(labelled.Fingerprint, TestGraph.Build(Town, settings).Summary.Fingerprint);
    }

    [Fact]
    public void Settings_that_prepare_differently_have_different_ids()
    {
        Preparation[] all =
        [
            new(),
            new() { Ground = GroundSource.Labels },
            new() { Ground = GroundSource.Detect },
            new() { Ground = GroundSource.Plane },
            new() { Ground = GroundSource.Plane, PlaneDistance = 1 },
            new() { Ground = GroundSource.Plane, PlaneInclination = 1 },
            new() { Denoise = true },
            new() { Denoise = true, DenoiseNeighbours = 5 },
            new() { Denoise = true, DenoiseDeviations = 1 },
            new() { Vote = true },
            new() { Vote = true, VoteNeighbours = 1 },
            new() { Vote = true, VoteDistance = 1 },
            new() { Thin = 1 },
            new() { Thin = 2 },
        ];
        Assert.Distinct(all.Select(each => GraphRecipe.Of([], new(), EveryFilter with { Preparation = each }).GraphId));
    }

    [Fact]
    public void Vehicles_share_prepared_points_until_the_last_graph_is_removed()
    {
        var first = TestGraph.Build(Town, EveryFilter);
        var second = new TestGraph(EveryFilter with { Vehicle = new() { Width = 2 } }, [TestGraph.Las(Town)], first.Store)
            .Build();
        Assert.Equal([StageKind.Build, StageKind.Stitch], second.StagesRun);

        first.Catalog.Remove(first.Recipe.GraphId);
        Assert.Equal(5, first.Store.Folders("surveys").Count());
        first.Catalog.Remove(second.Recipe.GraphId);
        Assert.Empty(first.Store.Folders("surveys"));
    }

    [Fact]
    public void Any_worker_may_do_any_step_twice_and_late()
    {
        var graph = new TestGraph(EveryFilter, [TestGraph.Las(Town[..700]), TestGraph.Las(Town[500..])]);
        var (done, token) = (new List<StageKind>(), TestContext.Current.CancellationToken);
        BuildStage? After(BuildStage? finished) => graph.NewWorker().Advance(finished, token);
        for (var stage = After(null); stage is not null; stage = After(stage))
        {
            for (var step = 0; step < 2 * stage.Steps; step++)
                graph.NewWorker().Run(stage.Kind, step / 2, token);
            done.ForEach(earlier => graph.NewWorker().Run(earlier, 0, token));
            done.Add(stage.Kind);
        }
        Assert.Equal(TestGraph.Build(Town, EveryFilter).Summary.Fingerprint, graph.Summary.Fingerprint);
    }
}
