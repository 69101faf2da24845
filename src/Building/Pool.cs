using System.Collections.Concurrent;

namespace NavCluster.Building;

/// <summary>Lends large working sets, so that there are only as many as there are steps at work.</summary>
internal sealed class Pool<T>(Func<T> create)
{
    private readonly ConcurrentStack<T> idle = new();

    /// <summary>One that fails is dropped, since it may be left in any state.</summary>
    public void Use(Action<T> work)
    {
        var item = idle.TryPop(out var used) ? used : create();
        work(item);
        idle.Push(item);
    }

    public void Clear() => idle.Clear();
}
