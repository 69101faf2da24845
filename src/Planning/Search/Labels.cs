using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Graph;

namespace NavCluster.Planning.Search;

/// <summary>
/// What a search knows of each vertex, in pages that appear as it reaches them. Pages far behind the frontier are put away,
/// all but the way to each vertex. So a settled vertex takes four bytes, and a search can cover a graph larger than memory.
/// </summary>
/// <param name="senseBits">1 where a node has two vertices, and else 0.</param>
internal sealed class Labels(PagedGraph graph, Corridor? corridor, int senseBits)
{
    private const int FewestPagesToTidy = 4096;

    private readonly TileLabels?[] tiles = new TileLabels?[graph.Layout.Count];
    private readonly List<(int Tile, int Block)> inUse = [];
    private readonly Stack<Page> idle = new();
    private int tidyAt = FewestPagesToTidy;

    /// <summary>By block of nodes. Where one is null, ask <see cref="PageOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Page?[] PagesOf(int tile) => (tiles[tile] ?? Enter(tile)).Pages;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Page PageOf(int tile, int node) => PagesOf(tile)[(uint)node / NodeBlock.Size] ?? Open(tile, node / NodeBlock.Size);

    public bool IsSettled(int tile, int vertex) => (EntryOf(tile, vertex) & Page.SettledBit) != 0;

    /// <summary>How a settled vertex was reached, as given to <see cref="Page.Improve"/>.</summary>
    public int WayTo(int tile, int vertex) => EntryOf(tile, vertex) >> 1;

    /// <summary>Puts pages away if there are many. None may be held across this call.</summary>
    public void Tidy()
    {
        if (inUse.Count < tidyAt)
            return;
        inUse.RemoveAll(place =>
        {
            ref var page = ref tiles[place.Tile]!.Pages[place.Block];
            if (page!.OpenVertices > 0)
                return false;
            idle.Push(page);
            page = null;
            return true;
        });
        tidyAt = Math.Max(FewestPagesToTidy, 2 * inUse.Count);
    }

    private int EntryOf(int tile, int vertex) =>
        tiles[tile]?.Ways[(vertex >> senseBits) / NodeBlock.Size] is { } ways ? ways[vertex & (ways.Length - 1)] : 0;

    private TileLabels Enter(int tile)
    {
        var blocks = graph.Tiles[tile].Nodes / NodeBlock.Size + 1;
        var linked = new ulong[blocks];
        foreach (var node in graph.Outlines[tile].LinkedNodes)
            linked[node / NodeBlock.Size] |= 1UL << node;
        return tiles[tile] = new(new Page?[blocks], new int[]?[blocks], linked);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Page Open(int number, int block)
    {
        var (tile, known) = (graph.Tiles[number], tiles[number]!);
        var page = known.Pages[block] = idle.TryPop(out var used) ? used : new(senseBits);
        inUse.Add((number, block));
        page.Begin(known.Ways[block] ??= new int[NodeBlock.Size << senseBits], known.Linked[block]);
        var count = tile.Unpack(block, ref page.Nodes);
        if (corridor is null)
            return page;

        Span<int> patches = stackalloc int[NodeBlock.Size];
        tile.ReadPatches(block * NodeBlock.Size, patches[..count]);
        var allowed = corridor.PatchesOf(number);
        for (var node = 0; node < count; node++)
        {
            if (patches[node] >= allowed.Length || !allowed[patches[node]])
                page.Bar(node);
        }
        return page;
    }

    /// <param name="Linked">A bit for each node that has edges into other tiles.</param>
    private sealed record TileLabels(Page?[] Pages, int[]?[] Ways, ulong[] Linked);
}
