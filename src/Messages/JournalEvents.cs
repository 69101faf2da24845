namespace NavCluster.Messages;

public interface IQueueEvent : IMessage;

/// <param name="Run">Tells this run of the job from earlier ones that failed or were cancelled.</param>
public sealed record JobAccepted(string Id, long Run, DateTimeOffset At, string? DamagedKey) : IQueueEvent;

public sealed record JobEnded(JobRecord Status) : IQueueEvent;

public sealed record JobForgotten(string Id) : IQueueEvent;

/// <summary>The whole queue, which makes every earlier event needless.</summary>
public sealed record QueueCompacted(IReadOnlyList<JobAccepted> Open, IReadOnlyList<JobRecord> Ended) : IQueueEvent;

public interface IProgressEvent : IMessage;

public sealed record StageBegan(StageRecord Stage) : IProgressEvent;

public sealed record StepsFinished(IReadOnlyList<int> Steps) : IProgressEvent;

public sealed record DamageFound(string Key) : IProgressEvent;
