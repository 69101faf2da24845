using System.Globalization;
using Akka.Cluster.Sharding;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Tracks;

/// <summary>An id is random, so its first digit serves as its shard.</summary>
internal sealed class TrackIds : IMessageExtractor
{
    public static string New() => Guid.NewGuid().ToString("N", CultureInfo.InvariantCulture);

    public static bool IsValid(string id) => id.Length == 32 && id.All(char.IsAsciiHexDigitLower);

    public static Fault Unknown(string id) =>
        new(FaultCodes.NotFound, $"There is no track {id}. It may have expired: open another.");

    public string? EntityId(object message) => (message as ITrackCommand)?.Id;

    public object EntityMessage(object message) => message;

    public string? ShardId(object message) => EntityId(message) is { } id ? ShardId(id) : null;

    public string ShardId(string entityId, object? messageHint = null) => entityId[..1];
}
