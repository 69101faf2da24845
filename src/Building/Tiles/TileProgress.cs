using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Building.Tiles;

/// <summary>One tile of a graph that may still be being built.</summary>
public sealed record TileProgress(Square Square, bool IsBuilt)
{
    /// <summary>Empty until the survey has been cut into tiles, and null for an unknown graph.</summary>
    public static IReadOnlyList<TileProgress>? Read(IStore store, string graphId)
    {
        var keys = new GraphKeys(graphId);
        if (!store.Exists(keys.Layout))
            return store.Exists(keys.Recipe) ? [] : null;
        var layout = TileLayout.Read(new BlobReader(store, keys.Layout));
        var stored = store.List(keys.Tiles).Select(item => item.Key).ToHashSet();
        return [.. Enumerable.Range(0, layout.Count)
            .Select(tile => new TileProgress(layout[tile], stored.Contains(keys.Tile(tile))))];
    }
}
