using System.Text.Json.Serialization;

namespace NavCluster.Messages;

[JsonConverter(typeof(JsonStringEnumConverter<JobState>))]
public enum JobState
{
    [JsonStringEnumMemberName("queued")] Queued,
    [JsonStringEnumMemberName("running")] Running,
    [JsonStringEnumMemberName("succeeded")] Succeeded,
    [JsonStringEnumMemberName("failed")] Failed,
    [JsonStringEnumMemberName("cancelled")] Cancelled,
}

/// <summary>How far a running job is through its current stage.</summary>
/// <param name="Points">About how many the whole stage goes through.</param>
public sealed record StageProgress(string Name, int StepsDone, int StepsTotal, long Points);

/// <summary>The building of one graph, as the queue and the journal keep it.</summary>
/// <param name="Id">Also the id of the graph, which is why the same job is never done twice.</param>
public sealed record JobRecord(string Id, JobState State) : IMessage
{
    public int TilesDone { get; init; }

    /// <summary>Zero until the survey has been cut into tiles.</summary>
    public int TilesTotal { get; init; }

    public StageProgress? Stage { get; init; }

    public DateTimeOffset? Submitted { get; init; }

    public GraphRecord? Graph { get; init; }

    public Fault? Error { get; init; }

    public bool HasEnded() => State is not (JobState.Queued or JobState.Running);

    public JobRecord SucceededWith(GraphRecord graph) =>
        this with { State = JobState.Succeeded, TilesDone = graph.Tiles, TilesTotal = graph.Tiles, Stage = null, Graph = graph };
}
