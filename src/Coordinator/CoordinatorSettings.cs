namespace NavCluster.Coordinator;

/// <summary>A coordinator's limits and its patience. The defaults suit a server.</summary>
public sealed record CoordinatorSettings
{
    /// <summary>Whether jobs left unfinished go on by themselves, or only once they are submitted again.</summary>
    public bool ResumesJobs { get; init; } = true;

    public int MaxOpenJobs { get; init; } = 100;

    /// <summary>How long an order may go unanswered before it is sent again, and how long a failed one rests.</summary>
    public TimeSpan RetryAfter { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How often one order may find the store full or away before its job fails.</summary>
    public int StoreAttempts { get; init; } = 150;

    /// <summary>How long a caller waits for the job queue, which may be moving to another coordinator.</summary>
    public TimeSpan QueuePatience { get; init; } = TimeSpan.FromSeconds(20);

    public TimeSpan SearchLimit { get; init; } = TimeSpan.FromMinutes(1);

    public int MaxOpenRoutes { get; init; } = 256;

    /// <summary>In the whole cluster.</summary>
    public int MaxTracks { get; init; } = 32;

    /// <summary>How long a track lasts with no update.</summary>
    public TimeSpan TrackIdleLimit { get; init; } = TimeSpan.FromHours(1);

    public long CacheBytes { get; init; } = 512L << 20;
}
