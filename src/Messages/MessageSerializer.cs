using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using MessagePack;
using MessagePack.Resolvers;

namespace NavCluster.Messages;

/// <summary>
/// Writes messages as MessagePack maps keyed by property name, and enum members by name. A record may therefore gain a
/// property, which keeps its default when an older message is read. Any other change needs a new manifest.
/// </summary>
public sealed class MessageSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const string Hocon = """
        akka.actor {
          serializers.navcluster = "NavCluster.Messages.MessageSerializer, NavCluster.Messages"
          serialization-bindings { "NavCluster.Messages.IMessage, NavCluster.Messages" = navcluster }
        }
        """;

    private static readonly Dictionary<string, Type> Types = new()
    {
        ["fault/1"] = typeof(Fault),
        ["job-status/1"] = typeof(JobRecord),
        ["job-list/1"] = typeof(JobList),
        ["submit-job/1"] = typeof(SubmitJob),
        ["get-job/1"] = typeof(GetJob),
        ["watch-job/1"] = typeof(WatchJob),
        ["cancel-job/1"] = typeof(CancelJob),
        ["forget-job/1"] = typeof(ForgetJob),
        ["list-jobs/1"] = typeof(ListJobs),
        ["job-accepted/1"] = typeof(JobAccepted),
        ["job-ended/1"] = typeof(JobEnded),
        ["job-forgotten/1"] = typeof(JobForgotten),
        ["queue-compacted/1"] = typeof(QueueCompacted),
        ["stage-began/1"] = typeof(StageBegan),
        ["steps-finished/1"] = typeof(StepsFinished),
        ["damage-found/1"] = typeof(DamageFound),
        ["run-step/1"] = typeof(RunStep),
        ["advance-build/1"] = typeof(AdvanceBuild),
        ["abandon-build/1"] = typeof(AbandonBuild),
        ["work-done/1"] = typeof(WorkDone),
        ["stage-planned/1"] = typeof(StagePlanned),
        ["graph-finished/1"] = typeof(GraphFinished),
        ["work-failed/1"] = typeof(WorkFailed),
        ["work-returned/1"] = typeof(WorkReturned),
        ["open-track/1"] = typeof(OpenTrack),
        ["update-track/1"] = typeof(UpdateTrack),
        ["watch-track/1"] = typeof(WatchTrack),
        ["ping-track/1"] = typeof(PingTrack),
        ["close-track/1"] = typeof(CloseTrack),
        ["track-report/1"] = typeof(TrackReport),
        ["track-saved/1"] = typeof(TrackSaved),
        ["track-updated/1"] = typeof(TrackUpdated),
        ["track-closed/1"] = typeof(TrackClosed),
    };

    private static readonly Dictionary<Type, string> Manifests = Types.ToDictionary(entry => entry.Value, entry => entry.Key);

    public override int Identifier => 7411;

    public override string Manifest(object o) =>
        Manifests.GetValueOrDefault(o.GetType()) ?? throw new SerializationException($"{o.GetType()} has no manifest.");

    public override byte[] ToBinary(object obj) => MessagePackSerializer.Serialize(obj.GetType(), obj, Format.Options);

    public override object FromBinary(byte[] bytes, string manifest) =>
        Types.TryGetValue(manifest, out var type)
            ? MessagePackSerializer.Deserialize(type, bytes, Format.Options)!
            : throw new SerializationException($"The message '{manifest}' comes from a newer version of NavCluster.");

    // A class of its own, so that starting an actor system does not wait for MessagePack to load.
    private static class Format
    {
        public static readonly MessagePackSerializerOptions Options = MessagePackSerializerOptions.Standard
            .WithResolver(CompositeResolver.Create(DynamicEnumAsStringResolver.Instance, ContractlessStandardResolver.Instance))
            .WithSecurity(MessagePackSecurity.UntrustedData);
    }
}
