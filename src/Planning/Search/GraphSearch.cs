using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Planning.Search;

/// <summary>One run of A* or Dijkstra's algorithm over the merged graph. It yields nodes as it settles them.</summary>
/// <param name="toward">Guides the search by the straight-line distance to a place; null for Dijkstra.</param>
/// <param name="corridor">The only patches that it may enter; null for all.</param>
internal sealed class GraphSearch(PagedGraph graph, Point? toward, Corridor? corridor, CancellationToken cancellation)
{
    private const int Origin = -1;

    private readonly Labels labels = new(graph.Layout.Count);
    private readonly Frontier frontier = new();
    private readonly ulong[]?[] linkedNodes = new ulong[]?[graph.Layout.Count];
    private readonly Point goal = toward ?? default;
    private readonly double guidance = toward is null ? 0 : 1;

    public long Settled { get; private set; }

    /// <summary>The node settled last.</summary>
    public NodeId Current { get; private set; }

    /// <summary>In millimetres, of the cheapest way to <see cref="Current"/>.</summary>
    public double Cost { get; private set; }

    public void StartAt(NodeId start)
    {
        labels.Improve(labels.PagesOf(start.Tile, graph.Tiles[start.Tile].Nodes), start.Index, 0, Origin);
        frontier.Push(0, start.Tile, start.Index);
    }

    /// <summary>False if the goal is out of reach, or not reached before so many nodes are settled.</summary>
    public bool RunTo(NodeId target, long mostSettled = long.MaxValue)
    {
        while (Settled < mostSettled && MoveNext())
        {
            if (Current == target)
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (frontier.TryPop(out var tile, out var node))
        {
            var pages = labels.PagesOf(tile);
            if (!labels.Settle(pages, node, out var cost))
                continue;
            if (++Settled % 4096 == 0)
                cancellation.ThrowIfCancellationRequested();
            (Current, Cost) = (new(tile, node), cost);
            Expand(tile, node, pages, cost);
            return true;
        }
        return false;
    }

    /// <summary>From the start to <see cref="Current"/>.</summary>
    public List<NodeId> Path()
    {
        List<NodeId> path = [Current];
        while (labels.WayTo(path[^1].Tile, path[^1].Index) is var way and not Origin)
        {
            var (tile, end) = way >= 0 ? (path[^1].Tile, new Link(way, 0, 0)) : graph.Across(path[^1].Tile, LinkWay(way));
            path.Add(new(tile, end.Node));
        }
        path.Reverse();
        return path;
    }

    /// <summary>A way is the previous node in the same tile, or a link. Links are negative, and this is its own inverse.</summary>
    private static int LinkWay(int link) => Origin - 1 - link;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int number, int node, Labels.Page?[] pages, double cost)
    {
        var tile = graph.Tiles[number];
        var from = tile.Position(node);
        var allowed = corridor?.PatchesOf(number);
        var (first, end) = tile.EdgesOf(node);
        for (var edge = first; edge < end; edge++)
        {
            var target = tile.Target(edge);
            var mark = Labels.MarkOf(pages, target);
            if (mark == Labels.Mark.Open || (mark == Labels.Mark.Unseen && (allowed is null || allowed[tile.PatchOf(target)])))
                Relax(from, cost, number, tile, pages, target, way: node);
        }
        if (((linkedNodes[number] ?? MarkLinkedNodes(number))[node >> 6] >> node & 1) != 0)
            CrossBorder(number, node, from, cost);
    }

    private void CrossBorder(int number, int node, Point from, double cost)
    {
        var outline = graph.Outlines[number];
        foreach (var link in outline.LinksOfNode(node))
        {
            var (neighbour, rank) = outline.Across(link);
            var beyond = graph.Outlines[neighbour];
            var back = beyond.LinkFrom(number, rank);
            var end = beyond.Links[back];
            if (corridor?.Includes(neighbour, beyond.Hubs[end.Hub].Patch) == false)
                continue;
            var tile = graph.Tiles[neighbour];
            var pages = labels.PagesOf(neighbour, tile.Nodes);
            if (Labels.MarkOf(pages, end.Node) != Labels.Mark.Settled)
                Relax(from, cost, neighbour, tile, pages, end.Node, LinkWay(back));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(Point from, double cost, int number, GraphTile tile, Labels.Page?[] pages, int target, int way)
    {
        var to = tile.Position(target);
        cost += from.DistanceTo(to);
        if (labels.Improve(pages, target, cost, way))
            frontier.Push(cost + guidance * to.DistanceTo(goal), number, target);
    }

    private ulong[] MarkLinkedNodes(int tile)
    {
        var bits = new ulong[graph.Tiles[tile].Nodes / 64 + 1];
        foreach (var node in graph.Outlines[tile].LinkedNodes)
            bits[node >> 6] |= 1UL << node;
        return linkedNodes[tile] = bits;
    }
}
