using System.Numerics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Pictures;

/// <summary>
/// A tile keeps nothing of the inside of a building or a lake, so each place there takes the cause of the nearest fence. An
/// obstacle spreads only while it wins the vote of the fences about, or each tree beside a gap would be a stripe across it.
/// </summary>
internal sealed class Holes
{
    private const double FewestCellsAcross = 128;

    /// <summary>Fences vote from up to this many times as far away as the nearest.</summary>
    private const int VotingRange = 2;

    private readonly Raster<Vector4> colours;

    /// <summary>The votes for obstacle, water and no data, in each cell and all those to its south and west.</summary>
    private readonly Raster<Vector3> votes;

    /// <param name="surveyed">The part of the tile that the survey covers, from the tile's corner.</param>
    public Holes(Scenery scenery, Box surveyed)
    {
        var side = Math.Max(surveyed.MaxX - surveyed.MinX, surveyed.MaxY - surveyed.MinY) + 1;
        var level = (int)Math.Log2(Math.Max(side / FewestCellsAcross, 1));
        (colours, votes) = (new(surveyed, level), new(surveyed, level));

        var isReached = new Raster<bool>(surveyed, level);
        Queue<(int Column, int Row, int Steps, Cause Cause)> open = [];
        (int Column, int Row) Reach(int column, int row, int steps, Cause cause)
        {
            (column, row) = (Math.Clamp(column, 0, colours.Columns - 1), Math.Clamp(row, 0, colours.Rows - 1));
            if (!isReached[column, row])
                open.Enqueue((column, row, steps, cause));
            isReached[column, row] = true;
            return (column, row);
        }

        foreach (var fence in scenery.Fences)
        {
            var place = Vector2.Round(colours.Locate(fence.X, fence.Y));
            var (column, row) = Reach((int)place.X, (int)place.Y, 0, fence.Cause);
            votes[column, row] += VoteOf(fence.Cause);
        }
        Accumulate();
        while (open.TryDequeue(out var cell))
        {
            var cause = cell.Cause == Cause.Obstacle ? Winner(cell.Column, cell.Row, VotingRange * cell.Steps) : cell.Cause;
            colours[cell.Column, cell.Row] = Palette.Of(cause);
            if (cell.Steps * colours.Side >= scenery.FenceReach)
                continue;
            foreach (var (east, north) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 0), (0, 1), (0, -1)])
                Reach(cell.Column + east, cell.Row + north, cell.Steps + 1, cause);
        }
    }

    /// <summary>From the tile's corner.</summary>
    public Vector4 ColourAt(long x, long y) => colours.Sample(x, y, static colour => colour).Over(Palette.Of(Cause.NoData));

    private static Vector3 VoteOf(Cause cause) => cause switch
    {
        Cause.Water => Vector3.UnitY,
        Cause.NoData => Vector3.UnitZ,
        _ => Vector3.UnitX,
    };

    private void Accumulate()
    {
        for (var row = 0; row < votes.Rows; row++)
        {
            for (var column = 0; column < votes.Columns; column++)
                votes[column, row] += VotesUpTo(column - 1, row) + VotesUpTo(column, row - 1) - VotesUpTo(column - 1, row - 1);
        }
    }

    private Vector3 VotesUpTo(int column, int row) => column < 0 || row < 0 ? default : votes[column, row];

    private Cause Winner(int column, int row, int range)
    {
        var (left, bottom, right, top) = votes.Around(new(column, row), range);
        Vector3 Below(int edge) => VotesUpTo(right, edge) - VotesUpTo(left - 1, edge);
        var cast = Below(top) - Below(bottom - 1);
        return cast.X > Math.Max(cast.Y, cast.Z) ? Cause.Obstacle : cast.Y > cast.Z ? Cause.Water : Cause.NoData;
    }
}
