using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Search;

/// <summary>
/// One run of A* or Dijkstra's algorithm over the merged graph, a vertex at a time. A vertex is a node and, in the surface
/// model, the sense in which the vehicle passes through it (see <see cref="Passage"/>). Within a tile it is numbered by its
/// node, above one bit for the sense.
/// </summary>
/// <param name="toward">Guides the search by the straight-line distance to a place; null for Dijkstra.</param>
/// <param name="corridor">The only patches that it may enter; null for all.</param>
internal sealed class GraphSearch(
    PagedGraph graph, EdgeRules rules, Point? toward, Corridor? corridor, CancellationToken cancellation)
{
    private const int Origin = -1;
    private const int EdgesAtOnce = 64;

    private readonly Labels labels = new(graph, corridor);
    private readonly Frontier frontier = new();
    private readonly int[] targets = new int[EdgesAtOnce];
    private readonly (int Target, double Cost)[] improvements = new (int, double)[EdgesAtOnce];
    private readonly int senses = graph.HasPassages ? 2 : 1;
    private readonly bool hasRules = !rules.ChangeNothing;
    private readonly Point goal = toward ?? default;
    private double heuristicWeight = toward is null ? 0 : 1;
    private (int Tile, int Vertex, EdgeEnd End, bool HasRules) current;

    /// <summary>How many pages of labels it may hold before any is compacted.</summary>
    public int PagesKept { get; init; } = 4096;

    public long Settled { get; private set; }

    /// <summary>Whether all that can be reached is settled.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>The vertex settled last.</summary>
    public Vertex Current => VertexOf(current.Tile, current.Vertex);

    public Point Position => current.End.At;

    /// <summary>In millimetres, of the cheapest path to <see cref="Current"/>.</summary>
    public double Cost { get; private set; }

    /// <param name="sense">Null if the vehicle may leave either way.</param>
    public GraphSearch StartAt(NodeId start, int? sense = null, double cost = 0)
    {
        for (var each = sense ?? 0; each <= (sense ?? senses - 1); each++)
            Offer(start.Tile, start.Index << 1 | each, graph.Position(start), cost, Origin);
        return this;
    }

    /// <summary>From now on it settles fewer vertices, and a path may exceed the shortest by up to this factor.</summary>
    public GraphSearch InflateHeuristic(double factor)
    {
        heuristicWeight = factor;
        frontier.Revise((tile, vertex) => LabelOf(tile, vertex) is { IsOpen: true, Cost: var cost }
            ? cost + heuristicWeight * graph.Position(new(tile, vertex >> 1)).DistanceTo(goal)
            : null);
        return this;
    }

    /// <summary>False if the target is not among so many more vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool RunTo(NodeId target, long vertices = long.MaxValue)
    {
        for (; vertices > 0 && MoveNext(); vertices--)
        {
            if (current.Vertex >> 1 == target.Index && current.Tile == target.Tile)
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (frontier.TryPop(out var tile, out var vertex))
        {
            ref var label = ref LabelOf(tile, vertex);
            if (label.Cost < 0)
                continue;
            (current.Tile, current.Vertex, Cost) = (tile, vertex, label.Cost);
            label.Cost = Label.Settled;
            Expand(graph.Tiles[tile], label);
            if (++Settled % 1024 == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                labels.Compact(PagesKept);
            }
            return true;
        }
        IsExhausted = true;
        return false;
    }

    /// <summary>The senses in which a node is settled.</summary>
    public IEnumerable<Vertex> SettledAt(NodeId node) => Enumerable.Range(0, senses)
        .Select(sense => new Vertex(node, sense))
        .Where(vertex => labels.PredecessorOf(vertex) is not null);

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

    /// <summary>Leaves its memory to the next search. One that is not ended only makes more garbage.</summary>
    public void End() => labels.Recycle();

    /// <summary>The path to a settled vertex, as the last use of this search.</summary>
    public List<Vertex> EndAt(Vertex end)
    {
        var path = PathTo(end);
        End();
        return path;
    }

    /// <summary>
    /// A predecessor is a vertex in the same tile or, made negative, a link and a sense. This function is its own inverse.
    /// </summary>
    private static int Crossing(int linkAndSense) => Origin - 1 - linkAndSense;

    private static Vertex VertexOf(int tile, int vertex) => new(new(tile, vertex >> 1), vertex & 1);

    private Vertex? Before(Vertex vertex)
    {
        var predecessor = labels.PredecessorOf(vertex)!.Value;
        if (predecessor >= Origin)
            return predecessor == Origin ? null : VertexOf(vertex.Node.Tile, predecessor);
        var (neighbour, link) = graph.Across(vertex.Node.Tile, Crossing(predecessor) >> 1);
        return new(new(neighbour, link.Node), Crossing(predecessor) & 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Label LabelOf(int tile, int vertex) => ref labels.PageOf(tile, vertex >> 1)[vertex >> 1, vertex & 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(GraphTile tile, in Label from)
    {
        current.HasRules = hasRules && !rules.ChangeNothingAt(PositionOf(tile, from));
        current.End = EdgeEndOf(tile, current.Vertex >> 1, from);
        for (var done = 0; done < from.Degree; done += EdgesAtOnce)
        {
            var ends = targets.AsSpan(0, Math.Min(from.Degree - done, EdgesAtOnce));
            tile.ReadTargets(from.FirstEdge + done, ends);
            if (!current.HasRules && current.End.Passage == Passage.Free)
                ends = RelaxPlainEdges(tile, from, ends);
            foreach (var target in ends)
                Relax(current.Tile, tile, target, predecessor: current.Vertex);
        }
        if (from.IsLinked)
            CrossBorder(current.Tile, current.Vertex >> 1);
    }

    /// <summary>What <see cref="Relax"/> does, for the great majority of edges, which need no rule. Returns the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> RelaxPlainEdges(GraphTile tile, scoped in Label from, Span<int> ends)
    {
        var pages = labels.PagesOf(current.Tile);
        Span<(int Target, double Cost)> cheaper = improvements;
        var (rest, improved, costSoFar) = (0, 0, Cost);
        foreach (var target in ends)
        {
            var page = pages[(uint)target / Page.Size];
            if (page is null || page[target].Passage != Passage.Free)
            {
                ends[rest++] = target;
                continue;
            }

            // Every edge is noted, and stays only if it is cheaper: a branch would be a coin toss that waits for a square root.
            ref var to = ref page[target];
            double x = to.X - from.X, y = to.Y - from.Y, z = to.Z - from.Z;
            var cost = costSoFar + Math.Sqrt(x * x + y * y + z * z);
            cheaper[improved] = (target, cost);
            improved += (int)(BitConverter.DoubleToUInt64Bits(cost - to.Cost) >> 63);
        }
        foreach (var (target, cost) in cheaper[..improved])
        {
            ref var to = ref pages[(uint)target / Page.Size]![target];
            (to.Cost, to.Predecessor) = (cost, current.Vertex);
            frontier.Push(cost + heuristicWeight * PositionOf(tile, to).DistanceTo(goal), current.Tile, target << 1);
        }
        return ends[..rest];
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
                Relax(neighbour, graph.Tiles[neighbour], end.Node, Crossing(back << 1 | current.Vertex & 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int number, GraphTile tile, int target, int predecessor)
    {
        var to = EdgeEndOf(tile, target, LabelOf(number, target << 1));
        if (EdgeRules.ArrivalSense(current.End, current.Vertex & 1, to) is not { } sense)
            return;

        // No edge costs less than its length, so most need not be put to the rules.
        var (vertex, length) = (target << 1 | sense, Position.DistanceTo(to.At));
        if (Cost + length < LabelOf(number, vertex).Cost)
            Offer(number, vertex, to.At, Cost + (current.HasRules ? rules.CostOf(current.End, to) : length), predecessor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int tile, int vertex, Point position, double cost, int predecessor)
    {
        ref var label = ref LabelOf(tile, vertex);
        if (cost < label.Cost)
        {
            (label.Cost, label.Predecessor) = (cost, predecessor);
            frontier.Push(cost + heuristicWeight * position.DistanceTo(goal), tile, vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point PositionOf(GraphTile tile, in Label node) =>
        new(tile.Square.X + node.X, tile.Square.Y + node.Y, node.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EdgeEnd EdgeEndOf(GraphTile tile, int node, in Label label)
    {
        var at = PositionOf(tile, label);
        return new(tile, node, at, current.HasRules ? rules.PassageAt(at, label.Passage) : label.Passage);
    }
}
