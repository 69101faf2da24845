using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Geometry;

/// <summary>Something with a place in plan, in millimetres from its tile's corner.</summary>
internal interface IPlaced
{
    int X { get; }

    int Y { get; }
}

/// <summary>Items sorted into square cells, row by row, so that those near a place are a few unbroken runs.</summary>
internal sealed class Grid<T> where T : unmanaged, IPlaced
{
    private readonly Buffer<T> items = new();
    private readonly Buffer<int> first = new();
    private int level, west, south, columns, rows;

    public Span<T> Items => items.Span;

    public int CellSide => 1 << level;

    public int Cells => columns * rows;

    public Span<T> InCell(int cell) => Items[first[cell]..first[cell + 1]];

    /// <summary>The items of a cell keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<T> unsorted, int cellLevel)
    {
        var extent = unsorted.IsEmpty ? default : Box.Empty;
        foreach (var item in unsorted)
            extent = extent.Union(Box.At(item.X, item.Y));
        (level, west, south) = (cellLevel, (int)extent.MinX >> cellLevel, (int)extent.MinY >> cellLevel);
        (columns, rows) = (((int)extent.MaxX >> level) - west + 1, ((int)extent.MaxY >> level) - south + 1);

        var starts = first.Reset(Cells + 2, 0);
        foreach (var item in unsorted)
            starts[CellOf(item) + 2]++;
        for (var cell = 2; cell < starts.Length; cell++)
            starts[cell] += starts[cell - 1];
        items.Clear();
        var sorted = items.Resize(unsorted.Length);
        foreach (var item in unsorted)
            sorted[starts[CellOf(item) + 1]++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Runs Near(int x, int y, int radius) => Within(x - radius, y - radius, x + radius, y + radius);

    /// <summary>Includes whole cells, and so some items beyond the rectangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Runs Within(int minX, int minY, int maxX, int maxY) =>
        new(this, Math.Max((minX >> level) - west, 0), Math.Min((maxX >> level) - west, columns - 1),
            Math.Max((minY >> level) - south, 0), Math.Min((maxY >> level) - south, rows - 1));

    private int CellOf(T item) => ((item.Y >> level) - south) * columns + (item.X >> level) - west;

    /// <summary>Enumerates ranges of <see cref="Items"/>, one for each row.</summary>
    public struct Runs(Grid<T> grid, int firstColumn, int lastColumn, int firstRow, int lastRow)
    {
        private int row = firstRow - 1;

        public readonly Range Current =>
            grid.first[row * grid.columns + firstColumn]..grid.first[row * grid.columns + lastColumn + 1];

        public readonly Runs GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => ++row <= lastRow && firstColumn <= lastColumn;
    }
}
