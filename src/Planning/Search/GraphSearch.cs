using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Search;

/// <summary>
/// One run of A* or Dijkstra's algorithm over the merged graph, a vertex at a time. A vertex is a node and, in the surface
/// model, the sense in which the vehicle passes through it (see <see cref="Passage"/>).
/// </summary>
/// <param name="toward">Guides the search by the straight-line distance to a place; null for Dijkstra.</param>
/// <param name="corridor">The only patches that it may enter; null for all.</param>
internal sealed class GraphSearch(PagedGraph graph, EdgeRules edgeRules, Point? toward, Corridor? corridor,
    CancellationToken cancellation)
{
    private const int Origin = -1;

    private readonly Labels labels = new(graph.Layout.Count);
    private readonly Frontier frontier = new();
    private readonly ulong[]?[] linkedNodes = new ulong[]?[graph.Layout.Count];
    private readonly EdgeRules? rules = edgeRules.ChangeNothing ? null : edgeRules;
    private readonly int senseBits = graph.Surface is null ? 0 : 1;
    private readonly Point goal = toward ?? default;
    private readonly double guidance = toward is null ? 0 : 1;

    /// <summary>The vertex being expanded.</summary>
    private (GraphTile Tile, int Node, int Passage, int Sense) from;

    public long Settled { get; private set; }

    /// <summary>Whether all that can be reached is settled.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>The vertex settled last.</summary>
    public Vertex Current { get; private set; }

    public Point Position { get; private set; }

    /// <summary>In millimetres, of the cheapest way to <see cref="Current"/>.</summary>
    public double Cost { get; private set; }

    /// <param name="sense">Null if the vehicle may leave either way.</param>
    public GraphSearch StartAt(NodeId start, int? sense = null, double cost = 0)
    {
        var pages = labels.PagesOf(start.Tile, graph.Tiles[start.Tile].Nodes << senseBits);
        for (var each = sense ?? 0; each <= (sense ?? senseBits); each++)
        {
            labels.Improve(pages, start.Index << senseBits | each, cost, Origin);
            frontier.Push(cost + guidance * graph.Position(start).DistanceTo(goal), start.Tile, start.Index << senseBits | each);
        }
        return this;
    }

    /// <summary>False if the target is not among so many more vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool RunTo(NodeId target, long vertices = long.MaxValue)
    {
        for (; vertices > 0 && MoveNext(); vertices--)
        {
            if (Current.Node == target)
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (frontier.TryPop(out var tile, out var vertex))
        {
            var pages = labels.PagesOf(tile);
            if (!labels.Settle(pages, vertex, out var cost))
                continue;
            if (++Settled % 4096 == 0)
                cancellation.ThrowIfCancellationRequested();
            (Current, Cost) = (VertexOf(tile, vertex), cost);
            Expand(tile, vertex, pages);
            return true;
        }
        IsExhausted = true;
        return false;
    }

    /// <summary>The senses in which a node is settled.</summary>
    public IEnumerable<Vertex> SettledAt(NodeId node) =>
        Enumerable.Range(0, 1 + senseBits).Where(sense => labels.IsSettled(node.Tile, node.Index << senseBits | sense))
            .Select(sense => new Vertex(node, sense));

    public bool HasReached(NodeId node) => SettledAt(node).Any();

    /// <summary>From the start to a settled vertex.</summary>
    public List<Vertex> PathTo(Vertex end)
    {
        List<Vertex> path = [end];
        while (path[^1] is var ((tile, node), sense) && labels.WayTo(tile, node << senseBits | sense) is var way and not Origin)
        {
            if (way >= 0)
                path.Add(VertexOf(tile, way));
            else if (graph.Across(tile, Crossing(way) >> 1) is var (neighbour, link))
                path.Add(new(new(neighbour, link.Node), Crossing(way) & 1));
        }
        path.Reverse();
        return path;
    }

    /// <summary>
    /// A way is the previous vertex in the same tile or, made negative, a link and a sense. This is its own inverse.
    /// </summary>
    private static int Crossing(int linkAndSense) => Origin - 1 - linkAndSense;

    private Vertex VertexOf(int tile, int vertex) => new(new(tile, vertex >> senseBits), vertex & senseBits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int number, int vertex, Labels.Page?[] pages)
    {
        var (tile, node) = (graph.Tiles[number], vertex >> senseBits);
        Position = tile.Position(node);
        from = (tile, node, PassageOf(tile, node, Position), vertex & senseBits);
        var allowed = corridor?.PatchesOf(number);
        var (first, end) = tile.EdgesOf(node);
        for (var edge = first; edge < end; edge++)
        {
            var target = tile.Target(edge);
            var mark = Labels.MarkOf(pages, target << senseBits);
            var done = mark == Labels.Mark.Settled && (senseBits == 0 || (rules is null && tile.ClassOf(target) == Passage.Free));
            if (!done && (allowed is null || mark != Labels.Mark.Unseen || allowed[tile.PatchOf(target)]))
                Relax(number, tile, pages, target, way: vertex);
        }
        if (((linkedNodes[number] ?? MarkLinkedNodes(number))[node >> 6] >> node & 1) != 0)
            CrossBorder(number, node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CrossBorder(int number, int node)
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
            Relax(neighbour, tile, labels.PagesOf(neighbour, tile.Nodes << senseBits), end.Node,
                Crossing(back << 1 | from.Sense));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int number, GraphTile tile, Labels.Page?[] pages, int target, int way)
    {
        var (at, to, vertex) = (Position, tile.Position(target), target);
        if (senseBits != 0)
        {
            if (from.Passage != Passage.Free && Passage.Sense(from.Passage, at, to) != from.Sense)
                return;
            vertex = target << 1 | Passage.Sense(PassageOf(tile, target, to), at, to);
        }
        if (Labels.MarkOf(pages, vertex) == Labels.Mark.Settled)
            return;
        var cost = Cost + at.DistanceTo(to) * (rules?.Factor(from.Tile, from.Node, at, tile, target, to) ?? 1);
        if (double.IsFinite(cost) && labels.Improve(pages, vertex, cost, way))
            frontier.Push(cost + guidance * to.DistanceTo(goal), number, vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PassageOf(GraphTile tile, int node, Point at) =>
        senseBits == 0 ? Passage.Free : rules is null ? tile.ClassOf(node) : rules.PassageAt(at, tile.ClassOf(node));

    private ulong[] MarkLinkedNodes(int tile)
    {
        var bits = new ulong[graph.Tiles[tile].Nodes / 64 + 1];
        foreach (var node in graph.Outlines[tile].LinkedNodes)
            bits[node >> 6] |= 1UL << node;
        return linkedNodes[tile] = bits;
    }
}

internal readonly record struct Vertex(NodeId Node, int Sense);
