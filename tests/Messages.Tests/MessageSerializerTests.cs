using System.Runtime.Serialization;
using System.Text.Json;
using MessagePack;

namespace NavCluster.Messages.Tests;

public sealed class MessageSerializerTests
{
    private static readonly MessageSerializer Serializer = new(null!);
    private static readonly WorkId Work = new(new("ab", 7, 1), 3, 12);
    private static readonly StageRecord Stage = new(RecordedStageKind.Stitch, 40, 5_000_000_000);
    private static readonly Fault Fault = new(FaultCodes.BadInput, "Höhen.las is cut short.");
    private static readonly JobAccepted Accepted = new("ab", 7, DateTimeOffset.UnixEpoch.AddDays(9), "graphs/ab/3");

    private static readonly SettingsRecord Settings = new(
        RecordedModel.Surface, 12, null, null, new(25, 7, 1, 1.4, 1.2, 0.2, null, 0.25, [2, 9]),
        new(false, 12, 3, false, 9, 10, RecordedGround.Auto, 15, 0.1, null));

    private static readonly GraphRecord Graph = new("ab", 5, 6, 2, "ff", false, Settings, ["No unit is stated."]);

    private static readonly JobRecord Status = new JobRecord("ab", JobState.Running).SucceededWith(Graph) with
    {
        Stage = new("build", 1, 2, 3),
        Submitted = Accepted.At,
        Error = Fault,
    };

    private static readonly IMessage[] Samples =
    [
        Fault, Status, new JobList([Status]), new SubmitJob("ab", "key"), new GetJob("ab"), new WatchJob("ab"),
        new CancelJob("ab"), new ForgetJob("ab"), new ListJobs(3), Accepted, new JobEnded(Status), new JobForgotten("ab"),
        new QueueCompacted([Accepted], [Status]), new StageBegan(Stage), new StepsFinished([4, 1]), new DamageFound("key"),
        new RunStep(Work, Stage) { Further = 5 }, new AdvanceBuild(Work with { Step = null }, null, null), new AbandonBuild(Work),
        new WorkDone(Work) { Further = 2 }, new StagePlanned(Work, Stage), new GraphFinished(Work, Graph),
        new WorkFailed(Work, Fault, "key"),
        new WorkReturned(Work), new OpenTrack("cd", "ab", "{}"), new UpdateTrack("cd", "{}", new("a.las", "upload:ef", 9, "ef")),
        new WatchTrack("cd", 4), new PingTrack("cd"), new CloseTrack("cd"), new TrackReport("ab", 4, Accepted.At, [1, 2]),
        new TrackSaved("ab", "{}", ["{}"], [1, 2, 3.1], 4, Accepted.At), new TrackUpdated("{}", [1, 2, 3], [], Accepted.At),
        new TrackClosed(),
    ];

    [Fact]
    public void Every_kind_of_message_comes_back_whole()
    {
        var kinds = typeof(IMessage).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)));
        Assert.Empty(kinds.Except(Samples.Select(sample => sample.GetType())));

        Assert.All<object>(Samples, sample =>
        {
            var copy = Serializer.FromBinary(Serializer.ToBinary(sample), Serializer.Manifest(sample));
            Assert.IsType(sample.GetType(), copy);
            Assert.Equal(JsonSerializer.Serialize(sample), JsonSerializer.Serialize(copy));
        });
    }

    [Fact]
    public void The_bytes_of_every_message_are_pinned() => Pinned.AssertEqual("messages.txt", string.Join('\n',
        Samples.Select(sample => $"{Serializer.Manifest(sample)} {Convert.ToHexStringLower(Serializer.ToBinary(sample))}")));

    [Fact]
    public void An_absent_key_keeps_its_default_and_an_unknown_one_is_passed_over()
    {
        var bytes = MessagePackSerializer.ConvertFromJson(
            """
            {"Id": "ab", "State": "Succeeded", "Later": [1, 2],
             "Graph": {"Id": "ab", "Nodes": 5, "Settings": {"Vehicle": {"MaxLateralTilt": 7}}}}
            """, cancellationToken: TestContext.Current.CancellationToken);

        var graph = Assert.IsType<JobRecord>(Serializer.FromBinary(bytes, "job-status/1")).Graph!;

        Assert.Equal((5, 7, null), (graph.Nodes, graph.Settings.Vehicle.MaxLateralTilt, graph.Settings.Vehicle.MaxVegetation));
    }

    [Fact]
    public void Keys_and_enum_members_are_written_by_name()
    {
        var json = MessagePackSerializer.ConvertToJson(
            Serializer.ToBinary(new StageBegan(Stage)), cancellationToken: TestContext.Current.CancellationToken);

        Assert.Contains("""{"Stage":{"Kind":"Stitch","Steps":40,"Points":5000000000""", json);
    }

    [Fact]
    public void Messages_refer_to_no_other_project() => Assert.DoesNotContain(
        typeof(IMessage).Assembly.GetReferencedAssemblies(),
        other => other.Name!.StartsWith("NavCluster", StringComparison.Ordinal));

    [Fact]
    public void An_unknown_manifest_is_refused_by_name() =>
        Assert.Contains("get-job/2", Assert.Throws<SerializationException>(() => Serializer.FromBinary([], "get-job/2")).Message);
}
