using System.Runtime.CompilerServices;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>A tile's share of the graph's figures. They add up, so the totals do not depend on the tiling.</summary>
public readonly record struct GraphTotals(long Nodes, long Edges, ulong Fingerprint)
{
    public static GraphTotals operator +(GraphTotals a, GraphTotals b) =>
        new(a.Nodes + b.Nodes, a.Edges + b.Edges, a.Fingerprint + b.Fingerprint);
}

/// <summary>Turns a draft into the blob that <see cref="GraphTile"/> reads, and a list of the edges that leave it.</summary>
public sealed class TileWriter(IStore store, GraphKeys keys)
{
    private readonly Adjacency edges = new();
    private readonly Patches patches = new();
    private readonly BlobWriter blob = new();
    private readonly Buffer<int> column = new();

    public void Write(int tile, TileDraft draft, int patchLevel)
    {
        edges.Mirror(draft);
        patches.Find(draft.Nodes, edges.Pairs, patchLevel);

        blob.Begin().Value(draft.Square).Value(new GraphTotals(draft.Nodes.Length, edges.Pairs.Length, edges.Fingerprint(draft)));
        WriteColumns(draft.Nodes, 4);
        blob.Packed(draft.NormalX).Packed(draft.NormalY).Packed(draft.Rooms);
        blob.Packed(edges.First).Packed(edges.Targets).Packed(patches.OfNode);
        WriteColumns(patches.Centres, 3);
        blob.Packed(patches.Islands).Packed(patches.Pairs).Save(store, keys.Tile(tile));

        blob.Begin().Array(draft.BorderEdges).Save(store, keys.Border(tile));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteColumns(ReadOnlySpan<TaggedPoint> points, int fields)
    {
        var values = column.Resize(points.Length);
        for (var field = 0; field < fields; field++)
        {
            for (var i = 0; i < points.Length; i++)
                values[i] = TaggedPoint.Along(points[i], field);
            blob.Packed(values);
        }
    }
}
