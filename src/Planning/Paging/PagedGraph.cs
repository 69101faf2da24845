using System.Runtime.CompilerServices;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Paging;

internal readonly record struct NodeId(int Tile, int Index);

internal readonly record struct Vertex(NodeId Node, int Sense);

internal readonly record struct HubId(int Tile, int Index);

/// <summary>Equal for two nodes exactly when edges connect them.</summary>
/// <param name="Tile">The one tile that it lies in, or null if it crosses borders.</param>
internal readonly record struct Component(int? Tile, int Number);

/// <summary>The merged graph: all tiles under one id space, paged through the cache. Safe for many threads.</summary>
public abstract class PagedGraph
{
    /// <param name="tiles">Null to load whole tiles through the cache.</param>
    /// <param name="outlines">Null to load them through the cache.</param>
    private protected PagedGraph(
        StoredTiles stored, TileCache cache, bool hasPassages, CachedTiles<GraphTile>? tiles = null,
        CachedTiles<TileOutline>? outlines = null)
    {
        (Stored, Cache, HasPassages) = (stored, cache, hasPassages);
        var id = Manifest.Summary.Id;
        Tiles = tiles ?? new(cache, id, Layout.Count, stored.ExpectTile, stored.LoadTile, tile => tile.Bytes);
        Outlines = outlines ?? new(cache, id, Layout.Count, stored.ExpectOutline, stored.LoadOutline, outline => outline.Bytes);
    }

    public GraphManifest Manifest => Stored.Manifest;

    public TileLayout Layout => Stored.Layout;

    public CachedTiles<GraphTile> Tiles { get; }

    public CachedTiles<TileOutline> Outlines { get; }

    /// <summary>Whether a node may restrict the sense in which it is driven through: see <see cref="Passage"/>.</summary>
    internal bool HasPassages { get; }

    private protected StoredTiles Stored { get; }

    private protected TileCache Cache { get; }

    internal static PagedGraph Open(StoredTiles stored, TileCache cache) => stored.Manifest.Summary.Settings.Model switch
    {
        GraphModel.Surface => new SurfaceGraph(stored, cache),
        _ => new PointsGraph(stored, cache),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int PassageOf(NodeId node) => HasPassages ? Tiles[node.Tile].PassageOf(node.Index) : Passage.Free;

    internal Point Position(NodeId node) => Tiles[node.Tile].Position(node.Index);

    internal double LengthOf(List<Vertex> path) =>
        path.Zip(path.Skip(1), (from, to) => Position(from.Node).DistanceTo(Position(to.Node))).Sum();

    /// <summary>The distance between two places, in cells of the coarse graph.</summary>
    internal double CellsBetween(Point one, Point other) => one.DistanceTo(other) / (1L << Manifest.PatchLevel);

    internal bool HasEdges(NodeId node)
    {
        var (first, end) = Tiles[node.Tile].EdgesOf(node.Index);
        return end > first || !Outlines[node.Tile].LinksOfNode(node.Index).IsEmpty;
    }

    /// <summary>
    /// A view in which the nodes of some patches can be read. It loads their tiles ahead of a search, nearest a place first.
    /// </summary>
    internal PagedGraph Within(IEnumerable<int> tiles, Func<int, bool[]> patchesOf, Point from, CancellationToken cancellation)
    {
        int[] wanted = [.. tiles.OrderBy(tile => Layout[tile].Box.SquaredDistanceTo(Box.At(from.X, from.Y)))];
        var (view, loads) = ViewOf(wanted, patchesOf);
        new Prefetcher(loads, Cache, cancellation).Start();
        return view;
    }

    /// <summary>Has the store start on all that is needed to snap to a place.</summary>
    internal void ExpectAt(long x, long y)
    {
        foreach (var tile in Layout.Overlapping(Box.At(x, y)))
            Expect(tile);
    }

    /// <summary>Loads the outlines that a sketch is likely to read: those nearest its straight line first.</summary>
    internal Prefetcher PrefetchOutlines(Point from, Point to, CancellationToken cancellation)
    {
        double east = to.X - from.X, north = to.Y - from.Y, length = double.Hypot(east, north);
        double Aside(Square tile) =>
            Math.Abs((tile.X + tile.Side / 2 - from.X) * north - (tile.Y + tile.Side / 2 - from.Y) * east) / length;
        var beside = Layout.Overlapping(Box.At(from.X, from.Y).Union(Box.At(to.X, to.Y)).Grown((long)length / 50))
            .Where(tile => Aside(Layout[tile]) < length / 10)
            .OrderBy(tile => Aside(Layout[tile]));
        return new Prefetcher(Outlines.LoadsOf(beside), Cache, cancellation).Start();
    }

    /// <summary>The other tile, and its end of the link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal (int Tile, Link End) Across(int tile, int link)
    {
        var (neighbour, rank) = Outlines[tile].Across(link);
        var outline = Outlines[neighbour];
        return (neighbour, outline.Links[outline.LinkFrom(tile, rank)]);
    }

    /// <summary>Null for a node whose component lies within its tile.</summary>
    internal HubId? HubOf(NodeId node) =>
        Outlines[node.Tile].HubOf(Tiles[node.Tile].PatchOf(node.Index)) is { } hub ? new(node.Tile, hub) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void NeighboursOf(HubId hub, List<HubId> found)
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

    internal Component ComponentOf(int tile, int patch) => Outlines[tile].HubOf(patch) is { } hub
        ? new(null, Stored.ComponentOf(tile, Outlines[tile].Hubs[hub]))
        : new(tile, Tiles[tile].IslandOf(patch));

    internal Component ComponentOf(NodeId node) => ComponentOf(node.Tile, Tiles[node.Tile].PatchOf(node.Index));

    /// <summary>The node with edges that is nearest a place. Tiles that the component does not reach are not loaded.</summary>
    /// <param name="component">Null for any.</param>
    /// <param name="distance">From the place, and no less than that in plan. Infinite for a node that will not do.</param>
    internal NodeId? NearestIn(Component? component, long x, long y, Func<Point, double> distance)
    {
        double Gap(int tile) => Math.Sqrt(Layout[tile].Box.SquaredDistanceTo(Box.At(x, y)));
        var tiles = component is { Tile: { } only }
            ? [only]
            : Enumerable.Range(0, Layout.Count).Where(tile => component is not { } wide || Stored.Reaches(wide.Number, tile));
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

    internal IEnumerable<NodeId> NodesIn(Box area)
    {
        foreach (var tile in Layout.Overlapping(area))
        {
            foreach (var index in Tiles[tile].NodesIn(area))
                yield return new(tile, index);
        }
    }

    /// <summary>The view for <see cref="Within"/>, and what to load for it.</summary>
    private protected abstract (PagedGraph View, IEnumerable<Func<int>> Loads) ViewOf(int[] tiles, Func<int, bool[]> patchesOf);

    private protected virtual void Expect(int tile)
    {
        Tiles.Expect(tile);
        Outlines.Expect(tile);
    }
}
