using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Pipeline;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Preparing;

/// <summary>The stages between importing a survey and building its graph. Often there are none.</summary>
internal sealed class PreparationStages
{
    private readonly List<StepStage> stages = [];

    public PreparationStages(ScatteredSurvey imported, GraphRecipe recipe)
    {
        Result = imported.Keys;
        foreach (var step in PreparationPlan.Steps(recipe.Settings, recipe.ClassTable(), imported.Manifest.Classes))
        {
            stages.Add(new(imported.Store, Result, step, step.Tiling));
            Result = stages[^1].Output;
        }
    }

    public IReadOnlyList<StepStage> Stages => stages;

    /// <summary>The survey that the last stage leaves.</summary>
    public SurveyKeys Result { get; }

    /// <summary>Null once the survey is prepared.</summary>
    public BuildStage? Advance(StageKind? finished) =>
        stages.Select(stage => stage.Advance(finished)).FirstOrDefault(next => next is not null);

    public StepStage? StageOf(StageKind kind) =>
        stages.Find(stage => stage.Step.Kind == kind || (stage.Step as GlobalStep)?.GatherKind == kind);

    public void Release() => stages.ForEach(stage => stage.Release());
}
