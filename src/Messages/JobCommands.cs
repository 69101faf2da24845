namespace NavCluster.Messages;

// The job queue answers each of these with a JobRecord or a Fault, unless it says otherwise. All are safe to send twice.

/// <summary>Queues the build of a graph whose recipe is in the store.</summary>
/// <param name="DamagedKey">A stored file of the graph that must be made again.</param>
public sealed record SubmitJob(string Id, string? DamagedKey = null) : IMessage;

public sealed record GetJob(string Id) : IMessage;

/// <summary>Like <see cref="GetJob"/>, but the answer waits up to a second for news of a job that has not ended.</summary>
public sealed record WatchJob(string Id) : IMessage;

public sealed record CancelJob(string Id) : IMessage;

/// <summary>Stops the job if need be, and drops it from the list.</summary>
public sealed record ForgetJob(string Id) : IMessage;

/// <summary>Answered with a <see cref="JobList"/>, newest first.</summary>
/// <param name="Most">How many at most. The name is part of the released message.</param>
public sealed record ListJobs(int Most) : IMessage;

public sealed record JobList(IReadOnlyList<JobRecord> Jobs) : IMessage;
