using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Graph;

/// <summary>Chooses tiles by quartering the world until each square is small enough, in size and in points.</summary>
/// <param name="widestLevel">The level of the largest tile.</param>
/// <param name="overhang">How many millimetres beside the points still need a tile.</param>
internal sealed class Tiling(int widestLevel, long overhang)
{
    public const int NarrowestLevel = 10;

    private const int MostTiles = 2_000_000;

    private readonly List<Square> tiles = [];

    public static Square[] Cover(ScatteredSurvey survey, int widestLevel, long overhang = 0)
    {
        var tiling = new Tiling(widestLevel, overhang);
        var blocks = Enumerable.Range(0, survey.Manifest.Runs.Length).SelectMany(run => survey.Index(run).Blocks).ToArray();
        tiling.Divide(Square.World, blocks);
        return [.. tiling.tiles];
    }

    /// <summary>Reorders the blocks, so that no level needs a copy of them.</summary>
    private void Divide(Square square, Span<PointBlock> candidates)
    {
        var (box, reach, count, points) = (square.Box, square.Box.Grown(overhang), 0, 0.0);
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

        if (square.Level > widestLevel || (points > TileLayout.MostPoints && square.Level > NarrowestLevel))
        {
            for (var quarter = 0; quarter < 4; quarter++)
                Divide(square.Quarter(quarter), candidates[..count]);
        }
        else if (tiles.Count < MostTiles)
        {
            tiles.Add(square);
        }
        else
        {
            throw new BadInputException($"The survey would need more than {MostTiles:N0} tiles. Give a larger --tile-size.");
        }
    }
}
