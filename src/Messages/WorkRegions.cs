using System.Globalization;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace NavCluster.Messages;

/// <summary>The two kinds of sharded entity: one for each tile, and one for each part of the sources.</summary>
public sealed record WorkRegions(IActorRef Tiles, IActorRef Sources)
{
    /// <param name="start">Starts a region or its proxy, given the name of its entities.</param>
    public static WorkRegions Start(int shards, Func<string, IMessageExtractor, IActorRef> start) =>
        new(start("tiles", new RoundRobin(shards)), start("sources", new RoundRobin(shards)));

    public IActorRef For(IWorkOrder order) => order is RunStep { Stage.IsTiled: true } ? Tiles : Sources;

    /// <summary>Deals steps out to shards in turn, which spreads even a short stage more evenly than a hash would.</summary>
    private sealed class RoundRobin(int shards) : IMessageExtractor
    {
        public string? EntityId(object message) =>
            message is IWorkOrder { Id: var id } ? $"{id.Attempt.GraphId}-{id.Step ?? 0}" : null;

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => EntityId(message) is { } entity ? ShardId(entity) : null;

        public string ShardId(string entityId, object? messageHint = null)
        {
            var step = int.Parse(entityId.AsSpan(entityId.LastIndexOf('-') + 1), CultureInfo.InvariantCulture);
            return (step % shards).ToString(CultureInfo.InvariantCulture);
        }
    }
}
