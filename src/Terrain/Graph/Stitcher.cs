using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;

namespace NavCluster.Terrain.Graph;

/// <summary>Mirrors the edges across a tile's borders, once all tiles are built, and writes its outline.</summary>
public sealed class Stitcher(IStore store, GraphKeys keys, TileLayout layout)
{
    private readonly SeamEdges seamEdges = new(store, keys, layout);
    private readonly NodeNumbers numbers = new();
    private readonly ArrayBufferWriter<byte> tileBytes = new();
    private readonly BlobWriter blob = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stitch(int number)
    {
        var tile = new GraphTile(new BlobReader(store, keys.Tile(number), tileBytes));
        var seams = seamEdges.Find(number);
        var edges = seamEdges.Edges;
        var nodes = numbers.Of(tile, edges);
        var (links, totals) = (new Link[edges.Length], tile.Totals);
        for (var seam = 0; seam < seams.Length; seam++)
        {
            var (neighbour, first, count) = seams[seam];
            for (var link = first; link < first + count; link++)
            {
                links[link] = new(nodes[link], Hub: 0, seam);
                if (number < neighbour)
                    totals += new GraphTotals(0, 1, edges[link].Hash());
            }
        }
        Outline(tile, totals, seams, links).Write(blob).Save(store, keys.Outline(number));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TileOutline Outline(GraphTile tile, GraphTotals totals, Seam[] seams, Link[] links)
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
            var island = islandNumbers[tile.IslandOf(patch)];
            if (island == 0)
                continue;
            var centre = tile.CentreOf(patch);
            hubs.Add(new(patch, centre.X, centre.Y, centre.Z, island - 1));
            hubNumbers[patch] = hubs.Count;
        }
        List<(int, int)> hubEdges = [];
        for (var pair = 0; pair < tile.PatchPairs; pair++)
        {
            var (one, other) = tile.PatchPair(pair);
            if (hubNumbers[one] == 0)
                continue;
            hubEdges.Add((hubNumbers[one] - 1, hubNumbers[other] - 1));
            hubEdges.Add((hubNumbers[other] - 1, hubNumbers[one] - 1));
        }
        foreach (ref var link in links.AsSpan())
            link = link with { Hub = hubNumbers[tile.PatchOf(link.Node)] - 1 };
        return new(tile.Square, totals, seams, links, [.. hubs], CollectionsMarshal.AsSpan(hubEdges));
    }
}
