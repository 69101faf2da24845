using System.Numerics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Rendering;

/// <summary>
/// The cells of one level of the quadtree that cover an area. Columns count from the west, and rows from the south.
/// </summary>
internal sealed class Raster<T> where T : struct
{
    private readonly T[] cells;

    public Raster(Box area, int level)
    {
        (Level, West, South) = (level, area.MinX >> level << level, area.MinY >> level << level);
        (Columns, Rows) = ((int)((area.MaxX - West) >> level) + 1, (int)((area.MaxY - South) >> level) + 1);
        cells = new T[Columns * Rows];
    }

    public int Level { get; }

    public long West { get; }

    public long South { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>Of a cell, in millimetres.</summary>
    public long Side => 1L << Level;

    public Box Box => new(West, South, West + Columns * Side - 1, South + Rows * Side - 1);

    public ref T this[int column, int row] => ref cells[row * Columns + column];

    /// <summary>The cell that holds a place.</summary>
    public ref T At(long x, long y) => ref this[(int)((x - West) >> Level), (int)((y - South) >> Level)];

    public Raster<TOther> Select<TOther>(Func<T, TOther> convert) where TOther : struct
    {
        var converted = new Raster<TOther>(Box, Level);
        for (var cell = 0; cell < cells.Length; cell++)
            converted.cells[cell] = convert(cells[cell]);
        return converted;
    }

    public (long X, long Y) CentreOf(int column, int row) => (West + column * Side + Side / 2, South + row * Side + Side / 2);

    /// <summary>A place in cells, whose centres are the whole numbers.</summary>
    public Vector2 Locate(double x, double y) => new((float)((x - West) / Side - 0.5), (float)((y - South) / Side - 0.5));

    /// <summary>The first and last cells with centres in a square about a place, which is given in cells.</summary>
    public (int Left, int Bottom, int Right, int Top) Around(Vector2 place, float radius) => (
        Math.Max((int)MathF.Ceiling(place.X - radius), 0), Math.Max((int)MathF.Ceiling(place.Y - radius), 0),
        Math.Min((int)MathF.Floor(place.X + radius), Columns - 1), Math.Min((int)MathF.Floor(place.Y + radius), Rows - 1));

    /// <summary>Interpolates between the four cells about a place.</summary>
    public Vector4 Sample(double x, double y, Func<T, Vector4> value)
    {
        var place = Vector2.Clamp(Locate(x, y), Vector2.Zero, new(Columns - 1, Rows - 1));
        var (left, bottom) = ((int)place.X, (int)place.Y);
        var (right, top) = (Math.Min(left + 1, Columns - 1), Math.Min(bottom + 1, Rows - 1));
        return Vector4.Lerp(
            Vector4.Lerp(value(this[left, bottom]), value(this[right, bottom]), place.X - left),
            Vector4.Lerp(value(this[left, top]), value(this[right, top]), place.X - left),
            place.Y - bottom);
    }
}

internal static class Rasters
{
    /// <summary>Each pixel of the part counts by the share of a cell that it covers.</summary>
    public static void Add(this Raster<Vector4> whole, Raster<Pixel> part, float opacity = 1)
    {
        var (shared, level) = (part.Box.Intersection(whole.Box), Math.Min(part.Level, whole.Level));
        var share = MathF.ScaleB(opacity, 2 * (level - whole.Level));
        for (var y = shared.MinY; y <= shared.MaxY; y += 1L << level)
        {
            for (var x = shared.MinX; x <= shared.MaxX; x += 1L << level)
                whole.At(x, y) += share * part.At(x, y).ToColour();
        }
    }
}
