using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Preparing;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Filtering;

/// <summary>The stages between importing a survey and building its graph. Often there are none.</summary>
internal sealed class PreparationStages
{
    private readonly List<FilterStage> stages = [];

    public PreparationStages(ScatteredSurvey imported, GraphRecipe recipe)
    {
        Result = imported.Keys;
        foreach (var filter in PreparationPlan.Filters(recipe.Settings, recipe.ClassTable(), imported.Manifest.Classes))
        {
            stages.Add(new(imported.Store, Result, filter, filter.Tiling));
            Result = stages[^1].Output;
        }
    }

    public IReadOnlyList<FilterStage> Stages => stages;

    /// <summary>The survey that the last stage leaves.</summary>
    public SurveyKeys Result { get; }

    /// <summary>Null once the survey is prepared.</summary>
    public BuildStage? Advance(StageKind? finished) =>
        stages.Select(stage => stage.Advance(finished)).FirstOrDefault(next => next is not null);

    public FilterStage? StageOf(StageKind kind) =>
        stages.Find(stage => stage.Filter.Kind() == kind || (stage.Filter as GlobalFilter)?.GatherKind() == kind);

    public void Release() => stages.ForEach(stage => stage.Release());
}
