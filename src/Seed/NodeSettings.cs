using System.Net;

namespace NavCluster.Seed;

public static class Roles
{
    public const string Seed = "seed";
    public const string Coordinator = "coordinator";
    public const string Worker = "worker";

    public static IReadOnlyList<string> All { get; } = [Seed, Coordinator, Worker];
}

/// <summary>What a node is, and how it finds the others.</summary>
public sealed record NodeSettings(IReadOnlyList<string> Roles)
{
    /// <summary>Where other nodes reach this one. Null makes a cluster of one that opens no socket.</summary>
    public DnsEndPoint? Listen { get; init; }

    /// <summary>The interface to bind, where it differs from the host in <see cref="Listen"/>.</summary>
    public string? Bind { get; init; }

    /// <summary>The seeds. With none, and no <see cref="Discovery"/>, the node founds a cluster.</summary>
    public IReadOnlyList<DnsEndPoint> Join { get; init; } = [];

    public PodDiscovery? Discovery { get; init; }

    /// <summary>See <see cref="Agreement"/>. Null for a node with no store, or with nobody to share it with.</summary>
    public string? StoreMark { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How many groups the entities form. Every node of a cluster needs the same number.</summary>
    public int Shards { get; init; } = 1;

    /// <summary>About how long a node may be silent before the others remove it.</summary>
    public TimeSpan DownAfter { get; init; } = TimeSpan.FromSeconds(8);

    public NodeTls? Tls { get; init; }
}
