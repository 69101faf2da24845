using System.Globalization;
using System.Net;
using NavCluster.Building;
using NavCluster.Seed;
using NavCluster.Terrain.Graph;
using NavCluster.Workers;

namespace NavCluster.Bench.Cluster;

/// <summary>This program as a worker, whose tiles only sleep. It logs each tile that took time.</summary>
internal sealed class SimulatedWorker(int tiles, int milliseconds) : IBuild
{
    public const string Command = "simulate";
    public const int Shards = 128;

    private const int Threads = 4;

    public static async Task Run(int tiles, int milliseconds)
    {
        var seed = new Uri($"tcp://{Environment.GetEnvironmentVariable("NAVCLUSTER_JOIN")}");
        await using var node = Node.Start(new NodeSettings([Roles.Worker])
        {
            Listen = new DnsEndPoint("127.0.0.1", 0),
            Join = [new DnsEndPoint(seed.Host, seed.Port)],
            Shards = Shards,
            Threads = Threads,
        });
        WorkerRole.Start(node, _ => new SimulatedWorker(tiles, milliseconds));
        await node.System.WhenTerminated;
    }

    public BuildStage? Advance(BuildStage? finished, CancellationToken cancellation) =>
        finished is null ? new BuildStage(StageKind.Build, tiles, 0) : null;

    public void Run(StageKind kind, int number, CancellationToken cancellation)
    {
        if (milliseconds == 0)
            return;
        Thread.Sleep(milliseconds);
        Console.Error.WriteLine(number.ToString(CultureInfo.InvariantCulture));
    }

    public GraphSummary Summary() => new("simulated", 0, 0, tiles, "");

    public void Discard(string damagedKey) => throw new NotSupportedException("Nothing is stored, so nothing is damaged.");

    public void Abandon() => throw new NotSupportedException("Nothing is read, so no input is bad.");
}
