using System.Diagnostics;
using System.Runtime;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Sampling;

/// <summary>
/// The time that a search has had. It stands still while code is compiled and tiles are loaded, so that the first route of a
/// process gets as much searching as the hundredth. For one thread.
/// </summary>
/// <param name="limit">In seconds; infinite if there is none.</param>
internal sealed class SearchClock(SurfaceGraph graph, double limit, CancellationToken cancellation)
{
    private readonly HashSet<int> loaded = [];
    private readonly long began = Stopwatch.GetTimestamp();
    private TimeSpan excused = -JitInfo.GetCompilationTime(currentThread: true);

    public bool IsLimited => double.IsFinite(limit);

    public double SecondsLeft => limit - Running.TotalSeconds;

    private TimeSpan Running => Stopwatch.GetElapsedTime(began) - JitInfo.GetCompilationTime(currentThread: true) - excused;

    /// <summary>
    /// Whether no more than so many seconds are left. Searches ask often, so this is where they are cancelled too.
    /// </summary>
    public bool HasRunDown(double to = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        return IsLimited && SecondsLeft <= to;
    }

    public void Load(Box area)
    {
        if (!IsLimited)
            return;
        foreach (var tile in graph.Layout.Overlapping(area))
        {
            if (!loaded.Add(tile))
                continue;
            cancellation.ThrowIfCancellationRequested();
            var before = Running;
            _ = graph.Grounds[tile];
            excused += Running - before;
        }
    }
}
