using NavCluster.Terrain.Graph;

namespace NavCluster.Planning.Paging;

/// <summary>A graph of the points model.</summary>
internal sealed class PointsGraph : PagedGraph
{
    public PointsGraph(StoredTiles stored, TileCache cache) : base(stored, cache, hasPassages: false)
    {
    }

    private PointsGraph(PointsGraph whole, CachedTiles<GraphTile> tiles)
        : base(whole.Stored, whole.Cache, hasPassages: false, tiles, whole.Outlines)
    {
    }

    /// <summary>
    /// A long route uses a tenth of each tile and seldom comes again. So of a tile that is wanted for the first time, the view
    /// keeps only an excerpt, in a cache of its own.
    /// </summary>
    private protected override (PagedGraph, IEnumerable<Func<int>>) ViewOf(int[] tiles, Func<int, bool[]> patchesOf)
    {
        GraphTile Load(int tile) => Tiles.NoteDemand(tile) ? Stored.LoadExcerpt(tile, patchesOf(tile)) : Tiles[tile];
        var excerpts = new CachedTiles<GraphTile>(
            new(Cache.Capacity / 2), Manifest.Summary.Id, Layout.Count, Stored.ExpectTile, Load, tile => tile.Bytes);
        return (new PointsGraph(this, excerpts), excerpts.LoadsOf(tiles.Where(Tiles.Lacks)));
    }
}
