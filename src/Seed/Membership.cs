using System.Globalization;
using Akka.Actor;
using Akka.Cluster;

namespace NavCluster.Seed;

/// <param name="Status">One of joining, weaklyup, up, leaving, exiting and down.</param>
public sealed record ClusterMember(string Address, IReadOnlyList<string> Roles, string Status, bool Reachable, int Threads);

/// <summary>The cluster as one node sees it.</summary>
public static class Membership
{
    // Roles are the one thing that a member tells all the others, so its thread count travels as a role.
    private const string ThreadsPrefix = "threads-";

    public static IReadOnlyList<ClusterMember> Members(ActorSystem system)
    {
        var state = Cluster.Get(system).State;
        return [.. state.Members.Select(member => new ClusterMember(
            $"{member.Address.Host}:{member.Address.Port}",
            [.. Roles.All.Where(member.HasRole)],
            member.Status.ToString().ToLowerInvariant(),
            !state.Unreachable.Contains(member),
            ThreadsOf(member)))];
    }

    /// <summary>The threads of each worker that is up.</summary>
    public static IReadOnlyDictionary<Address, int> Workers(ActorSystem system) => Cluster.Get(system).State.Members
        .Where(member => member.Status == MemberStatus.Up && member.HasRole(Roles.Worker))
        .DistinctBy(member => member.Address)
        .ToDictionary(member => member.Address, ThreadsOf);

    internal static string ThreadsRole(int threads) => $"{ThreadsPrefix}{threads}";

    /// <summary>The value that travels as the role with this prefix.</summary>
    internal static string? Tag(this Member member, string prefix) =>
        member.Roles.FirstOrDefault(role => role.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..];

    private static int ThreadsOf(Member member) => int.Parse(member.Tag(ThreadsPrefix) ?? "0", CultureInfo.InvariantCulture);
}
