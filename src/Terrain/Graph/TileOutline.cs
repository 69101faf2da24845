using System.Runtime.CompilerServices;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>
/// The links to one neighbouring tile: <paramref name="Count"/> of them, numbered from <paramref name="FirstLink"/>.
/// </summary>
public readonly record struct Seam(int Neighbour, int FirstLink, int Count);

/// <summary>This tile's end of an edge that crosses a border.</summary>
/// <param name="Hub">The hub that the node belongs to.</param>
public readonly record struct Link(int Node, int Hub, int Seam);

/// <summary>A patch from which the tile can be left: a node of the coarse graph.</summary>
/// <param name="X">With <paramref name="Y"/>, its centroid from the tile's corner.</param>
/// <param name="Island">Counts from 0 the sets of hubs that are connected within the tile.</param>
public readonly record struct Hub(int Patch, int X, int Y, int Z, int Island);

/// <summary>
/// What the rest of the graph needs to know of a tile: the edges across its borders, and its part of the coarse graph.
/// Both tiles list the edges of their seam in the same order, so a link's rank finds its far end and neither stores the other's
/// numbers.
/// </summary>
public sealed class TileOutline
{
    private readonly Link[] links;
    private readonly JaggedInts linksOfHub, neighboursOfHub;
    private readonly int[] linkedNodes, linksByNode;

    public TileOutline(
        Square square, GraphTotals totals, Seam[] seams, Link[] links, Hub[] hubs, ReadOnlySpan<(int, int)> hubEdges)
    {
        (Square, Totals, Seams, this.links, Hubs) = (square, totals, seams, links, hubs);
        linksOfHub = JaggedInts.Of(hubs.Length, [.. links.Select((link, number) => (link.Hub, number))]);
        neighboursOfHub = JaggedInts.Of(hubs.Length, hubEdges);
        (linkedNodes, linksByNode) = (Array.ConvertAll(links, link => link.Node), [.. Enumerable.Range(0, links.Length)]);
        Array.Sort(linkedNodes, linksByNode);
    }

    public TileOutline(BlobReader blob)
    {
        (Bytes, Square, Totals) = (blob.Length, blob.Value<Square>(), blob.Value<GraphTotals>());
        (Seams, links, Hubs) = (blob.Array<Seam>(), blob.Array<Link>(), blob.Array<Hub>());
        linksOfHub = new(blob.Array<int>(), blob.Array<int>());
        neighboursOfHub = new(blob.Array<int>(), blob.Array<int>());
        (linkedNodes, linksByNode) = (blob.Array<int>(), blob.Array<int>());
    }

    public Square Square { get; }

    public int Bytes { get; }

    /// <summary>In order of their patches.</summary>
    public Hub[] Hubs { get; }

    public ReadOnlySpan<Link> Links => links;

    /// <summary>Ascending, with repeats.</summary>
    public ReadOnlySpan<int> LinkedNodes => linkedNodes;

    public Seam[] Seams { get; }

    /// <summary>Includes the edges to neighbours with higher numbers.</summary>
    public GraphTotals Totals { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point CentreOf(int hub) => new(Square.X + Hubs[hub].X, Square.Y + Hubs[hub].Y, Hubs[hub].Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> NeighboursOf(int hub) => neighboursOfHub[hub];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> LinksOfHub(int hub) => linksOfHub[hub];

    public ReadOnlySpan<int> LinksOfNode(int node)
    {
        var start = linkedNodes.AsSpan().BinarySearch(node);
        if (start < 0)
            return [];
        while (start > 0 && linkedNodes[start - 1] == node)
            start--;
        var count = linkedNodes.AsSpan(start).IndexOfAnyExcept(node);
        return count < 0 ? linksByNode.AsSpan(start) : linksByNode.AsSpan(start, count);
    }

    /// <summary>Null for a patch that is cut off from the borders.</summary>
    public int? HubOf(int patch) => Hubs.AsSpan().BinarySearch(new PatchNumber(patch)) is var found and >= 0 ? found : null;

    /// <summary>The tile that a link leads to, and its rank in their seam.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Neighbour, int Rank) Across(int link)
    {
        var seam = Seams[links[link].Seam];
        return (seam.Neighbour, link - seam.FirstLink);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LinkFrom(int neighbour, int rank)
    {
        foreach (var seam in Seams)
        {
            if (seam.Neighbour == neighbour)
                return seam.FirstLink + rank;
        }
        throw new InvalidOperationException($"The tile at {Square} has no seam with tile {neighbour}.");
    }

    internal BlobWriter Write(BlobWriter blob) =>
        blob.Begin().Value(Square).Value(Totals).Array<Seam>(Seams).Array<Link>(links).Array<Hub>(Hubs)
            .Array<int>(linksOfHub.First).Array<int>(linksOfHub.Values)
            .Array<int>(neighboursOfHub.First).Array<int>(neighboursOfHub.Values)
            .Array<int>(linkedNodes).Array<int>(linksByNode);

    private readonly struct PatchNumber(int patch) : IComparable<Hub>
    {
        public int CompareTo(Hub other) => patch.CompareTo(other.Patch);
    }
}
