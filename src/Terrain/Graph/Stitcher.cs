using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>Mirrors the edges across a tile's borders, once all tiles are built, and writes its outline.</summary>
internal sealed class Stitcher(IStore store, GraphKeys keys, TileLayout layout)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stitch(int number)
    {
        var tile = new GraphTile(new BlobReader(store, keys.Tile(number)));
        var crossings = Crossings(number);
        var (seams, links, tally) = (new List<Seam>(), new List<Link>(), tile.Tally);
        var nodes = NodeNumbers.Of(tile, [.. crossings.SelectMany(seam => seam.Edges)]);
        foreach (var (neighbour, edges) in crossings)
        {
            seams.Add(new(neighbour, links.Count, edges.Length));
            foreach (ref var edge in edges.AsSpan())
            {
                links.Add(new(nodes[links.Count], Hub: 0, seams.Count - 1));
                if (number < neighbour)
                    tally += new Tally(0, 1, Hashing.Edge(Hashing.Position(edge.From), Hashing.Position(edge.To)));
            }
        }
        Outline(tile, tally, [.. seams], links).Write(new()).Save(store, keys.Outline(number));
    }

    /// <summary>For each neighbour, the edges that either side found, seen from this one.</summary>
    private List<(int Neighbour, BorderEdge[] Edges)> Crossings(int number)
    {
        var (own, leaving) = (layout[number].Box, Load(number));
        List<(int, BorderEdge[])> crossings = [];
        foreach (var neighbour in layout.Overlapping(own.Grown(layout.LongestEdge)).Where(other => other != number))
        {
            // Both sides order the edges as the lower-numbered tile sees them, and so agree on each one's rank.
            List<BorderEdge> edges = [];
            Collect(leaving, layout[neighbour].Box, reversed: number > neighbour, edges);
            Collect(Load(neighbour), own, reversed: number < neighbour, edges);
            if (edges.Count > 0)
                crossings.Add((neighbour, InOrderOnce(edges, reversed: number > neighbour)));
        }
        return crossings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Collect(BorderEdge[] edges, Box into, bool reversed, List<BorderEdge> found)
    {
        foreach (ref var edge in edges.AsSpan())
        {
            if (into.Contains(edge.To.X, edge.To.Y))
                found.Add(reversed ? edge.Reversed : edge);
        }
    }

    /// <summary>
    /// Any order would do that both sides share. That of the hashes is quick to sort; equal ones are compared in full.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BorderEdge[] InOrderOnce(List<BorderEdge> edges, bool reversed)
    {
        var keys = new ulong[edges.Count];
        for (var index = 0; index < keys.Length; index++)
            keys[index] = Hashing.Edge(Hashing.Position(edges[index].From),
                Hashing.Position(edges[index].To)) << 32 | (uint)index;
        Array.Sort(keys);

        var (ordered, count) = (new BorderEdge[keys.Length], 0);
        for (int start = 0, end; start < keys.Length; start = end)
        {
            var first = count;
            for (end = start; end < keys.Length && keys[end] >> 32 == keys[start] >> 32; end++)
            {
                var edge = edges[(int)keys[end]];
                if (end == start || ordered.AsSpan(first..count).IndexOf(edge) < 0)
                    ordered[count++] = edge;
            }
            if (count - first > 1)
                ordered.AsSpan(first..count).Sort();
        }
        for (var rank = 0; rank < count && reversed; rank++)
            ordered[rank] = ordered[rank].Reversed;
        return ordered[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TileOutline Outline(GraphTile tile, Tally tally, Seam[] seams, List<Link> links)
    {
        // Numbers count from 1 here, so that 0 means cut off from the borders.
        var (islandNumbers, hubNumbers, islands) = (new int[tile.Patches], new int[tile.Patches], 0);
        foreach (var link in links)
        {
            ref var number = ref islandNumbers[tile.IslandOf(tile.PatchOf(link.Node))];
            number = number > 0 ? number : ++islands;
        }
        List<Hub> hubs = [];
        for (var patch = 0; patch < tile.Patches; patch++)
        {
            if (islandNumbers[tile.IslandOf(patch)] is var island and > 0 && tile.CentreOf(patch) is var centre)
            {
                hubs.Add(new(patch, centre.X, centre.Y, centre.Z, island - 1));
                hubNumbers[patch] = hubs.Count;
            }
        }
        List<(int, int)> hubEdges = [];
        foreach (var (one, other) in tile.PatchPairs())
        {
            if (hubNumbers[one] > 0)
                hubEdges.AddRange((hubNumbers[one] - 1, hubNumbers[other] - 1), (hubNumbers[other] - 1, hubNumbers[one] - 1));
        }
        foreach (ref var link in CollectionsMarshal.AsSpan(links))
            link = link with { Hub = hubNumbers[tile.PatchOf(link.Node)] - 1 };
        return new(tile.Square, tally, seams, [.. links], [.. hubs], [.. hubEdges]);
    }

    private BorderEdge[] Load(int tile) => new BlobReader(store, keys.Border(tile)).Array<BorderEdge>();
}
