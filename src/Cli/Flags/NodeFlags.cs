using System.CommandLine;
using System.Net;
using NavCluster.Errors;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Cli.Flags;

/// <summary>The options that every role takes.</summary>
internal static class NodeFlags
{
    private const string DefaultSeed = "127.0.0.1:4053";
    private const int DefaultShards = 128;

    private static readonly Flag Listen = new("--listen", "HOST:PORT",
        $"Where other nodes reach this one. Default: {DefaultSeed} for a seed, none for serve, else a loopback port.", true);

    private static readonly Flag Bind = new("--bind", "ADDRESS", "The interface to bind, if not the host of --listen.", true);

    private static readonly Flag Join =
        new("--join", "HOST:PORT,…", $"The seeds. Default: {DefaultSeed}; none for a seed.", true);

    private static readonly Flag Discover =
        new("--discover", "LABELS", "In place of --join, ask Kubernetes for the seeds' pods, which have these labels.", true);

    private static readonly Flag Account =
        new("--service-account", "DIR", "The token, ca.crt and namespace for --discover. Default: the pod's.", true);

    private static readonly Flag StoreRoot =
        new("--store", "DIR|s3://BUCKET/PREFIX", "The shared store. Default: the workspace's.", true);

    private static readonly Flag Tls =
        new("--tls", "DIR", "Holds tls.crt, tls.key and ca.crt, for mutual TLS between nodes.", true);

    private static readonly Flag DownAfter =
        new("--down-after", "SECONDS", "Remove a node that is silent this long. Default: 8.", true);

    private static readonly Flag Shards =
        new("--shards", "N", $"The same on every node; about ten for each worker. Default: {DefaultShards}.", true);

    public static Option[] All => [Listen, Bind, Join, Discover, Account, StoreRoot, Tls, DownAfter, Shards];

    public static NodeSettings Read(ParseResult parsed, IReadOnlyList<string> roles)
    {
        var isSeed = roles.Contains(Roles.Seed);
        var discovery = Discovery(parsed);
        var join = (Join.Text(parsed) ?? (isSeed || discovery is not null ? "" : DefaultSeed))
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var listen = Listen.Text(parsed) ?? (roles is [Roles.Seed] ? DefaultSeed : join.Length > 0 ? "127.0.0.1:0" : null);
        var (shards, downAfter) = (Shards.Whole(parsed), DownAfter.Number(parsed));
        Limits.RequireQuantity(Shards.Name, shards, 1, 10_000);
        Limits.RequireQuantity(DownAfter.Name, downAfter, 3, 600, "seconds");

        var node = new NodeSettings(roles)
        {
            Listen = listen is null ? null : Endpoint(Listen, listen),
            Bind = Bind.Text(parsed),
            Join = [.. join.Select(seed => Endpoint(Join, seed))],
            Discovery = discovery,
            Threads = CommonFlags.Threads(parsed),
            Tls = Tls.Text(parsed) is { } folder ? NodeTls.Load(folder) : null,
        };
        return node with
        {
            Shards = shards ?? (listen is null ? node.Shards : DefaultShards),
            DownAfter = downAfter is { } seconds ? TimeSpan.FromSeconds(seconds) : node.DownAfter,
        };
    }

    public static IStore Store(ParseResult parsed) => StoreRoot.Text(parsed) switch
    {
        null => CommonFlags.Workspace(parsed).Store,
        var text when S3Address.Parse(text) is { Bucket.Length: > 0 } address => new S3Store(address),
        var text when text is "" || text.Contains("://", StringComparison.Ordinal) || File.Exists(text) =>
            throw Flag.Refusal(StoreRoot.Name, text, "a folder or s3://BUCKET/PREFIX"),
        var folder => new FolderStore(folder),
    };

    private static PodDiscovery? Discovery(ParseResult parsed)
    {
        if (Discover.Text(parsed) is not { } labels)
            return null;
        if (Join.Text(parsed) is not null)
            throw new BadInputException("--discover and --join both say how to find the seeds. Give one of them.");
        if (Listen.Text(parsed) is null)
            throw new BadInputException("--discover needs --listen, with the pod's IP address.");
        if (Environment.GetEnvironmentVariable("KUBERNETES_SERVICE_HOST") is not { Length: > 0 })
            throw new BadInputException("--discover works only in a Kubernetes pod. Give --join elsewhere.");
        var account = Account.Text(parsed) ?? PodDiscovery.DefaultAccount;
        return File.Exists(Path.Combine(account, "token"))
            ? new PodDiscovery(labels, account)
            : throw Flag.Refusal(Account.Name, account, "a folder with a token; see the pod's automountServiceAccountToken");
    }

    private static DnsEndPoint Endpoint(Flag flag, string text)
    {
        var isUri = Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var uri);
        if (!isUri || uri is not { Port: >= 0, PathAndQuery: "/", UserInfo: "" })
            throw Flag.Refusal(flag.Name, text, $"HOST:PORT, such as {DefaultSeed}");
        return uri.Host is "0.0.0.0" or "[::]"
            ? throw Flag.Refusal(flag.Name, text, "an address that other nodes can reach; give the interface to --bind")
            : new DnsEndPoint(uri.Host, uri.Port);
    }
}
