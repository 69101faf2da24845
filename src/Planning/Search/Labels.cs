using System.Runtime.CompilerServices;

namespace NavCluster.Planning.Search;

/// <summary>
/// What a search knows of each vertex, in pages that appear as it reaches them. Costs are kept only for pages on the
/// frontier, so a settled vertex takes four bytes, and a search can cover a graph far larger than memory.
/// </summary>
internal sealed class Labels(int tiles)
{
    public const int PageSize = 256;

    private readonly Page?[]?[] pagesOfTile = new Page?[]?[tiles];
    private readonly Stack<double[]> idleCosts = new();

    public Page?[] PagesOf(int tile, int vertices) => pagesOfTile[tile] ??= new Page?[vertices / PageSize + 1];

    public Page?[] PagesOf(int tile) => pagesOfTile[tile]!;

    public bool IsSettled(int tile, int vertex) => pagesOfTile[tile] is { } pages && MarkOf(pages, vertex) == Mark.Settled;

    /// <summary>How the vertex was reached, as given to <see cref="Improve"/>.</summary>
    public int WayTo(int tile, int vertex) => PagesOf(tile)[vertex / PageSize]!.Marks[vertex % PageSize] >> 2;

    /// <summary>Of a vertex that is open.</summary>
    public double CostOf(int tile, int vertex) => PagesOf(tile)[vertex / PageSize]!.Costs![vertex % PageSize];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mark MarkOf(Page?[] pages, int vertex) =>
        (Mark)((pages[(uint)vertex / PageSize]?.Marks[vertex & (PageSize - 1)] ?? 0) & 3);

    /// <summary>Records a way to a vertex that is not settled, unless one as cheap is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Improve(Page?[] pages, int vertex, double cost, int way)
    {
        var page = pages[(uint)vertex / PageSize] ??= new();
        var at = (int)((uint)vertex % PageSize);
        var costs = page.Costs ??= idleCosts.TryPop(out var idle) ? idle : new double[PageSize];
        if (page.Marks[at] == (int)Mark.Unseen)
            page.Open++;
        else if (costs[at] <= cost)
            return false;
        costs[at] = cost;
        page.Marks[at] = way << 2 | (int)Mark.Open;
        return true;
    }

    /// <summary>False if the vertex was settled before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Settle(Page?[] pages, int vertex, out double cost)
    {
        var page = pages[(uint)vertex / PageSize]!;
        var at = (int)((uint)vertex % PageSize);
        cost = 0;
        if ((page.Marks[at] & 3) == (int)Mark.Settled)
            return false;
        cost = page.Costs![at];
        page.Marks[at] += Mark.Settled - Mark.Open;
        if (--page.Open == 0)
        {
            idleCosts.Push(page.Costs);
            page.Costs = null;
        }
        return true;
    }

    public enum Mark
    {
        Unseen,
        Open,
        Settled,
    }

    public sealed class Page
    {
        public PageMarks Marks;
        public double[]? Costs;
        public int Open;
    }

    [InlineArray(PageSize)]
    public struct PageMarks
    {
        private int first;
    }
}
