using System.Runtime.CompilerServices;

namespace NavCluster.Planning.Paging;

/// <summary>One kind of item for every tile of a graph, loaded on demand and once however many searches ask.</summary>
/// <param name="expect">Tells the store that an item will soon be loaded.</param>
public sealed class CachedTiles<T>(
    TileCache cache, string graphId, int tiles, Action<int> expect, Func<int, T> load, Func<T, int> bytesOf)
    where T : class
{
    /// <summary>Bounds what is fetched in vain when a search ends early.</summary>
    private const int MaxExpected = 512;

    private readonly TileCache.Slot?[] slots = new TileCache.Slot?[tiles];

    public T this[int tile]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (slots[tile] is not { Content: { } content } slot)
                return Load(tile);
            // Writing only on change keeps searches on other cores from fighting over the cache line.
            if (!slot.Used)
                slot.Used = true;
            return Unsafe.As<T>(content);
        }
    }

    /// <summary>For a single use: an item that is not here is read without pushing others out of the cache.</summary>
    public T Borrow(int tile) => slots[tile]?.Content as T ?? load(tile);

    public bool Lacks(int tile) => slots[tile]?.Content is null;

    public void Expect(int tile)
    {
        if (Lacks(tile))
            expect(tile);
    }

    /// <summary>For a <see cref="Prefetcher"/>. Each batch is asked for at once, so a slow disk delays it only once.</summary>
    public IEnumerable<Func<int>> LoadsOf(IEnumerable<int> wanted)
    {
        foreach (var batch in wanted.Where(Lacks).Chunk(MaxExpected))
        {
            yield return () =>
            {
                Array.ForEach(batch, Expect);
                return 0;
            };
            foreach (var tile in batch)
                yield return () => bytesOf(this[tile]);
        }
    }

    /// <summary>True only the first time that a tile is wanted.</summary>
    public bool NoteDemand(int tile) => Interlocked.CompareExchange(ref slots[tile], new(graphId), null) is null;

    private T Load(int tile)
    {
        NoteDemand(tile);
        var slot = slots[tile]!;
        lock (slot)
        {
            if (slot.Content is T loaded)
                return loaded;
            var item = load(tile);
            cache.Admit(slot, item, bytesOf(item));
            return item;
        }
    }
}
