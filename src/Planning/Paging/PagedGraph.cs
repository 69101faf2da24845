using System.Runtime.CompilerServices;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Paging;

public readonly record struct NodeId(int Tile, int Index);

public readonly record struct Vertex(NodeId Node, int Sense);

public readonly record struct HubId(int Tile, int Index);

/// <summary>Equal for two nodes exactly when edges connect them.</summary>
/// <param name="Tile">The one tile that it lies in, or null if it crosses borders.</param>
public readonly record struct Component(int? Tile, int Number);

/// <summary>The merged graph: all tiles under one id space, paged through the cache. Safe for many threads.</summary>
public sealed class PagedGraph
{
    private readonly StoredTiles stored;
    private readonly TileCache cache;

    public PagedGraph(StoredTiles stored, TileCache cache)
    {
        (this.stored, this.cache) = (stored, cache);
        var id = stored.Manifest.Summary.Id;
        Tiles = new(cache, id, Layout.Count, stored.ExpectTile, stored.LoadTile, tile => tile.Bytes);
        Outlines = new(cache, id, Layout.Count, stored.ExpectOutline, stored.LoadOutline, outline => outline.Bytes);
        Surface = Manifest.Summary.Settings is { Model: GraphModel.Surface } settings ? new(settings) : null;
        Grounds = new(cache, id, Layout.Count, stored.ExpectGround, tile => stored.LoadGround(tile, Surface!), map => map.Bytes);
    }

    /// <summary>A view of a graph of the points model, whose tiles are in a cache of its own.</summary>
    private PagedGraph(PagedGraph whole, Func<int, GraphTile> load)
    {
        (stored, cache, Outlines, Grounds) = (whole.stored, whole.cache, whole.Outlines, whole.Grounds);
        Tiles = new(new(cache.Capacity / 2), Manifest.Summary.Id, Layout.Count, stored.ExpectTile, load, tile => tile.Bytes);
    }

    public GraphManifest Manifest => stored.Manifest;

    public TileLayout Layout => stored.Layout;

    public CachedTiles<GraphTile> Tiles { get; }

    public CachedTiles<TileOutline> Outlines { get; }

    /// <summary>Null in the points model, which has no <see cref="Grounds"/> either.</summary>
    public SurfaceRules? Surface { get; }

    public CachedTiles<GroundMap> Grounds { get; }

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
    /// A view in which the nodes of some patches can be read, and which loads their tiles ahead of a search: nearest a place
    /// first, and then their ground. A long route uses a tenth of each tile and seldom comes again, so a tile that is wanted for
    /// the first time is kept only in part. An excerpt holds too little for the surface model.
    /// </summary>
    public PagedGraph Within(IEnumerable<int> tiles, Func<int, bool[]> patchesOf, Point from, CancellationToken cancellation)
    {
        var view = Surface is null
            ? new PagedGraph(this, tile => Tiles.NoteDemand(tile) ? stored.LoadExcerpt(tile, patchesOf(tile)) : Tiles[tile])
            : this;
        int[] wanted = [.. tiles.OrderBy(tile => Layout[tile].Box.SquaredDistanceTo(Box.At(from.X, from.Y)))];
        var loads = view.Tiles.LoadsOf(wanted.Where(Tiles.Lacks)).Concat(Surface is null ? [] : Grounds.LoadsOf(wanted));
        new Prefetcher(loads, cache, cancellation).Start();
        return view;
    }

    /// <summary>Has the store start on all that is needed to snap to a place.</summary>
    public void ExpectAt(long x, long y)
    {
        foreach (var tile in Layout.Overlapping(Box.At(x, y)))
        {
            Tiles.Expect(tile);
            Outlines.Expect(tile);
            if (Surface is not null)
                Grounds.Expect(tile);
        }
    }

    /// <summary>Loads the outlines that a sketch is likely to read: those nearest its straight line first.</summary>
    public Prefetcher PrefetchOutlines(Point from, Point to, CancellationToken cancellation)
    {
        double east = to.X - from.X, north = to.Y - from.Y, length = double.Hypot(east, north);
        double Aside(Square tile) =>
            Math.Abs((tile.X + tile.Side / 2 - from.X) * north - (tile.Y + tile.Side / 2 - from.Y) * east) / length;
        var beside = Layout.Overlapping(Box.At(from.X, from.Y).Union(Box.At(to.X, to.Y)).Grown((long)length / 50))
            .Where(tile => Aside(Layout[tile]) < length / 10)
            .OrderBy(tile => Aside(Layout[tile]));
        return new Prefetcher(Outlines.LoadsOf(beside), cache, cancellation).Start();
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

    /// <summary>The node with edges that is nearest a place. Tiles that the component does not reach are not loaded.</summary>
    /// <param name="component">Null for any.</param>
    /// <param name="distance">From the place, and no less than that in plan. Infinite for a node that will not do.</param>
    public NodeId? NearestIn(Component? component, long x, long y, Func<Point, double> distance)
    {
        double Gap(int tile) => Math.Sqrt(Layout[tile].Box.SquaredDistanceTo(Box.At(x, y)));
        var tiles = component is { Tile: { } only }
            ? [only]
            : Enumerable.Range(0, Layout.Count).Where(tile => component is not { } wide || stored.Reaches(wide.Number, tile));
        var (nearest, least) = (default(NodeId?), double.PositiveInfinity);
        foreach (var number in tiles.OrderBy(Gap).TakeWhile(tile => Gap(tile) <= least))
        {
            var tile = Tiles[number];
            bool IsMember(int patch) => component is null || ComponentOf(number, patch) == component;
            bool[] members = [.. Enumerable.Range(0, tile.Patches).Select(IsMember)];
            for (var node = 0; node < tile.Nodes; node++)
            {
                if (members[tile.PatchOf(node)] && distance(tile.Position(node)) is var gap && gap < least
                    && HasEdges(new(number, node)))
                {
                    (nearest, least) = (new(number, node), gap);
                }
            }
        }
        return nearest;
    }

    public IEnumerable<NodeId> NodesIn(Box area)
    {
        foreach (var tile in Layout.Overlapping(area))
        {
            foreach (var index in Tiles[tile].NodesIn(area))
                yield return new(tile, index);
        }
    }
}
