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
internal sealed class GraphSearch(
    PagedGraph graph, EdgeRules edgeRules, Point? toward, Corridor? corridor, CancellationToken cancellation)
{
    private const int Origin = -1;

    private readonly Labels labels = new(graph.Layout.Count);
    private readonly Frontier frontier = new();
    private readonly ulong[]?[] linkedNodes = new ulong[]?[graph.Layout.Count];
    private readonly int[] targets = new int[32];
    private readonly bool hasRules = !edgeRules.ChangeNothing;
    private readonly int senseBits = graph.Surface is null ? 0 : 1;
    private readonly Point goal = toward ?? default;
    private double guidance = toward is null ? 0 : 1;

    /// <summary>The vertex being expanded.</summary>
    private (GraphTile Tile, int Node, int Passage, int Sense) from;

    /// <summary>Null where they change nothing about that vertex's edges.</summary>
    private EdgeRules? rules;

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

    /// <summary>
    /// From now on, counts the distance that is left so many times. Far fewer vertices are then settled, and a path may be
    /// longer than the shortest: at worst by that factor, and usually by a small part of it.
    /// </summary>
    public GraphSearch Embolden(double boldness)
    {
        guidance = boldness;
        frontier.Revise((tile, vertex) => labels.IsSettled(tile, vertex)
            ? null
            : labels.CostOf(tile, vertex) + boldness * graph.Position(VertexOf(tile, vertex).Node).DistanceTo(goal));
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
        List<Vertex> path = [];
        for (Vertex? vertex = end; vertex is { } reached; vertex = Before(reached))
            path.Add(reached);
        path.Reverse();
        return path;
    }

    /// <summary>
    /// A way is the previous vertex in the same tile or, made negative, a link and a sense. This is its own inverse.
    /// </summary>
    private static int Crossing(int linkAndSense) => Origin - 1 - linkAndSense;

    private Vertex? Before(Vertex vertex)
    {
        var tile = vertex.Node.Tile;
        var way = labels.WayTo(tile, vertex.Node.Index << senseBits | vertex.Sense);
        if (way >= Origin)
            return way == Origin ? null : VertexOf(tile, way);
        var (neighbour, link) = graph.Across(tile, Crossing(way) >> 1);
        return new(new(neighbour, link.Node), Crossing(way) & 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vertex VertexOf(int tile, int vertex) => new(new(tile, vertex >> senseBits), vertex & senseBits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int number, int vertex, Labels.Page?[] pages)
    {
        var (tile, node) = (graph.Tiles[number], vertex >> senseBits);
        Position = tile.Position(node);
        rules = hasRules && !edgeRules.ChangeNothingAt(Position) ? edgeRules : null;
        from = (tile, node, PassageOf(tile, node, Position), vertex & senseBits);
        var allowed = corridor?.PatchesOf(number);
        var (first, end) = tile.EdgesOf(node);
        for (var start = first; start < end; start += targets.Length)
        {
            foreach (var target in Unsettled(tile, start, Math.Min(end, start + targets.Length), pages))
            {
                if (allowed is null || allowed[tile.PatchOf(target)])
                    Relax(number, tile, pages, target, way: vertex);
            }
        }
        if (((linkedNodes[number] ?? MarkLinkedNodes(number))[node >> 6] >> node & 1) != 0)
            CrossBorder(number, node);
    }

    /// <summary>The ends of some edges that may yet be improved. Half are, so a branch on each would be a coin toss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Unsettled(GraphTile tile, int first, int end, Labels.Page?[] pages)
    {
        Span<int> found = targets;
        var count = 0;
        for (var edge = first; edge < end; edge++)
        {
            var target = found[count] = tile.Target(edge);
            var isSettled = Labels.MarkOf(pages, target << senseBits) == Labels.Mark.Settled;
            var hasOneSense = senseBits == 0 || (rules is null & tile.ClassOf(target) == Passage.Free);
            count += isSettled & hasOneSense ? 0 : 1;
        }
        return found[..count];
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
            var pages = labels.PagesOf(neighbour, tile.Nodes << senseBits);
            Relax(neighbour, tile, pages, end.Node, Crossing(back << 1 | from.Sense));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int number, GraphTile tile, Labels.Page?[] pages, int target, int way)
    {
        var (at, to, vertex) = (Position, tile.Position(target), target);
        if (senseBits != 0)
        {
            if (from.Passage != Passage.Free && Passage.Sense(from.Passage, at, to) != from.Sense)
                return;
            var passage = PassageOf(tile, target, to);
            vertex = target << 1 | (passage == Passage.Free ? 0 : Passage.Sense(passage, at, to));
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
