using System.Buffers;
using System.Runtime.CompilerServices;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Graph;

namespace NavCluster.Building.Tiles;

/// <summary>Joins the islands of all tiles across their seams into the connected components of the whole graph.</summary>
internal static class ComponentMerge
{
    /// <summary>Stores, for each tile, the component of each island that reaches a border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (GraphTotals Total, int TilesWithNodes) Run(
        IStore store, GraphKeys keys, int tiles, CancellationToken cancellation)
    {
        var (sets, first, total, used) = (new DisjointSets(), new int[tiles + 1], default(GraphTotals), 0);
        var buffer = new ArrayBufferWriter<byte>();

        // Only the seams between the tiles read so far and the rest are held.
        Dictionary<(int Low, int High), int[]> waiting = [];
        for (var tile = 0; tile < tiles; tile++)
        {
            cancellation.ThrowIfCancellationRequested();
            var outline = new TileOutline(new BlobReader(store, keys.Outline(tile), buffer));
            (total, used) = (total + outline.Totals, used + Math.Sign(outline.Totals.Nodes));
            sets.Add(outline.Hubs.Select(hub => hub.Island + 1).DefaultIfEmpty(0).Max());
            first[tile + 1] = sets.Count;
            foreach (var seam in outline.Seams)
            {
                var islands = new int[seam.Count];
                for (var rank = 0; rank < islands.Length; rank++)
                    islands[rank] = first[tile] + outline.Hubs[outline.Links[seam.FirstLink + rank].Hub].Island;
                if (!waiting.Remove((seam.Neighbour, tile), out var across))
                    waiting.Add((tile, seam.Neighbour), islands);
                for (var rank = 0; rank < across?.Length; rank++)
                    sets.Join(islands[rank], across[rank]);
            }
        }
        int[] components = [.. Enumerable.Range(0, sets.Count).Select(sets.Find)];
        new BlobWriter().Begin().Array<int>(first).Array<int>(components).Save(store, keys.Components);
        return (total, used);
    }
}
