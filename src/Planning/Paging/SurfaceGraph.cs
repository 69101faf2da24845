using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Paging;

/// <summary>A graph of the surface model, which also has the ground and the hazards of each tile.</summary>
public sealed class SurfaceGraph : PagedGraph
{
    internal SurfaceGraph(StoredTiles stored, TileCache cache) : base(stored, cache, hasPassages: true)
    {
        Rules = new(Manifest.Summary.Settings);
        GroundMap Load(int tile) => stored.LoadGround(tile, Rules);
        Grounds = new(cache, Manifest.Summary.Id, Layout.Count, stored.ExpectGround, Load, map => map.Bytes);
    }

    public SurfaceRules Rules { get; }

    public CachedTiles<GroundMap> Grounds { get; }

    /// <summary>An excerpt of a tile holds too little for this model, so the view is the whole graph.</summary>
    private protected override (PagedGraph, IEnumerable<Func<int>>) ViewOf(int[] tiles, Func<int, bool[]> patchesOf) =>
        (this, Tiles.LoadsOf(tiles).Concat(Grounds.LoadsOf(tiles)));

    private protected override void Expect(int tile)
    {
        base.Expect(tile);
        Grounds.Expect(tile);
    }
}
