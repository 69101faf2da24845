using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tracking;

/// <summary>
/// An A* search that is kept, so that it can go on to another goal and be repaired where the world changes. Each label is the
/// cost of a real path from the root, and a vertex is open whenever one of its edges might lower a label. So the goal's label
/// is exact as soon as no open vertex promises less.
/// </summary>
internal sealed class SearchTree
{
    private const int PageSize = 128;

    /// <summary>Sums of the same costs in another order differ by less than this many millimetres.</summary>
    private const double Rounding = 1e-4;

    private readonly PagedGraph graph;
    private readonly int senseBits;
    private readonly Label[]?[]?[] pagesOfTile;
    private readonly Frontier frontier = new();
    private readonly List<NodeId> neighbours = [];

    /// <summary>The vertices with an edge that leaves the corridor.</summary>
    private readonly HashSet<Vertex> rim = [];

    /// <summary>Null while the tree may grow anywhere.</summary>
    private bool[]?[]? corridor;

    private EdgeRules rules;
    private int pages, labelled;

    /// <summary>The place that the frontier is ordered for; null if it must be ordered again.</summary>
    private Point? aim;

    public SearchTree(PagedGraph graph, EdgeRules rules, NodeId root)
    {
        (this.graph, this.rules, Root, senseBits) = (graph, rules, root, graph.HasPassages ? 1 : 0);
        pagesOfTile = new Label[]?[]?[graph.Layout.Count];
        for (var sense = 0; sense <= senseBits; sense++)
        {
            LabelOf(new(root, sense)) = new() { IsReached = true, Predecessor = new(root, sense) };
            Open(new(root, sense));
        }
    }

    public NodeId Root { get; }

    public bool IsConfined => corridor is not null;

    /// <summary>Past this it stops growing, and is of no more use.</summary>
    public long MaxBytes { get; init; } = SearchThresholds.MaxTreeBytes;

    public bool IsFull => (long)pages * PageSize * Unsafe.SizeOf<Label>() > MaxBytes;

    /// <summary>Adds to the patches that the tree may enter. The first call must come before it grows.</summary>
    public void Admit(Corridor more)
    {
        corridor ??= new bool[]?[graph.Layout.Count];
        var grew = false;
        for (var tile = 0; tile < corridor.Length; tile++)
        {
            if (more.PatchesOf(tile) is not [_, ..] patches)
                continue;
            var own = corridor[tile] ??= new bool[patches.Length];
            for (var patch = 0; patch < patches.Length; patch++)
            {
                grew |= patches[patch] && !own[patch];
                own[patch] |= patches[patch];
            }
        }
        if (!grew)
            return;
        foreach (var vertex in rim)
            Open(vertex);
        rim.Clear();
    }

    public bool Admits(NodeId node) =>
        corridor is null || corridor[node.Tile]?[graph.Tiles[node.Tile].PatchOf(node.Index)] == true;

    /// <summary>Of the cheapest path known from the root; infinite if there is none.</summary>
    public double CostTo(Vertex vertex) => IsReached(vertex) ? LabelOf(vertex).Cost : double.PositiveInfinity;

    /// <summary>In the sense that is cheaper.</summary>
    public Vertex Cheapest(NodeId node) => new(node, CostTo(new(node, senseBits)) < CostTo(new(node, 0)) ? 1 : 0);

    /// <summary>The cheapest path from the root. Null if there is none, or the tree is full.</summary>
    public List<Vertex>? GrowTo(NodeId goal, CancellationToken cancellation)
    {
        var place = graph.Position(goal);
        AimAt(place);
        var best = CostTo(Cheapest(goal));
        while (frontier.TryPop(out var tile, out var item))
        {
            var vertex = VertexOf(tile, item);
            ref var label = ref LabelOf(vertex);
            if (!label.IsOpen)
                continue;
            if (vertex.Node == goal || Estimate(vertex, place) >= best || IsFull || cancellation.IsCancellationRequested)
            {
                Push(vertex);
                break;
            }
            label.IsOpen = false;
            Expand(vertex, label.Cost, place);
        }
        cancellation.ThrowIfCancellationRequested();
        if (IsFull || !IsReached(Cheapest(goal)))
            return null;

        List<Vertex> path = [Cheapest(goal)];
        while (path[^1].Node != Root)
            path.Add(LabelOf(path[^1]).Predecessor);
        path.Reverse();
        return path;
    }

