using NavCluster.Messages;
using NavCluster.Terrain.Graph;

namespace NavCluster.Coordinator.Jobs;

/// <summary>The building of one graph, as users see it.</summary>
/// <param name="Id">Also the id of the graph, which is why the same job is never done twice.</param>
public sealed record JobStatus(string Id, JobState State)
{
    public int TilesDone { get; init; }

    /// <summary>Zero until the survey has been cut into tiles.</summary>
    public int TilesTotal { get; init; }

    public StageProgress? Stage { get; init; }

    public DateTimeOffset? Submitted { get; init; }

    public GraphSummary? Graph { get; init; }

    public Fault? Error { get; init; }

    public bool HasEnded() => State is not (JobState.Queued or JobState.Running);

    internal static JobStatus Of(JobRecord job) => new(job.Id, job.State)
    {
        TilesDone = job.TilesDone,
        TilesTotal = job.TilesTotal,
        Stage = job.Stage,
        Submitted = job.Submitted,
        Graph = job.Graph?.ToModel(),
        Error = job.Error,
    };

    internal static JobStatus AlreadyBuilt(GraphSummary graph) => new(graph.Id, JobState.Succeeded)
    {
        TilesDone = graph.Tiles,
        TilesTotal = graph.Tiles,
        Graph = graph with { Reused = true },
    };
}
