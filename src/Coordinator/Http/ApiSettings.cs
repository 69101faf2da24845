namespace NavCluster.Coordinator.Http;

public sealed record ApiSettings
{
    public const int MaxBodyBytes = 16 << 20;
    public const int MaxUpdateBytes = 4 << 20;
    public const int MaxSources = 100_000;

    /// <summary>The bearer token that requests must carry. Without one, only requests from this machine are served.</summary>
    public string? Token { get; init; }

    /// <summary>The folder, or the S3 prefix, under which jobs may name sources.</summary>
    public string? SourceRoot { get; init; }

    public long MaxUploadBytes { get; init; } = 16L << 30;
}
