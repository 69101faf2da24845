using System.Runtime.CompilerServices;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Pipeline;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Paging;

internal readonly record struct NodeId(int Tile, int Index);

internal readonly record struct Vertex(NodeId Node, int Sense);

internal readonly record struct HubId(int Tile, int Index);

/// <summary>Equal for two nodes exactly when edges connect them.</summary>
/// <param name="Tile">The one tile that it lies in, or null if it crosses borders.</param>
internal readonly record struct Component(int? Tile, int Number);

/// <summary>The merged graph: all tiles under one id space, paged through the cache. Safe for many threads.</summary>
internal sealed class PagedGraph
{
    private readonly StoredTiles stored;
    private readonly TileCache cache;

    public PagedGraph(StoredTiles stored, TileCache cache)
    {
        (this.stored, this.cache) = (stored, cache);
        var id = stored.Manifest.Summary.Id;
        Tiles = new(cache, id, Layout.Count, stored.LoadTile, tile => tile.Bytes);
        Outlines = new(cache, id, Layout.Count, stored.LoadOutline, outline => outline.Bytes);
        Surface = Manifest.Summary.Settings is { Model: GraphModel.Surface } settings ? new(settings) : null;
        Grounds = new(cache, id, Layout.Count, tile => stored.LoadGround(tile, Surface!), ground => ground.Bytes);
    }

    public GraphManifest Manifest => stored.Manifest;

    public TileLayout Layout => stored.Layout;

    public Shelf<GraphTile> Tiles { get; }

    public Shelf<TileOutline> Outlines { get; }

    /// <summary>Null in the points model, which has no <see cref="Grounds"/> either.</summary>
    public SurfaceRules? Surface { get; }

    public Shelf<GroundMap> Grounds { get; }

    public Point Position(NodeId node) => Tiles[node.Tile].Position(node.Index);

    public double LengthOf(List<Vertex> path) =>
        path.Zip(path.Skip(1), (from, to) => Position(from.Node).DistanceTo(Position(to.Node))).Sum();

    /// <summary>About how many nodes a square holds whose side joins two. A cell of the coarse graph holds some 256.</summary>
    public double NodesInSquareOn(NodeId one, NodeId other) =>
        256 * Math.Pow(Position(one).DistanceTo(Position(other)) / (1L << Manifest.PatchLevel), 2);

    public bool HasEdges(NodeId node)
    {
        var (first, end) = Tiles[node.Tile].EdgesOf(node.Index);
        return end > first || !Outlines[node.Tile].LinksOfNode(node.Index).IsEmpty;
    }

    /// <summary>
    /// Has another core load tiles before a search needs them: nearest a place first, and then their ground. It stops at half
    /// the cache, so as not to drop what it has loaded.
    /// </summary>
    public void Prefetch(IEnumerable<int> tiles, Point from, CancellationToken cancellation)
    {
        int[] wanted = [.. tiles.OrderBy(tile => Layout[tile].Box.SquaredDistanceTo(Box.At(from.X, from.Y)))];
        var sizes = wanted.Select(tile => Tiles[tile].Bytes);
        if (Surface is not null)
            sizes = sizes.Concat(wanted.Select(tile => Grounds[tile].Bytes));

        // A failure here can go unseen: the search meets it again when it loads that tile itself.
        _ = Task.Run(() =>
        {
            var room = cache.Capacity / 2;
            foreach (var bytes in sizes)
            {
                if ((room -= bytes) < 0 || cancellation.IsCancellationRequested)
                    break;
            }
        }, cancellation);
    }

    /// <summary>The other tile, and its end of the link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Tile, Link End) Across(int tile, int link)
    {
        var (neighbour, rank) = Outlines[tile].Across(link);
        var outline = Outlines[neighbour];
        return (neighbour, outline.Links[outline.LinkFrom(tile, rank)]);
    }

    /// <summary>Null for a node whose component lies within its tile.</summary>
    public HubId? HubOf(NodeId node) =>
        Outlines[node.Tile].HubOf(Tiles[node.Tile].PatchOf(node.Index)) is { } hub ? new(node.Tile, hub) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NeighboursOf(HubId hub, List<HubId> found)
    {
        var outline = Outlines[hub.Tile];
        found.Clear();
        foreach (var inner in outline.NeighboursOf(hub.Index))
            found.Add(new(hub.Tile, inner));
        // A hub's links come seam by seam, and most lead to the same few hubs.
        var (across, offset, beyond) = (-1, 0, outline);
        foreach (var link in outline.LinksOfHub(hub.Index))
        {
            var (tile, rank) = outline.Across(link);
            if (tile != across)
                (across, beyond, offset) = (tile, Outlines[tile], Outlines[tile].LinkFrom(hub.Tile, 0));
            var next = new HubId(tile, beyond.Links[offset + rank].Hub);
            if (found is [.., var last] && last == next)
                continue;
            if (!found.Contains(next))
                found.Add(next);
        }
    }

    public Component ComponentOf(int tile, int patch) => Outlines[tile].HubOf(patch) is { } hub
        ? new(null, stored.ComponentOf(tile, Outlines[tile].Hubs[hub]))
        : new(tile, Tiles[tile].IslandOf(patch));

    public Component ComponentOf(NodeId node) => ComponentOf(node.Tile, Tiles[node.Tile].PatchOf(node.Index));

    /// <summary>
    /// The node of a component that is nearest a place. Tiles that the component does not reach are not loaded.
    /// </summary>
    public NodeId NearestIn(Component component, Point place)
    {
        double Gap(int tile) => Math.Sqrt(Layout[tile].Box.SquaredDistanceTo(Box.At(place.X, place.Y)));
        var tiles = component.Tile is { } only
            ? [only]
            : Enumerable.Range(0, Layout.Count).Where(tile => stored.Reaches(component.Number, tile));
        var (nearest, least) = (default(NodeId), double.PositiveInfinity);
        foreach (var number in tiles.OrderBy(Gap).TakeWhile(tile => Gap(tile) <= least))
        {
            var tile = Tiles[number];
            bool[] members = [.. Enumerable.Range(0, tile.Patches).Select(patch => ComponentOf(number, patch) == component)];
            for (var node = 0; node < tile.Nodes; node++)
            {
                if (members[tile.PatchOf(node)] && tile.Position(node).DistanceTo(place) is var gap && gap < least)
                    (nearest, least) = (new(number, node), gap);
            }
        }
        return nearest;
    }

    public IEnumerable<NodeId> NodesIn(Box area) =>
        Layout.Overlapping(area).SelectMany(tile => Tiles[tile].NodesIn(area).Select(index => new NodeId(tile, index)));
}
