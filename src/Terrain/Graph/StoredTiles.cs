using System.Buffers;
using System.Collections.Concurrent;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Surface;

namespace NavCluster.Terrain.Graph;

/// <summary>A finished graph in the store. Every call reads; caching is the caller's choice.</summary>
public sealed class StoredTiles
{
    private const int UsualFileBytes = 4 << 20;

    private readonly IStore store;
    private readonly GraphKeys keys;
    private readonly JaggedInts components;
    private readonly ConcurrentStack<ArrayBufferWriter<byte>> buffers = new();

    public StoredTiles(IStore store, string graphId)
    {
        (this.store, keys) = (store, new(graphId));
        Manifest = GraphManifest.Load(store, keys);
        Layout = TileLayout.Read(new BlobReader(store, keys.Layout));
        var merged = new BlobReader(store, keys.Components);
        components = new(merged.Array<int>(), merged.Array<int>());
    }

    public GraphManifest Manifest { get; }

    public TileLayout Layout { get; }

    public GraphTile LoadTile(int tile) => new(new BlobReader(store, keys.Tile(tile)));

    /// <summary>Keeps only what a search of the points model reads if it stays within some patches.</summary>
    public GraphTile LoadExcerpt(int tile, bool[] patches) =>
        CopyFrom(keys.Tile(tile), blob => new GraphTile(whole: new(blob), patches));

    public TileOutline LoadOutline(int tile) => CopyFrom(keys.Outline(tile), blob => new TileOutline(blob));

    /// <summary>Only graphs of the surface model have it.</summary>
    public GroundMap LoadGround(int tile, SurfaceRules rules) =>
        CopyFrom(keys.Ground(tile), blob => new GroundMap(rules, blob));

    public void ExpectTile(int tile) => store.Expect(keys.Tile(tile));

    public void ExpectOutline(int tile) => store.Expect(keys.Outline(tile));

    public void ExpectGround(int tile) => store.Expect(keys.Ground(tile));

    public int ComponentOf(int tile, Hub hub) => components[tile][hub.Island];

    public bool Reaches(int component, int tile) => components[tile].Contains(component);

    /// <summary>Reuses a buffer: on a virtual machine, touching new memory can cost more than reading a disk.</summary>
    private T CopyFrom<T>(string key, Func<BlobReader, T> copy)
    {
        var buffer = buffers.TryPop(out var used) ? used : new(UsualFileBytes);
        var item = copy(new(store, key, buffer));
        buffers.Push(buffer);
        return item;
    }
}
