using System.Collections.Concurrent;

namespace NavCluster.Planning.Paging;

/// <summary>
/// Loads what a search is about to need, in order. Its threads are its own, as they wait for the store and would starve a pool.
/// </summary>
internal sealed class Prefetcher
{
    private static readonly int Threads = Math.Clamp(Environment.ProcessorCount, 2, 8);

    private readonly ConcurrentQueue<Func<int>> waiting;
    private readonly CancellationToken cancellation;
    private long room;

    /// <summary>It stops at half the cache, so as not to drop what it has loaded.</summary>
    /// <param name="loads">Each returns the bytes that it has put in the cache.</param>
    public Prefetcher(IEnumerable<Func<int>> loads, TileCache cache, CancellationToken cancellation) =>
        (waiting, room, this.cancellation) = (new(loads), cache.Capacity / 2, cancellation);

    public Prefetcher Start()
    {
        // A failure here can go unseen: the search meets it again when it loads that item itself.
        for (var left = Math.Min(Threads, waiting.Count); left > 0; left--)
            _ = Task.Factory.StartNew(Load, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return this;
    }

    public void Stop() => waiting.Clear();

    private void Load()
    {
        while (Volatile.Read(ref room) > 0 && !cancellation.IsCancellationRequested && waiting.TryDequeue(out var load))
            Interlocked.Add(ref room, -load());
    }
}
