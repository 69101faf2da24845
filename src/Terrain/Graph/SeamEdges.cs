using System.Buffers;
using System.Runtime.CompilerServices;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>The edges across one tile's borders, whichever side found them, as seen from that tile.</summary>
internal sealed class SeamEdges(IStore store, GraphKeys keys, TileLayout layout)
{
    private readonly ArrayBufferWriter<byte> ownBytes = new(), neighbourBytes = new();
    private readonly Buffer<BorderEdge> edges = new(), found = new();
    private readonly Buffer<ulong> order = new();

    /// <summary>Seam by seam.</summary>
    public ReadOnlySpan<BorderEdge> Edges => edges.Span;

    public Seam[] Find(int tile)
    {
        var own = layout[tile].Box;
        var leaving = Load(tile, ownBytes);
        List<Seam> seams = [];
        edges.Clear();
        foreach (var neighbour in layout.Overlapping(own.Grown(layout.LongestEdge)).Where(other => other != tile))
        {
            // Both sides order the edges as the lower-numbered tile sees them, and so agree on each one's rank.
            found.Clear();
            Collect(leaving, layout[neighbour].Box, reversed: tile > neighbour);
            Collect(Load(neighbour, neighbourBytes), own, reversed: tile < neighbour);
            var first = edges.Count;
            AddInOrderOnce(reversed: tile > neighbour);
            if (edges.Count > first)
                seams.Add(new(neighbour, first, edges.Count - first));
        }
        return [.. seams];
    }

    private ReadOnlySpan<BorderEdge> Load(int tile, ArrayBufferWriter<byte> buffer) =>
        new BlobReader(store, keys.Border(tile), buffer).Span<BorderEdge>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(ReadOnlySpan<BorderEdge> candidates, Box into, bool reversed)
    {
        foreach (ref readonly var edge in candidates)
        {
            if (into.Contains(edge.To.X, edge.To.Y))
                found.Add(reversed ? edge.Reversed : edge);
        }
    }

    /// <summary>
    /// Sorts the edges and drops copies. Any order that both tiles share will do, so they are sorted by hash, and compared in
    /// full only where hashes are equal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddInOrderOnce(bool reversed)
    {
        var hashed = order.Resize(found.Count);
        for (var index = 0; index < hashed.Length; index++)
            hashed[index] = found[index].Hash() << 32 | (uint)index;
        hashed.Sort();

        var firstAdded = edges.Count;
        for (int start = 0, end; start < hashed.Length; start = end)
        {
            var firstAlike = edges.Count;
            for (end = start; end < hashed.Length && hashed[end] >> 32 == hashed[start] >> 32; end++)
            {
                var edge = found[(int)hashed[end]];
                if (end == start || !edges.Span[firstAlike..].Contains(edge))
                    edges.Add(edge);
            }
            if (edges.Count - firstAlike > 1)
                edges.Span[firstAlike..].Sort();
        }
        for (var rank = firstAdded; rank < edges.Count && reversed; rank++)
            edges[rank] = edges[rank].Reversed;
    }
}
