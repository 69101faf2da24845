namespace NavCluster.Messages;

/// <summary>One try at building a graph. What a worker has cached for one is of no use to the next.</summary>
public sealed record BuildAttempt(string GraphId, long Run, int Repairs);

/// <summary>Names an order, so that a repeated order or a late reply is known for what it is.</summary>
/// <param name="Stage">How many stages the attempt has begun.</param>
/// <param name="Step">Null for the work between stages.</param>
public sealed record WorkId(BuildAttempt Attempt, int Stage, int? Step);

/// <summary>Work for a sharded entity. It is sent again until it is answered.</summary>
public interface IWorkOrder : IMessage
{
    WorkId Id { get; }
}

public sealed record RunStep(WorkId Id, StageRecord Stage) : IWorkOrder
{
    /// <summary>How many of the steps that follow the worker may go on to.</summary>
    public int Further { get; init; }
}

/// <param name="DamagedKey">A stored file to discard first.</param>
public sealed record AdvanceBuild(WorkId Id, StageRecord? Finished, string? DamagedKey) : IWorkOrder;

/// <summary>Removes what was stored for a graph that can never be built.</summary>
public sealed record AbandonBuild(WorkId Id) : IWorkOrder;

public interface IWorkReply : IMessage
{
    WorkId Id { get; }
}

public sealed record WorkDone(WorkId Id) : IWorkReply
{
    /// <summary>How many of the steps that follow are done too. The rest of the order is handed back.</summary>
    public int Further { get; init; }
}

public sealed record StagePlanned(WorkId Id, StageRecord Stage) : IWorkReply;

public sealed record GraphFinished(WorkId Id, GraphRecord Graph) : IWorkReply;

public sealed record WorkFailed(WorkId Id, Fault Fault, string? DamagedKey) : IWorkReply;

/// <summary>The entity is moving to another worker, and has not done the work.</summary>
public sealed record WorkReturned(WorkId Id) : IWorkReply;
