using System.Numerics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Pictures;

/// <summary>
/// A tile keeps nothing of the inside of a building or a lake, so each place there takes the cause of the nearest fence.
/// </summary>
internal sealed class Holes
{
    private const double FewestCellsAcross = 128;

    private readonly Raster<Vector4> colours;

    /// <param name="surveyed">The part of the tile that the survey covers, from the tile's corner.</param>
    public Holes(Scenery scenery, Box surveyed)
    {
        var side = Math.Max(surveyed.MaxX - surveyed.MinX, surveyed.MaxY - surveyed.MinY) + 1;
        colours = new(surveyed, (int)Math.Log2(Math.Max(side / FewestCellsAcross, 1)));
        Queue<(int Column, int Row, int Steps)> open = [];
        void Claim(int column, int row, Vector4 colour, int steps)
        {
            (column, row) = (Math.Clamp(column, 0, colours.Columns - 1), Math.Clamp(row, 0, colours.Rows - 1));
            if (colours[column, row].W > 0)
                return;
            colours[column, row] = colour;
            open.Enqueue((column, row, steps));
        }

        foreach (var fence in scenery.Fences)
        {
            var place = Vector2.Round(colours.Locate(fence.X, fence.Y));
            Claim((int)place.X, (int)place.Y, Palette.Of(fence.Cause), 0);
        }
        while (open.TryDequeue(out var cell) && cell.Steps * colours.Side < scenery.FenceReach)
        {
            foreach (var (east, north) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 0), (0, 1), (0, -1)])
                Claim(cell.Column + east, cell.Row + north, colours[cell.Column, cell.Row], cell.Steps + 1);
        }
    }

    /// <summary>From the tile's corner.</summary>
    public Vector4 ColourAt(long x, long y) => colours.Sample(x, y, static colour => colour).Over(Palette.Of(Cause.NoData));
}
