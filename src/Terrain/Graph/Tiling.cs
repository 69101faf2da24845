using NavCluster.Errors;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Graph;

/// <summary>Chooses tiles by quartering the world until each square is small enough, in size and in points.</summary>
/// <param name="MaxLevel">The level of the largest tile.</param>
/// <param name="MinSplitLevel">The level at which a tile is no longer quartered for its number of points.</param>
/// <param name="Overhang">How many millimetres beside the points still need a tile.</param>
public sealed record Tiling(int MaxLevel, int MinSplitLevel, int MaxPoints, long Overhang)
{
    /// <summary>Tiles of 8 km, which keeps the coordinates within a tile far inside 32 bits.</summary>
    public const int LargestTileLevel = 23;

    /// <summary>Tiles of 1 m, the smallest of a graph.</summary>
    public const int SmallestTileLevel = 10;

    private const int MaxTiles = 2_000_000;

    public Square[] Cover(ScatteredSurvey survey)
    {
        List<Square> tiles = [];
        var blocks = Enumerable.Range(0, survey.Manifest.Runs.Length).SelectMany(run => survey.Index(run).Blocks);
        Divide(Square.World, blocks.ToArray(), tiles);
        return [.. tiles];
    }

    /// <summary>Reorders the blocks, so that no level needs a copy of them.</summary>
    private void Divide(Square square, Span<PointBlock> candidates, List<Square> tiles)
    {
        var (box, reach, count, points) = (square.Box, square.Box.Grown(Overhang), 0, 0.0);
        foreach (ref var block in candidates)
        {
            if (!block.Box.Overlaps(reach))
                continue;
            points += block.ShareOf(box);
            (candidates[count], block) = (block, candidates[count]);
            count++;
        }
        if (count == 0)
            return;

        if (square.Level > MaxLevel || (points > MaxPoints && square.Level > MinSplitLevel))
        {
            for (var quarter = 0; quarter < 4; quarter++)
                Divide(square.Quarter(quarter), candidates[..count], tiles);
        }
        else if (tiles.Count < MaxTiles)
        {
            tiles.Add(square);
        }
        else
        {
            throw new BadInputException($"The survey would need more than {MaxTiles:N0} tiles. Give a larger `tileSize`.");
        }
    }
}
