using System.Runtime.CompilerServices;

namespace NavCluster.Planning.Search;

/// <summary>
/// A binary heap of things in tiles, least estimate first. It sifts without branching on keys, which is where
/// <see cref="PriorityQueue{TElement, TPriority}"/> spends most of a search.
/// </summary>
internal sealed class Frontier
{
    private Entry[] entries = new Entry[1024];
    private int count;

    public void Clear() => count = 0;

    /// <param name="estimate">Not negative, so that its bits sort as it does.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double estimate, int tile, int item)
    {
        if (++count + 1 == entries.Length)
            Array.Resize(ref entries, entries.Length * 2);
        Raise(count, new(BitConverter.DoubleToInt64Bits(estimate), tile, item));
    }

    /// <summary>Gives every entry a new estimate, and drops those that get none.</summary>
    public void Revise(Func<int, int, double?> estimate)
    {
        var old = entries[1..(count + 1)];
        Clear();
        foreach (var (_, tile, item) in old)
        {
            if (estimate(tile, item) is { } revised)
                Push(revised, tile, item);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPop(out int tile, out int item)
    {
        var heap = entries;
        (tile, item) = (heap[1].Tile, heap[1].Item);
        if (count == 0)
            return false;

        // The hole sinks to the bottom, and the last entry rises from there: it rarely has far to go.
        var last = heap[count];
        heap[count--] = new(long.MaxValue, 0, 0);
        var hole = 1;
        for (var child = 2; child <= count; child = 2 * hole)
        {
            child += (int)((heap[child + 1].Key - heap[child].Key) >>> 63);
            heap[hole] = heap[child];
            hole = child;
        }
        Raise(hole, last);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(int hole, Entry entry)
    {
        var heap = entries;
        for (; hole > 1 && heap[hole >> 1].Key > entry.Key; hole >>= 1)
            heap[hole] = heap[hole >> 1];
        heap[hole] = entry;
    }

    private readonly record struct Entry(long Key, int Tile, int Item);
}
