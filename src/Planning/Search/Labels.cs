using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Graph;

namespace NavCluster.Planning.Search;

/// <summary>
/// What a search knows of each vertex, in pages that appear as it reaches them. Pages behind the frontier are compacted to
/// the predecessor of each vertex. So a settled vertex takes four bytes, and a search can cover a graph larger than memory.
/// </summary>
internal sealed class Labels(PagedGraph graph, Corridor? corridor)
{
    /// <summary>For a vertex that was not settled when its page was compacted.</summary>
    private const int NoPredecessor = int.MinValue;

    private readonly TileLabels?[] tiles = new TileLabels?[graph.Layout.Count];
    private readonly List<(int Tile, int Block)> inUse = [];
    private readonly NodeColumns columns = new();
    private int pagesLeft;

    /// <summary>By block of nodes. Where one is null, ask <see cref="PageOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Page?[] PagesOf(int tile) => (tiles[tile] ?? Enter(tile)).Pages;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Page PageOf(int tile, int node) => PagesOf(tile)[(uint)node / Page.Size] ?? Open(tile, node / Page.Size);

    /// <summary>Null unless the vertex is settled.</summary>
    public int? PredecessorOf(Vertex vertex)
    {
        var ((tile, node), sense) = vertex;
        if (tiles[tile]?.Pages[node / Page.Size] is { } page)
            return sense < page.Senses && page[node, sense].Cost == Label.Settled ? page[node, sense].Predecessor : null;
        var predecessors = tiles[tile]?.Predecessors[node / Page.Size] ?? [];
        var at = sense * Page.Size + node % Page.Size;
        return at < predecessors.Length && predecessors[at] != NoPredecessor ? predecessors[at] : null;
    }

    /// <summary>Compacts pages if there are more than so many. None may be held across this call.</summary>
    public void Compact(int pagesKept)
    {
        if (inUse.Count < Math.Max(pagesKept, 2 * pagesLeft))
            return;
        inUse.RemoveAll(place => TryCompact(tiles[place.Tile]!, place.Block));
        pagesLeft = inUse.Count;
    }

    /// <summary>Forgets everything, so that the next search can have its pages.</summary>
    public void Recycle()
    {
        foreach (var (tile, block) in inUse)
            tiles[tile]!.Pages[block]!.Recycle();
        inUse.Clear();
        Array.Clear(tiles);
    }

    private static bool TryCompact(TileLabels known, int block)
    {
        var page = known.Pages[block]!;
        if (page.HasOpenVertices)
            return false;
        var predecessors = known.Predecessors[block] = new int[page.Senses * Page.Size];
        for (var at = 0; at < predecessors.Length; at++)
        {
            var label = page[at, at / Page.Size];
            predecessors[at] = label.Cost == Label.Settled ? label.Predecessor : NoPredecessor;
        }
        page.Recycle();
        known.Pages[block] = null;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TileLabels Enter(int tile)
    {
        var blocks = graph.Tiles[tile].Nodes / Page.Size + 1;
        var linked = new ulong[blocks];
        foreach (var node in graph.Outlines[tile].LinkedNodes)
            linked[node / Page.Size] |= 1UL << node;
        return tiles[tile] = new(new Page?[blocks], new int[]?[blocks], linked);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Page Open(int number, int block)
    {
        var (tile, known) = (graph.Tiles[number], tiles[number]!);
        var page = known.Pages[block] = Page.Take();
        inUse.Add((number, block));
        var count = tile.Unpack(block, columns);
        page.Fill(columns, count, known.Linked[block], graph.HasPassages);
        if (corridor is not null)
            BarOutside(corridor.PatchesOf(number), tile, block * Page.Size, count, page);

        var predecessors = known.Predecessors[block] ?? [];
        for (var at = 0; at < predecessors.Length; at++)
        {
            if (predecessors[at] != NoPredecessor)
                (page[at, at / Page.Size].Cost, page[at, at / Page.Size].Predecessor) = (Label.Settled, predecessors[at]);
        }
        return page;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BarOutside(bool[] allowed, GraphTile tile, int firstNode, int count, Page page)
    {
        Span<int> patches = stackalloc int[Page.Size];
        tile.ReadPatches(firstNode, patches[..count]);
        for (var node = 0; node < count; node++)
        {
            if (patches[node] >= allowed.Length || !allowed[patches[node]])
                page[node].Cost = Label.Barred;
        }
    }

    /// <param name="Predecessors">Of the pages that were compacted: the first sense of each node, and then the second.</param>
    /// <param name="Linked">A bit for each node that has edges into other tiles.</param>
    private sealed record TileLabels(Page?[] Pages, int[]?[] Predecessors, ulong[] Linked);
}
