using System.Runtime.CompilerServices;

namespace NavCluster.Terrain;

/// <summary>
/// A list that is kept from tile to tile, so that a warm worker allocates nothing per point. Unlike
/// <see cref="List{T}"/> it hands out room to write into, and does not clear it.
/// </summary>
public sealed class Buffer<T> where T : unmanaged
{
    private T[] items = [];

    public int Count { get; private set; }

    public Span<T> Span => items.AsSpan(0, Count);

    public ReadOnlyMemory<T> Memory => items.AsMemory(0, Count);

    public ref T this[int index] => ref items[index];

    /// <summary>Keeps the items that remain; new ones hold anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Resize(int count)
    {
        if (count > items.Length)
            Grow(count);
        Count = count;
        return Span;
    }

    public Span<T> Reset(int count, T value)
    {
        Clear();
        Resize(count).Fill(value);
        return Span;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int count) => Resize(Count + count)[^count..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
            Grow(Count + 1);
        items[Count++] = item;
    }

    public void Clear() => Count = 0;

    private void Grow(int count)
    {
        var larger = GC.AllocateUninitializedArray<T>(Math.Max(count + count / 8, Math.Max(16, items.Length / 2 * 3)));
        Span.CopyTo(larger);
        items = larger;
    }
}