    /// <summary>
    /// Takes on new rules, which differ from the old only within some areas. It cuts off the branches that they break, and
    /// opens what could regrow them. False if so much is lost that a new tree is cheaper; this one is then spoilt.
    /// </summary>
    public bool Repair(EdgeRules changed, IEnumerable<Box> areas)
    {
        (rules, aim) = (changed, null);
        var suspects = areas
            .SelectMany(area => graph.Layout.Overlapping(area).Where(tile => pagesOfTile[tile] is not null)
                .SelectMany(tile => graph.Tiles[tile].NodesIn(area).Select(index => new NodeId(tile, index))))
            .SelectMany(node => Enumerable.Range(0, senseBits + 1).Select(sense => new Vertex(node, sense)))
            .Where(IsReached).Distinct().ToList();
        var cut = suspects.FindAll(vertex => vertex.Node != Root && !HoldsToPredecessor(vertex));
        cut.ForEach(vertex => LabelOf(vertex) = default);

        for (var next = 0; next < cut.Count; next++)
        {
            if (cut.Count > labelled / SearchThresholds.VerticesPerCut)
                return false;
            FindNeighbours(cut[next].Node);
            foreach (var node in neighbours)
            {
                for (var beside = new Vertex(node, 0); beside.Sense <= senseBits; beside = new(node, beside.Sense + 1))
                {
                    if (!IsReached(beside))
                        continue;
                    var isChild = LabelOf(beside).Predecessor == cut[next];
                    (isChild ? cut : suspects).Add(beside);
                    if (isChild)
                        LabelOf(beside) = default;
                }
            }
        }
        labelled -= cut.Count;
        suspects.ForEach(Open);
        return true;
    }

    private bool HoldsToPredecessor(Vertex vertex)
    {
        var label = LabelOf(vertex);
        var (from, to) = (rules.EndAt(label.Predecessor.Node), rules.EndAt(vertex.Node));
        return EdgeRules.ArrivalSense(from, label.Predecessor.Sense, to) == vertex.Sense
            && CostTo(label.Predecessor) + rules.CostOf(from, to) <= label.Cost + Rounding;
    }

    private void AimAt(Point place)
    {
        if (aim == place)
            return;
        aim = place;
        HashSet<Vertex> open = [];
        while (frontier.TryPop(out var tile, out var item))
        {
            if (LabelOf(VertexOf(tile, item)).IsOpen)
                open.Add(VertexOf(tile, item));
        }
        foreach (var vertex in open)
            Push(vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(Vertex vertex, double costSoFar, Point goal)
    {
        var from = rules.EndAt(vertex.Node);
        FindNeighbours(vertex.Node);
        foreach (var node in neighbours)
        {
            // About half of all edges lead back to where it is cheaper already.
            if (CostTo(new(node, 0)) <= costSoFar && (senseBits == 0 || rules.PassageOf(node) == Passage.Free))
                continue;
            if (!Admits(node))
            {
                rim.Add(vertex);
                continue;
            }
            var to = rules.EndAt(node);
            if (EdgeRules.ArrivalSense(from, vertex.Sense, to) is not { } sense)
                continue;
            var cost = rules.CostOf(from, to);
            if (!(costSoFar + cost < CostTo(new(node, sense)) - Rounding))
                continue;
            ref var label = ref LabelOf(new(node, sense));
            labelled += label.IsReached ? 0 : 1;
            label = new() { Cost = costSoFar + cost, Predecessor = vertex, IsReached = true, IsOpen = true };
            frontier.Push(label.Cost + to.At.DistanceTo(goal), node.Tile, node.Index << senseBits | sense);
        }
    }

    private void FindNeighbours(NodeId node)
    {
        neighbours.Clear();
        var tile = graph.Tiles[node.Tile];
        for (var (edge, end) = tile.EdgesOf(node.Index); edge < end; edge++)
            neighbours.Add(new(node.Tile, tile.Target(edge)));
        foreach (var link in graph.Outlines[node.Tile].LinksOfNode(node.Index))
        {
            var (beyond, end) = graph.Across(node.Tile, link);
            neighbours.Add(new(beyond, end.Node));
        }
    }

    private void Open(Vertex vertex)
    {
        if (LabelOf(vertex) is not { IsReached: true, IsOpen: false })
            return;
        LabelOf(vertex).IsOpen = true;
        Push(vertex);
    }

    private void Push(Vertex vertex)
    {
        var priority = aim is { } place ? Estimate(vertex, place) : 0;
        frontier.Push(priority, vertex.Node.Tile, vertex.Node.Index << senseBits | vertex.Sense);
    }

    private double Estimate(Vertex vertex, Point goal) => LabelOf(vertex).Cost + graph.Position(vertex.Node).DistanceTo(goal);

    private Vertex VertexOf(int tile, int item) => new(new(tile, item >> senseBits), item & senseBits);

    /// <summary>Each sense has pages of its own, since the second is rare.</summary>
    private int PageOf(Vertex vertex) => (int)((uint)vertex.Node.Index / PageSize) << senseBits | vertex.Sense;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsReached(Vertex vertex) =>
        pagesOfTile[vertex.Node.Tile]?[PageOf(vertex)] is { } page && page[vertex.Node.Index & (PageSize - 1)].IsReached;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Label LabelOf(Vertex vertex) =>
        ref (pagesOfTile[vertex.Node.Tile]?[PageOf(vertex)] ?? AddPage(vertex))[vertex.Node.Index & (PageSize - 1)];

    private Label[] AddPage(Vertex vertex)
    {
        var tile = vertex.Node.Tile;
        pages++;
        pagesOfTile[tile] ??= new Label[]?[(graph.Tiles[tile].Nodes / PageSize + 1) << senseBits];
        return pagesOfTile[tile]![PageOf(vertex)] = new Label[PageSize];
    }

    private struct Label
    {
        public double Cost;
        public Vertex Predecessor;
        public bool IsReached, IsOpen;
    }
}
