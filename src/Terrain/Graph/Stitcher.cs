using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>Mirrors the edges across a tile's borders, once all tiles are built, and writes its outline.</summary>
internal sealed class Stitcher(IStore store, GraphKeys keys, TileLayout layout)
{
    public void Stitch(int number)
    {
        var tile = new GraphTile(new BlobReader(store, keys.Tile(number)));
        var crossings = Crossings(number);
        var nodeAt = Numbers(tile, [.. crossings.SelectMany(seam => seam.Edges).Select(edge => edge.From)]);

        var (seams, links, tally) = (new List<Seam>(), new List<Link>(), tile.Tally);
        foreach (var (neighbour, edges) in crossings)
        {
            seams.Add(new(neighbour, links.Count, edges.Length));
            foreach (var edge in edges)
            {
                links.Add(new(nodeAt[edge.From], Hub: 0, seams.Count - 1));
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
            var theirs = layout[neighbour].Box;
            BorderEdge[] edges =
            [
                .. leaving.Where(edge => theirs.Contains(edge.To.X, edge.To.Y))
                    .Union(Load(neighbour).Where(edge => own.Contains(edge.To.X, edge.To.Y)).Select(Reversed)),
            ];
            // Both sides sort by the end in the lower-numbered tile, and so agree on each edge's rank.
            Array.Sort(edges, number < neighbour ? Compare : (one, other) => Compare(Reversed(one), Reversed(other)));
            if (edges.Length > 0)
                crossings.Add((neighbour, edges));
        }
        return crossings;
    }

    private static Dictionary<Point, int> Numbers(GraphTile tile, HashSet<Point> wanted)
    {
        var box = tile.Square.Box;
        var depth = wanted.Select(at =>
            Math.Min(Math.Min(at.X - box.MinX, box.MaxX - at.X), Math.Min(at.Y - box.MinY, box.MaxY - at.Y)));
        var core = box.Grown(-1 - depth.DefaultIfEmpty(-1).Max());
        Dictionary<Point, int> numbers = new(wanted.Count);
        foreach (var node in tile.NodesNear(block => !core.Contains(block)))
        {
            var point = tile.PointOf(node);
            if (!core.Contains(point.X, point.Y) && wanted.Contains(point))
                numbers[point] = node;
        }
        return numbers;
    }

    private static TileOutline Outline(GraphTile tile, Tally tally, Seam[] seams, List<Link> links)
    {
        var openIslands = links.Select(link => tile.IslandOf(tile.PatchOf(link.Node))).Distinct().Order().ToArray();
        var (hubs, hubOfPatch) = (new List<Hub>(), new int[tile.Patches]);
        for (var patch = 0; patch < tile.Patches; patch++)
        {
            var island = Array.BinarySearch(openIslands, tile.IslandOf(patch));
            hubOfPatch[patch] = island < 0 ? -1 : hubs.Count;
            if (island >= 0 && tile.CentreOf(patch) is var centre)
                hubs.Add(new(patch, centre.X, centre.Y, centre.Z, island));
        }
        var pairs = tile.PatchPairs().Select(pair => (One: hubOfPatch[pair.One], Other: hubOfPatch[pair.Other]))
            .Where(pair => pair.One >= 0).ToList();
        return new(
            tile.Square,
            tally,
            seams,
            [.. links.Select(link => link with { Hub = hubOfPatch[tile.PatchOf(link.Node)] })],
            [.. hubs],
            [.. pairs, .. pairs.Select(pair => (pair.Other, pair.One))]);
    }

    private BorderEdge[] Load(int tile) => new BlobReader(store, keys.Border(tile)).Array<BorderEdge>();

    private static BorderEdge Reversed(BorderEdge edge) => new(edge.To, edge.From);

    private static int Compare(BorderEdge one, BorderEdge other) =>
        one.From.CompareTo(other.From) is var order and not 0 ? order : one.To.CompareTo(other.To);
}
