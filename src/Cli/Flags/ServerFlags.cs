using System.CommandLine;
using Microsoft.AspNetCore.Http;
using NavCluster.Coordinator;
using NavCluster.Coordinator.Http;
using NavCluster.Coordinator.Jobs;
using NavCluster.Errors;
using NavCluster.Storage;

namespace NavCluster.Cli.Flags;

/// <summary>The options of a coordinator and its HTTP server.</summary>
internal static class ServerFlags
{
    private const string DefaultUrl = "http://127.0.0.1:8080";
    private const int ShortestToken = 16;

    private static readonly Flag Addresses =
        new("--urls", "URL;…", $"Where to serve HTTP. Default: {DefaultUrl} for a coordinator, else nowhere.", true);

    private static readonly Flag Database =
        new("--database", "CONNECTION", "PostgreSQL, for a coordinator's journal. Default: SQLite in the workspace.", true);

    private static readonly Flag Sources =
        new("--sources", "DIR|s3://BUCKET/PREFIX", "The root under which jobs may name files.", true);

    private static readonly Flag MaxUpload = new("--max-upload", "MB", "The largest upload. Default: 16384.", true);
    private static readonly Flag MaxJobs = new("--max-jobs", "N", "The most jobs queued or running. Default: 100.", true);
    private static readonly Flag MaxSearch = new("--max-search", "SECONDS", "The longest search for a route. Default: 60.", true);
    private static readonly Flag MaxTracks = new("--max-tracks", "N", "The most open tracks. Default: 32.", true);
    private static readonly Flag TrackIdle = new("--track-idle", "SECONDS", "How long an idle track lasts. Default: 3600.", true);
    private static readonly Flag Cache = new("--cache", "MB", "Memory for the planners' tiles. Default: 512.", true);

    /// <summary>What every role takes, so that one set of options can start any of them.</summary>
    public static Option[] Shared => [Addresses, Database];

    public static Option[] All => [.. Shared, Sources, MaxUpload, MaxJobs, MaxSearch, MaxTracks, TrackIdle, Cache];

    public static string[] Urls(ParseResult parsed, bool isCoordinator)
    {
        var urls = (Addresses.Text(parsed) ?? (isCoordinator ? DefaultUrl : ""))
            .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var open = urls.Where(url => !Guard.IsLoopback(HostOf(url))).ToList();
        if (isCoordinator && urls.Length == 0)
            throw Flag.Refusal(Addresses.Name, "", $"an address such as {DefaultUrl}");
        if (isCoordinator && open.Count > 0 && CommonFlags.Token is not { Length: >= ShortestToken })
        {
            throw new BadInputException(
                $"--urls {open[0]} is open to others, so set NAVCLUSTER_TOKEN to {ShortestToken} characters or more.");
        }
        return urls;
    }

    public static Journal? Postgres(ParseResult parsed) =>
        Database.Text(parsed) is { } connection ? Journal.Postgres(connection) : null;

    public static ApiSettings Api(ParseResult parsed)
    {
        var root = Sources.Text(parsed);
        if (root is not null && S3Address.Parse(root) is null && !Directory.Exists(root))
            throw Flag.Refusal(Sources.Name, root, "a folder that exists, or s3://BUCKET/PREFIX");
        var api = new ApiSettings { Token = CommonFlags.Token, SourceRoot = root };
        return api with { MaxUploadBytes = Bytes(MaxUpload, parsed) ?? api.MaxUploadBytes };
    }

    public static CoordinatorSettings Coordinator(ParseResult parsed)
    {
        var usual = new CoordinatorSettings();
        return usual with
        {
            MaxOpenJobs = Count(MaxJobs, parsed, 1, 10_000) ?? usual.MaxOpenJobs,
            SearchLimit = Duration(MaxSearch, parsed, 0.001, 86_400) ?? usual.SearchLimit,
            MaxTracks = Count(MaxTracks, parsed, 0, 10_000) ?? usual.MaxTracks,
            TrackIdleLimit = Duration(TrackIdle, parsed, 1, 30 * 86_400) ?? usual.TrackIdleLimit,
            CacheBytes = Bytes(Cache, parsed) ?? usual.CacheBytes,
        };
    }

    private static int? Count(Flag flag, ParseResult parsed, int least, int most, string unit = "")
    {
        var count = flag.Whole(parsed);
        Limits.RequireQuantity(flag.Name, count, least, most, unit);
        return count;
    }

    private static TimeSpan? Duration(Flag flag, ParseResult parsed, double least, double most)
    {
        var seconds = flag.Number(parsed);
        Limits.RequireQuantity(flag.Name, seconds, least, most, "seconds");
        return seconds is null ? null : TimeSpan.FromSeconds(seconds.Value);
    }

    private static long? Bytes(Flag megabytes, ParseResult parsed) => (long?)Count(megabytes, parsed, 1, 10_000_000, "MB") << 20;

    private static string HostOf(string url)
    {
        try
        {
            if (BindingAddress.Parse(url) is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= 65535 } address)
                return address.Host;
        }
        catch (FormatException)
        {
            // Refused below.
        }
        throw Flag.Refusal(Addresses.Name, url, $"an address such as {DefaultUrl}");
    }
}
