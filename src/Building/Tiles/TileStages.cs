using NavCluster.Storage;
using NavCluster.Terrain;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.PointsModel;
using NavCluster.Terrain.Scatter;
using NavCluster.Terrain.Surface;

namespace NavCluster.Building.Tiles;

/// <summary>The stages that turn scattered points into a graph.</summary>
internal sealed class TileStages
{
    private readonly IStore store;
    private readonly GraphKeys keys;
    private readonly ScatteredSurvey survey;
    private readonly GraphRecipe recipe;
    private readonly BuildPlan plan;
    private readonly Pool<(ITileBuilder Builder, TileDraft Draft, TileWriter Writer)> builders;
    private readonly Pool<Stitcher> stitchers;

    public TileStages(ScatteredSurvey survey, GraphKeys keys, GraphRecipe recipe)
    {
        (store, this.keys, this.survey, this.recipe) = (survey.Store, keys, survey, recipe);
        if (!store.Exists(keys.Layout))
            BuildPlan.For(survey, recipe.Settings, recipe.ClassTable()).Save(store, keys);
        plan = BuildPlan.Load(store, keys);
        builders = new(() => (NewBuilder(), new(), new(store, keys)));
        stitchers = new(() => new(store, keys, plan.Layout));
    }

    /// <summary>Null once the graph exists.</summary>
    public BuildStage? Advance(StageKind? finished, CancellationToken cancellation)
    {
        if (finished != StageKind.Stitch)
        {
            var next = finished == StageKind.Build ? StageKind.Stitch : StageKind.Build;
            return new(next, plan.Layout.Count, survey.Manifest.Points);
        }

        var (total, tiles) = ComponentMerge.Run(store, keys, plan.Layout.Count, cancellation);
        var summary = new GraphSummary(keys.Id, total.Nodes, total.Edges, tiles, $"{total.Fingerprint:x16}")
        {
            Settings = plan.Settings,
            Warnings = [.. survey.Manifest.Georeference.Reference.Warnings, .. survey.Manifest.Warnings, .. ClassWarnings()],
        };
        var manifest = new GraphManifest(
            summary, survey.Manifest.Georeference, survey.Box, plan.PatchLevel, recipe.Revision, recipe.Survey.Classes);
        TerrainDocuments.Default.Save(store, keys.Manifest, manifest);
        return null;
    }

    public void Run(StageKind kind, int tile, CancellationToken cancellation)
    {
        if (kind == StageKind.Build && !store.Exists(keys.Border(tile)))
        {
            builders.Use(each =>
            {
                each.Builder.Build(tile, plan.Layout[tile], each.Draft, cancellation);
                each.Writer.Write(tile, each.Draft, plan.PatchLevel);
            });
        }
        else if (kind == StageKind.Stitch && !store.Exists(keys.Outline(tile)))
        {
            stitchers.Use(stitcher => stitcher.Stitch(tile));
        }
    }

    private IEnumerable<string> ClassWarnings() =>
        plan.Settings.Model == GraphModel.Surface ? recipe.ClassTable().Warnings(survey.Manifest.ClassCounts ?? []) : [];

    private ITileBuilder NewBuilder() => plan.Settings.Model == GraphModel.Points
        ? new PointsTileBuilder(new(survey), plan.Settings)
        : new SurfaceTileBuilder(survey, keys, plan.Settings, recipe.ClassTable(), plan.Spacing);
}
