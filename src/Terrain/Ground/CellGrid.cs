using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Ground;

/// <summary>The lowest point in each whole square metre of the world, within an area.</summary>
internal sealed class CellGrid
{
    /// <summary>In millimetres.</summary>
    public const int CellSize = (int)Point.PerMetre;

    public const int Empty = int.MaxValue;

    // Empty cells all round, so that no window needs to test for the edge, and the edge is like any other gap.
    private const int Margin = 32;
    private const long MaxCells = 1 << 25;

    private readonly int minX, minY, maxX, maxY;
    private readonly long cornerX, cornerY;

    public CellGrid(long originX, long originY, int minX, int minY, int maxX, int maxY)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minX, maxX);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minY, maxY);
        (this.minX, this.minY, this.maxX, this.maxY) = (minX, minY, maxX, maxY);
        (cornerX, cornerY) = (Corner(originX, minX), Corner(originY, minY));
        var (columns, rows) = ((maxX - cornerX) / CellSize + 1 + Margin, (maxY - cornerY) / CellSize + 1 + Margin);
        if (columns * rows > MaxCells)
            throw new ArgumentException($"{columns} m by {rows} m is too much to find ground in at once. Pass it in tiles.");

        Width = (int)columns;
        (Lowest, OffsetX, OffsetY) = (new int[columns * rows], new float[columns * rows], new float[columns * rows]);
        Array.Fill(Lowest, Empty);
    }

    public int Width { get; }

    public int[] Lowest { get; }

    /// <summary>Metres from each cell's centre to its lowest point. On a slope, the centre itself would be far off.</summary>
    public float[] OffsetX { get; }

    public float[] OffsetY { get; }

    public void Add(int x, int y, int z)
    {
        if (!TryLocate(x, y, out var cell, out var offsetX, out var offsetY) || z > Lowest[cell])
            return;
        // Ties go to the lower position, so that the order of the points does not matter.
        if (z < Lowest[cell] || offsetX < OffsetX[cell] || (offsetX == OffsetX[cell] && offsetY < OffsetY[cell]))
            (Lowest[cell], OffsetX[cell], OffsetY[cell]) = (z, offsetX, offsetY);
    }

    public bool TryLocate(int x, int y, out int cell, out float offsetX, out float offsetY)
    {
        var (column, east) = Math.DivRem(x - cornerX, CellSize);
        var (row, north) = Math.DivRem(y - cornerY, CellSize);
        (cell, offsetX, offsetY) = ((int)(row * Width + column), east * (1f / CellSize) - 0.5f, north * (1f / CellSize) - 0.5f);
        return x >= minX && x <= maxX && y >= minY && y <= maxY;
    }

    private static long Corner(long origin, int min) =>
        min - ((origin + min) % CellSize + CellSize) % CellSize - Margin * CellSize;
}
