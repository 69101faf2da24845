using System.Collections.Concurrent;
using NavCluster.Building;
using NavCluster.Terrain.Graph;
using NavCluster.Workers;

namespace NavCluster.Coordinator.Tests;

/// <summary>A build of two stages that does no work, keeps a diary, and fails where a test says.</summary>
internal sealed class ScriptedBuild(int tiles = 50) : IBuild
{
    public Action<int, CancellationToken> OnTile { get; set; } = (_, _) => { };

    public ConcurrentQueue<int> TilesBuilt { get; } = new();

    public ConcurrentQueue<string> Diary { get; } = new();

    public BuildStage? Advance(BuildStage? finished, CancellationToken cancellation)
    {
        Diary.Enqueue($"after {finished?.Kind.ToString() ?? "nothing"}: {TilesBuilt.Distinct().Count()} tiles");
        return finished?.Kind switch
        {
            null => new(StageKind.Scatter, 3, 300),
            StageKind.Scatter => new(StageKind.Build, tiles, 300),
            _ => null,
        };
    }

    public void Run(StageKind kind, int number, CancellationToken cancellation)
    {
        if (kind != StageKind.Build)
            return;
        OnTile(number, cancellation);
        TilesBuilt.Enqueue(number);
    }

    public GraphSummary Summary() => new("id", 300, 900, tiles, "print");

    public void Discard(string damagedKey)
    {
        Diary.Enqueue($"discard {damagedKey}");
        TilesBuilt.Clear();
    }

    public void Abandon() => Diary.Enqueue("abandon");

    /// <summary>Makes the tiles from that one on wait until their worker stops.</summary>
    public ScriptedBuild StuckFrom(int first, Action? onStuck = null)
    {
        OnTile = (tile, cancellation) =>
        {
            if (tile < first)
                return;
            onStuck?.Invoke();
            cancellation.WaitHandle.WaitOne();
            cancellation.ThrowIfCancellationRequested();
        };
        return this;
    }

    public ScriptedBuild Failing(int tile, int times, Exception failure)
    {
        OnTile = (number, _) =>
        {
            if (number == tile && Interlocked.Decrement(ref times) >= 0)
                throw failure;
        };
        return this;
    }
}
