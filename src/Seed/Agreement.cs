using Akka.Cluster;
using NavCluster.Errors;
using NavCluster.Storage;

namespace NavCluster.Seed;

/// <summary>
/// Checks that a node has the same store and shards as those that were there before it. Paths cannot tell, since one folder
/// may be mounted under two names and one name may be on two disks, so each node names a mark that it found in its store.
/// </summary>
public static class Agreement
{
    private const string MarksFolder = "marks";
    private const string MarkPrefix = "store-";
    private const string ShardsPrefix = "shards-";

    /// <summary>Nodes that find a new store at the same moment each leave a mark, and any of them will do.</summary>
    public static string MarkOf(IStore store)
    {
        var marks = store.List(MarksFolder).Select(item => Path.GetFileName(item.Key));
        if (marks.FirstOrDefault(name => Guid.TryParseExact(name, "N", out _)) is { } found)
            return found;
        var mark = Guid.NewGuid().ToString("N");
        store.Write($"{MarksFolder}/{mark}", "Nodes know by this file that they share a store.\n"u8.ToArray());
        return mark;
    }

    /// <summary>Compares a node that is up with the oldest one that has a store.</summary>
    /// <exception cref="BadInputException">They differ.</exception>
    public static void Require(Node node, IStore store)
    {
        var cluster = Cluster.Get(node.System);
        var state = cluster.State;
        var elder = state.Members.Except(state.Unreachable)
            .Where(member => member.Status == MemberStatus.Up && member.Tag(MarkPrefix) is not null)
            .Order(Member.AgeOrdering)
            .FirstOrDefault();
        if (elder is null || elder.UniqueAddress == cluster.SelfUniqueAddress)
            return;

        var other = $"the node at {elder.Address.Host}:{elder.Address.Port}";
        var shards = elder.Tag(ShardsPrefix);
        if (shards != $"{node.Settings.Shards}")
        {
            throw new BadInputException(
                $"`shards` is {node.Settings.Shards}, but {other} has {shards}. Give every node the same.");
        }
        if (!store.Exists($"{MarksFolder}/{elder.Tag(MarkPrefix)}"))
        {
            throw new BadInputException(
                $"`store` {store} is not the store of {other}. Give every node the same shared folder or S3 prefix.");
        }
    }

    internal static string[] Tags(NodeSettings node) =>
        node.StoreMark is null ? [] : [$"{MarkPrefix}{node.StoreMark}", $"{ShardsPrefix}{node.Shards}"];
}
