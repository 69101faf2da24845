namespace NavCluster.Seed;

/// <summary>
/// Threads set aside for long computations, which take their turns in order. On the actors' own threads such work would
/// starve the heartbeats, and an actor that waited for it could neither cancel it nor recognise a repeated order.
/// </summary>
public sealed class HeavyDispatcher : TaskScheduler, IDisposable
{
    private readonly Queue<Task> waiting = new();
    private bool disposed;

    public HeavyDispatcher(string name, int threads)
    {
        for (var number = 0; number < threads; number++)
            new Thread(Work) { Name = $"{name}-{number}", IsBackground = true }.Start();
    }

    public Task<T> Run<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.HideScheduler, this);

    /// <summary>Lets the threads end once nothing is waiting.</summary>
    public void Dispose()
    {
        lock (waiting)
        {
            disposed = true;
            Monitor.PulseAll(waiting);
        }
    }

    protected override void QueueTask(Task task)
    {
        lock (waiting)
        {
            waiting.Enqueue(task);
            Monitor.Pulse(waiting);
        }
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task> GetScheduledTasks()
    {
        lock (waiting)
            return [.. waiting];
    }

    private void Work()
    {
        while (Next() is { } task)
            TryExecuteTask(task);
    }

    private Task? Next()
    {
        lock (waiting)
        {
            while (waiting.Count == 0 && !disposed)
                Monitor.Wait(waiting);
            return waiting.TryDequeue(out var task) ? task : null;
        }
    }
}
