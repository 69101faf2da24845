using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Pipeline;
using NavCluster.Terrain.Surface;

namespace NavCluster.Terrain.Graph;

/// <summary>A finished graph in the store. Every call reads; caching is the caller's choice.</summary>
public sealed class StoredTiles
{
    private readonly IStore store;
    private readonly GraphKeys keys;
    private readonly Groups components;

    public StoredTiles(IStore store, string graphId)
    {
        (this.store, keys) = (store, new(graphId));
        Manifest = Documents.Load<GraphManifest>(store, keys.Manifest);
        Layout = TileLayout.Read(new BlobReader(store, keys.Layout));
        components = Components.Load(store, keys);
    }

    public GraphManifest Manifest { get; }

    public TileLayout Layout { get; }

    public GraphTile LoadTile(int tile) => new(new BlobReader(store, keys.Tile(tile)));

    public TileOutline LoadOutline(int tile) => new(new BlobReader(store, keys.Outline(tile)));

    /// <summary>Only graphs of the surface model have it.</summary>
    public GroundMap LoadGround(int tile, SurfaceRules rules) => new(rules, new(store, keys.Ground(tile)));

    public int ComponentOf(int tile, Hub hub) => components[tile][hub.Island];

    public bool Reaches(int component, int tile) => components[tile].Contains(component);
}
