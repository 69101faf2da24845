using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Pipeline;

namespace NavCluster.Planning.Paging;

internal readonly record struct NodeId(int Tile, int Index);

internal readonly record struct HubId(int Tile, int Index);

/// <summary>Equal for two nodes exactly when edges connect them.</summary>
/// <param name="Tile">The one tile that it lies in, or null if it crosses borders.</param>
internal readonly record struct Component(int? Tile, int Number);

/// <summary>The merged graph: all tiles under one id space, paged through the cache. Safe for many threads.</summary>
internal sealed class PagedGraph
{
    private readonly StoredTiles stored;

    public PagedGraph(StoredTiles stored, TileCache cache)
    {
        this.stored = stored;
        var id = stored.Manifest.Summary.Id;
        Tiles = new(cache, id, Layout.Count, stored.LoadTile, tile => tile.Bytes);
        Outlines = new(cache, id, Layout.Count, stored.LoadOutline, outline => outline.Bytes);
    }

    public GraphManifest Manifest => stored.Manifest;

    public TileLayout Layout => stored.Layout;

    public Shelf<GraphTile> Tiles { get; }

    public Shelf<TileOutline> Outlines { get; }

    public Point Position(NodeId node) => Tiles[node.Tile].Position(node.Index);

    public bool HasEdges(NodeId node) =>
        Tiles[node.Tile].EdgesOf(node.Index) is var (first, end) && (end > first || !Outlines[node.Tile].LinksOfNode(node.Index).IsEmpty);

    /// <summary>The other tile, and its end of the link.</summary>
    public (int Tile, Link End) Across(int tile, int link)
    {
        var (neighbour, rank) = Outlines[tile].Across(link);
        var outline = Outlines[neighbour];
        return (neighbour, outline.Links[outline.LinkFrom(tile, rank)]);
    }

    /// <summary>Null for a node whose component lies within its tile.</summary>
    public HubId? HubOf(NodeId node) => Outlines[node.Tile].HubOf(Tiles[node.Tile].PatchOf(node.Index)) is { } hub ? new(node.Tile, hub) : null;

    public void NeighboursOf(HubId hub, List<HubId> found)
    {
        var outline = Outlines[hub.Tile];
        found.Clear();
        foreach (var inner in outline.NeighboursOf(hub.Index))
            found.Add(new(hub.Tile, inner));
        foreach (var link in outline.LinksOfHub(hub.Index))
        {
            var (tile, end) = Across(hub.Tile, link);
            if (!found.Contains(new(tile, end.Hub)))
                found.Add(new(tile, end.Hub));
        }
    }

    public Component ComponentOf(int tile, int patch) => Outlines[tile].HubOf(patch) is { } hub
        ? new(null, stored.ComponentOf(tile, Outlines[tile].Hubs[hub]))
        : new(tile, Tiles[tile].IslandOf(patch));

    public Component ComponentOf(NodeId node) => ComponentOf(node.Tile, Tiles[node.Tile].PatchOf(node.Index));

    public IEnumerable<NodeId> NodesIn(Box area) =>
        Layout.Overlapping(area).SelectMany(tile => Tiles[tile].NodesIn(area).Select(index => new NodeId(tile, index)));
}
