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

    private readonly int senseBits = SenseBitsOf(graph);
    private readonly Labels labels = new(graph, corridor, SenseBitsOf(graph));
    private readonly Frontier frontier = new();
    private readonly int[] targets = new int[64];
    private readonly bool hasRules = !edgeRules.ChangeNothing;
    private readonly Point goal = toward ?? default;
    private double guidance = toward is null ? 0 : 1;

    /// <summary>Of the vertex being expanded: its passage, and whether the rules change anything about its edges.</summary>
    private (int Passage, bool HasRules) from;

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
        var page = labels.PageOf(start.Tile, start.Index);
        for (var each = sense ?? 0; each <= (sense ?? senseBits); each++)
            Offer(start.Tile, page, start.Index << senseBits | each, graph.Position(start), cost, Origin);
        return this;
    }

    /// <summary>
    /// From now on, counts the distance that is left so many times. Far fewer vertices are then settled, and a path may be
    /// longer than the shortest: at worst by that factor, and usually by a small part of it.
    /// </summary>
    public GraphSearch Embolden(double boldness)
    {
        guidance = boldness;
        frontier.Revise((tile, vertex) =>
        {
            var node = VertexOf(tile, vertex).Node;
            var cost = labels.PageOf(tile, node.Index).CostOf(vertex);
            return cost < 0 ? null : cost + boldness * graph.Position(node).DistanceTo(goal);
        });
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
            var page = labels.PagesOf(tile)[(uint)(vertex >> senseBits) / NodeBlock.Size];
            if (page is null || page.CostOf(vertex) < 0)
                continue;
            (Current, Cost) = (VertexOf(tile, vertex), page.CostOf(vertex));
            page.Settle(vertex);
            Expand(tile, page, vertex);
            if (++Settled % 4096 == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                labels.Tidy();
            }
            return true;
        }
        IsExhausted = true;
        return false;
    }

    /// <summary>The senses in which a node is settled.</summary>
    public IEnumerable<Vertex> SettledAt(NodeId node) => Enumerable.Range(0, 1 + senseBits)
        .Where(sense => labels.IsSettled(node.Tile, node.Index << senseBits | sense))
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

    private static int SenseBitsOf(PagedGraph graph) => graph.Surface is null ? 0 : 1;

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
    private void Expand(int number, Page page, int vertex)
    {
        var (tile, node) = (graph.Tiles[number], vertex >> senseBits);
        Position = PositionOf(tile, page, node);
        from.HasRules = hasRules && !edgeRules.ChangeNothingAt(Position);
        from.Passage = PassageOf(page, node, Position);
        var (first, end) = page.Nodes.EdgesOf(node);
        for (; first < end; first += targets.Length)
        {
            var some = targets.AsSpan(0, Math.Min(end - first, targets.Length));
            tile.ReadTargets(first, some);
            if (!from.HasRules && from.Passage == Passage.Free)
                some = RelaxPlainEdges(number, page.Nodes.PlaceOf(node), some, way: vertex);
            foreach (var target in some)
                Relax(number, tile, target, way: vertex);
        }
        if (page.IsLinked(node))
            CrossBorder(number, node);
    }

    /// <summary>What <see cref="Relax"/> does, for the great majority of edges, which need no rule. Returns the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> RelaxPlainEdges(int tile, (int X, int Y, int Z) at, Span<int> ends, int way)
    {
        var (pages, left) = (labels.PagesOf(tile), 0);
        foreach (var target in ends)
        {
            var page = pages[(uint)target / NodeBlock.Size];
            if (page is null || (senseBits != 0 && page.Nodes.ClassOf(target) != Passage.Free))
            {
                ends[left++] = target;
                continue;
            }
            var to = page.Nodes.PlaceOf(target);
            double dx = to.X - at.X, dy = to.Y - at.Y, dz = to.Z - at.Z;
            var cost = Cost + Math.Sqrt(dx * dx + dy * dy + dz * dz);
            if (cost < page.CostOf(target << senseBits))
            {
                page.Improve(target << senseBits, cost, way);
                var position = new Point(Position.X + to.X - at.X, Position.Y + to.Y - at.Y, to.Z, 0);
                frontier.Push(cost + guidance * position.DistanceTo(goal), tile, target << senseBits);
            }
        }
        return ends[..left];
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
            if (corridor?.Includes(neighbour, beyond.Hubs[end.Hub].Patch) != false)
                Relax(neighbour, graph.Tiles[neighbour], end.Node, Crossing(back << 1 | Current.Sense));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int number, GraphTile tile, int target, int way)
    {
        var page = labels.PageOf(number, target);
        var (at, to) = (Position, PositionOf(tile, page, target));
        if (from.Passage != Passage.Free && Passage.Sense(from.Passage, at, to) != Current.Sense)
            return;
        var vertex = target << senseBits | Passage.Sense(PassageOf(page, target, to), at, to);
        if (page.CostOf(vertex) < 0)
            return;
        var (home, node) = Current.Node;
        var factor = from.HasRules ? edgeRules.Factor(graph.Tiles[home], node, at, tile, target, to) : 1;
        Offer(number, page, vertex, to, Cost + at.DistanceTo(to) * factor, way);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int tile, Page page, int vertex, Point position, double cost, int way)
    {
        if (cost < page.CostOf(vertex))
        {
            page.Improve(vertex, cost, way);
            frontier.Push(cost + guidance * position.DistanceTo(goal), tile, vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point PositionOf(GraphTile tile, Page page, int node)
    {
        var (x, y, z) = page.Nodes.PlaceOf(node);
        return new(tile.Square.X + x, tile.Square.Y + y, z, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PassageOf(Page page, int node, Point at) =>
        senseBits == 0 ? Passage.Free
        : from.HasRules ? edgeRules.PassageAt(at, page.Nodes.ClassOf(node))
        : page.Nodes.ClassOf(node);
}
