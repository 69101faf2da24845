using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Makes the graph of a tile whose ground is known. A ground node becomes one graph node for each arc of headings that the
/// vehicle can pivot within there, and an edge joins the arcs that hold its heading.
/// </summary>
internal sealed class SurfaceEdges(SurfaceRules rules, int maxNeighbours)
{
    /// <summary>
    /// On easy ground, a neighbour beyond this many gets an edge only if it is the first in its octant.
    /// </summary>
    private const int AlwaysJoined = 6;

    /// <summary>In sectors (45°): few neighbours lie within an arc this narrow, so farther nodes are tried too.</summary>
    private const int NarrowArc = 8;

    /// <summary>How many farther nodes a narrow arc is joined to, in each direction.</summary>
    private const int AxisEdgesEachWay = 3;

    /// <summary>The squared cosine of 27°: only nodes within that angle of a narrow arc's axis are tried.</summary>
    private const double MinSquaredCosineToAxis = 0.8;

    private readonly Buffer<Mobility> mobilities = new();
    private readonly EdgeTest test = new(rules);

    /// <summary>The edges found so far from the current node.</summary>
    private readonly Buffer<(int Node, int Sector)> ends = new();
    private readonly Buffer<(bool IsAhead, long Square, int Node)> farther = new();

    public void Connect(GroundMap ground, Neighbourhoods neighbourhoods, TileDraft draft, CancellationToken cancellation)
    {
        Assess(ground, draft.Square);
        test.Begin(ground);
        foreach (var index in neighbourhoods.Order)
            AddNodes(ground.Nodes[index], ref mobilities[index], draft);
        draft.AllowEdges(maxNeighbours + 2 * AxisEdgesEachWay + Octants.Count);
        foreach (var index in neighbourhoods.Order)
        {
            cancellation.ThrowIfCancellationRequested();
            if (mobilities[index].FirstNode is { } first)
                AddEdges(ground, index, first, neighbourhoods.Of(index, int.MaxValue), draft);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assess(GroundMap ground, Square tile)
    {
        var nodes = ground.NodeGrid.Items;
        var own = new Square(0, 0, tile.Level).Box;
        var reached = own.Grown(Math.Max(rules.LongestEdge, rules.MaxHazardRadius));
        mobilities.Reset(nodes.Length, default);
        for (var index = 0; index < nodes.Length; index++)
        {
            ref var node = ref nodes[index];
            if (!reached.Contains(node.X, node.Y))
                continue;
            (var fitting, node.Room) = ground.Surroundings(node.X, node.Y, node.Storey, rules.HazardSearchRadius);
            var level = rules.Tilts.AllowsAnyHeading(node);
            mobilities[index] = new(level || fitting.IsEmpty ? fitting : fitting & rules.Tilts.Upright(node), level);
        }
    }

    private static void AddNodes(in GroundNode node, ref Mobility mobility, TileDraft draft)
    {
        if (!draft.Holds(node.X, node.Y))
            return;
        for (var (arc, rest) = mobility.Pivots.Split(); !arc.IsEmpty; (arc, rest) = rest.Split())
        {
            var added = draft.AddNode(node.X, node.Y, node.Z, Passage.Through(arc), node.Room);
            mobility.FirstNode ??= added;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdges(GroundMap ground, int index, int number, ReadOnlySpan<int> neighbours, TileDraft draft)
    {
        var normal = ground.Nodes[index].Steeper.Normal;
        test.StandOn(ground.Nodes[index], index, neighbours);
        var emptyOctants = Octants.EmptyOctants(ground.Nodes, ground.Nodes[index], neighbours);
        for (var (arc, rest) = mobilities[index].Pivots.Split(); !arc.IsEmpty; (arc, rest) = rest.Split(), number++)
        {
            ends.Clear();
            JoinNeighbours(ground, index, arc, neighbours);
            if (emptyOctants != 0)
                SpanGaps(ground, index, arc, emptyOctants);
            if (arc.Count <= NarrowArc)
            {
                var tried = neighbours[..Math.Min(neighbours.Length, maxNeighbours)];
                var searched = tried.IsEmpty ? 0 : ground.Nodes[tried[^1]].SquaredDistanceTo(ground.Nodes[index]);
                JoinAlongAxis(ground, index, arc, beyond: searched);
            }

            var targets = draft.RoomForEdges(number);
            var count = 0;
            foreach (var (other, sector) in ends.Span)
            {
                var (end, passage) = (ground.Nodes[other], Passage.Through(mobilities[other].Pivots.ArcAround(sector)));
                if (mobilities[other].FirstNode is { } first)
                    targets[count++] = NodeWith(passage, first, draft);
                else
                    draft.AddBorderEdge(number, NodeKey.Of(new(end.X, end.Y, end.Z, passage), draft.Square));
            }
            draft.SetDegree(number, count);
            draft.SetNormal(number, normal.X, normal.Y);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinNeighbours(GroundMap ground, int index, Headings arc, ReadOnlySpan<int> neighbours)
    {
        var nodes = ground.Nodes;
        var (node, easy, served) = (nodes[index], mobilities[index].IsEasy, 0);
        for (var rank = 0; rank < Math.Min(neighbours.Length, maxNeighbours); rank++)
        {
            var other = neighbours[rank];
            var (mobility, dx, dy) = (mobilities[other], nodes[other].X - node.X, nodes[other].Y - node.Y);
            var octant = 1 << Octants.OctantOf(dx, dy);
            var isNeedless = rank >= AlwaysJoined && (served & octant) != 0 && easy && mobility.IsEasy;
            if (!isNeedless && TryJoin(ground, index, arc, other))
                served |= octant;
        }
    }

    /// <summary>At the rim of a gap all neighbours lie on one side, so the nearest nodes across it are tried too.</summary>
    private void SpanGaps(GroundMap ground, int index, Headings arc, int emptyOctants)
    {
        Span<int> nearest = stackalloc int[Octants.Count];
        Octants.FindNearest(ground, ground.Nodes[index], rules.SafetyDistance - 1, nearest);
        for (var octant = 0; octant < nearest.Length; octant++)
        {
            if ((emptyOctants >> octant & 1) != 0 && nearest[octant] >= 0)
                TryJoin(ground, index, arc, nearest[octant]);
        }
    }

    /// <summary>
    /// Few neighbours lie in the direction of a lane or of a bank's fall line, so farther nodes are tried there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinAlongAxis(GroundMap ground, int index, Headings arc, long beyond)
    {
        var nodes = ground.Nodes;
        var (node, reach) = (nodes[index], (long)rules.LongestEdge);
        var axis = Headings.Direction(arc.Axis);
        farther.Clear();
        foreach (var run in ground.NodeGrid.Near(node.X, node.Y, (int)reach))
        {
            for (var other = run.Start.Value; other < run.End.Value; other++)
            {
                var square = nodes[other].SquaredDistanceTo(node);
                if (square >= reach * reach || !nodes[other].Storey.Meets(node.Storey))
                    continue;
                if (square <= beyond || mobilities[other].Pivots.IsEmpty)
                    continue;
                var along = (double)axis.X * (nodes[other].X - node.X) + (double)axis.Y * (nodes[other].Y - node.Y);
                if (along * along > MinSquaredCosineToAxis * square)
                    farther.Add((along > 0, square, other));
            }
        }
        farther.Span.Sort();
        var (behind, ahead) = (0, 0);
        foreach (var (isAhead, _, other) in farther.Span)
        {
            ref var joined = ref isAhead ? ref ahead : ref behind;
            if (joined < AxisEdgesEachWay && (IsJoined(other) || TryJoin(ground, index, arc, other)))
                joined++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryJoin(GroundMap ground, int index, Headings arc, int other)
    {
        var nodes = ground.Nodes;
        ref readonly GroundNode from = ref nodes[index], to = ref nodes[other];
        var (pivots, dx, dy) = (mobilities[other].Pivots, to.X - from.X, to.Y - from.Y);
        if (pivots.IsEmpty || (dx == 0 && dy == 0))
            return false;
        var sector = arc.IsAll && pivots.IsAll ? 0 : Headings.SectorOf(dx, dy);
        if (!(arc & pivots).Contains(sector))
            return false;

        // On steep ground most edges fail at an end, which is quicker to test than the whole walk.
        var isLevel = mobilities[index].IsLevel && mobilities[other].IsLevel;
        if (!isLevel && !(rules.Tilts.Allows(from, dx, dy) && rules.Tilts.Allows(to, dx, dy)))
            return false;
        if (!test.Passes(ground, mobilities.Span, other))
            return false;
        ends.Add((other, sector));
        return true;
    }

    private bool IsJoined(int other)
    {
        foreach (var end in ends.Span)
        {
            if (end.Node == other)
                return true;
        }
        return false;
    }

    /// <summary>The graph nodes of one ground node are consecutive, and differ in their passage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NodeWith(int passage, int first, TileDraft draft)
    {
        var node = first;
        while (draft.PassageOf(node) != passage)
            node++;
        return node;
    }
}
