using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
        ref var top = ref MemoryMarshal.GetArrayDataReference(heap);
        nint hole = 1, size = count;
        for (nint child = 2; child <= size; child = 2 * hole)
        {
            child += (nint)((Unsafe.Add(ref top, child + 1).Key - Unsafe.Add(ref top, child).Key) >>> 63);
            Unsafe.Add(ref top, hole) = Unsafe.Add(ref top, child);
            hole = child;
        }
        Raise(hole, last);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(nint hole, Entry entry)
    {
        ref var top = ref MemoryMarshal.GetArrayDataReference(entries);
        for (; hole > 1 && Unsafe.Add(ref top, hole >> 1).Key > entry.Key; hole >>= 1)
            Unsafe.Add(ref top, hole) = Unsafe.Add(ref top, hole >> 1);
        Unsafe.Add(ref top, hole) = entry;
    }

    private readonly record struct Entry(long Key, int Tile, int Item);
}
