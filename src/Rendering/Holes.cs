using System.Numerics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Rendering;

/// <summary>
/// A tile keeps nothing of the inside of a building or a lake, so each place there takes the cover of the nearest hazard on
/// its rim. A solid spreads only while most hazards nearby are solids too. Otherwise a tree beside a gap would paint a stripe.
/// </summary>
internal sealed class Holes
{
    private const double FewestCellsAcross = 128;

    /// <summary>Hazards on the rim vote from up to this many times as far away as the nearest.</summary>
    private const int VotingRange = 2;

    private readonly Raster<Vector4> colours;

    /// <summary>The votes for solid, water, unseen and vegetation, in each cell and all those to its south and west.</summary>
    private readonly Raster<Vector4> votes;

    /// <param name="surveyed">The part of the tile that the survey covers, from the tile's corner.</param>
    public Holes(Scenery scenery, Box surveyed)
    {
        var side = Math.Max(surveyed.MaxX - surveyed.MinX, surveyed.MaxY - surveyed.MinY) + 1;
        var level = (int)Math.Log2(Math.Max(side / FewestCellsAcross, 1));
        (colours, votes) = (new(surveyed, level), new(surveyed, level));

        var isReached = new Raster<bool>(surveyed, level);
        Queue<(int Column, int Row, int Steps, Cover Cover)> open = [];
        (int Column, int Row) Reach(int column, int row, int steps, Cover cover)
        {
            (column, row) = (Math.Clamp(column, 0, colours.Columns - 1), Math.Clamp(row, 0, colours.Rows - 1));
            if (!isReached[column, row])
                open.Enqueue((column, row, steps, cover));
            isReached[column, row] = true;
            return (column, row);
        }

        foreach (var hazard in scenery.Rims)
        {
            var place = Vector2.Round(colours.Locate(hazard.X, hazard.Y));
            var (column, row) = Reach((int)place.X, (int)place.Y, 0, Covers.Of(hazard));
            votes[column, row] += VoteOf(Covers.Of(hazard));
        }
        Accumulate();
        while (open.TryDequeue(out var cell))
        {
            var cover = cell.Cover == Cover.Solid ? Winner(cell.Column, cell.Row, VotingRange * cell.Steps) : cell.Cover;
            colours[cell.Column, cell.Row] = Palette.Of(cover);
            if (cell.Steps * colours.Side >= scenery.RimReach)
                continue;
            foreach (var (east, north) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 0), (0, 1), (0, -1)])
                Reach(cell.Column + east, cell.Row + north, cell.Steps + 1, cover);
        }
    }

    /// <summary>From the tile's corner.</summary>
    public Vector4 ColourAt(long x, long y) => colours.Sample(x, y, static colour => colour).Over(Palette.Of(Cover.Unseen));

    private static Vector4 VoteOf(Cover cover) => cover switch
    {
        Cover.Water => Vector4.UnitY,
        Cover.Unseen => Vector4.UnitZ,
        Cover.Vegetation => Vector4.UnitW,
        _ => Vector4.UnitX,
    };

    private void Accumulate()
    {
        for (var row = 0; row < votes.Rows; row++)
        {
            for (var column = 0; column < votes.Columns; column++)
                votes[column, row] += VotesUpTo(column - 1, row) + VotesUpTo(column, row - 1) - VotesUpTo(column - 1, row - 1);
        }
    }

    private Vector4 VotesUpTo(int column, int row) => column < 0 || row < 0 ? default : votes[column, row];

    private Cover Winner(int column, int row, int range)
    {
        var (left, bottom, right, top) = votes.Around(new(column, row), range);
        Vector4 Below(int edge) => VotesUpTo(right, edge) - VotesUpTo(left - 1, edge);
        var cast = Below(top) - Below(bottom - 1);
        return cast.X > Math.Max(cast.Y, Math.Max(cast.Z, cast.W)) ? Cover.Solid
            : cast.W > Math.Max(cast.Y, cast.Z) ? Cover.Vegetation
            : cast.Y > cast.Z ? Cover.Water
            : Cover.Unseen;
    }
}
