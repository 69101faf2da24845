using System.Globalization;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace NavCluster.Messages;

/// <summary>The two kinds of sharded entity: those that work on tiles, and those that work on the sources.</summary>
public sealed record WorkRegions(IActorRef Tiles, IActorRef Sources)
{
    /// <summary>How many each region has.</summary>
    public int Shards { get; init; } = 1;

    /// <param name="start">Starts a region or its proxy, given the name of its entities.</param>
    public static WorkRegions Start(int shards, Func<string, IMessageExtractor, IActorRef> start) =>
        new(start("tiles", new Extractor(shards)), start("sources", new Extractor(shards))) { Shards = shards };

    public IActorRef For(IWorkOrder order) => order is RunStep step && step.Stage.IsTiled() ? Tiles : Sources;

    /// <summary>Addresses a step to its entity in a shard of the sender's choice.</summary>
    public static ShardingEnvelope InShard(RunStep step, int shard) =>
        new($"{step.Id.Attempt.GraphId}-{step.Id.Step}-{shard}", step);

    /// <summary>The number that ends an entity's id names its shard.</summary>
    private sealed class Extractor(int shards) : IMessageExtractor
    {
        public string? EntityId(object message) =>
            message is IWorkOrder { Id: var id } ? $"{id.Attempt.GraphId}-{id.Step ?? 0}" : null;

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => EntityId(message) is { } entity ? ShardId(entity) : null;

        public string ShardId(string entityId, object? messageHint = null)
        {
            var number = int.Parse(entityId.AsSpan(entityId.LastIndexOf('-') + 1), CultureInfo.InvariantCulture);
            return (number % shards).ToString(CultureInfo.InvariantCulture);
        }
    }
}
