namespace NavCluster.Workers;

/// <summary>
/// Holds replies back while a worker has plenty to do, and lets them go together. A message that travels alone wakes threads
/// with cold caches on two nodes, which costs a tenth as much as building a tile.
/// </summary>
internal sealed class ReplyGate : IDisposable
{
    private readonly int threads;
    private readonly TimeSpan longestWait;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private TaskCompletionSource opening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int unfinished, held;

    public ReplyGate(int threads, TimeSpan longestWait)
    {
        (this.threads, this.longestWait) = (threads, longestWait);
        timer = new(_ => Open());
    }

    public void Began()
    {
        lock (gate)
            unfinished++;
    }

    /// <summary>Completes when the reply may go: once half the orders are done, so that more come in time.</summary>
    public Task Finished()
    {
        lock (gate)
        {
            var opened = opening.Task;
            if (++held >= --unfinished - threads)
                Open();
            else if (held == 1)
                timer.Change(longestWait, Timeout.InfiniteTimeSpan);
            return opened;
        }
    }

    public void Dispose() => timer.Dispose();

    private void Open()
    {
        lock (gate)
        {
            opening.SetResult();
            (opening, held) = (new(TaskCreationOptions.RunContinuationsAsynchronously), 0);
            timer.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }
}
