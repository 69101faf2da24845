using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Makes the graph of a tile whose ground is known. A ground node becomes one graph node for each arc of headings that the
/// vehicle can pivot within there, and an edge joins the arcs that hold its heading.
/// </summary>
internal sealed class SurfaceEdges(SurfaceRules rules, int mostNeighbours)
{
    /// <summary>
    /// On easy ground, a neighbour beyond this many gets an edge only if it is the first in its eighth of the compass.
    /// </summary>
    private const int AlwaysJoined = 6;

    /// <summary>In sectors: a quarter of a half turn.</summary>
    private const int NarrowArc = 8;

    private const int ThreadsEachWay = 3;

    private readonly Buffer<Stance> stances = new();

    /// <summary>
    /// Of the node in hand: the edges found so far, and the nodes about it on which not every heading is allowed.
    /// </summary>
    private readonly Buffer<(int Node, int Sector)> ends = new();
    private readonly Buffer<int> steep = new();
    private readonly Buffer<(bool IsAhead, long Square, int Node)> farther = new();

    public void Connect(GroundMap ground, Neighbourhoods neighbourhoods, TileDraft draft, CancellationToken cancellation)
    {
        Assess(ground, draft.Square);
        foreach (var index in neighbourhoods.Order)
            AddNodes(ground.Nodes[index], ref stances[index], draft);
        draft.AllowEdges(mostNeighbours + 2 * ThreadsEachWay);
        foreach (var index in neighbourhoods.Order)
        {
            cancellation.ThrowIfCancellationRequested();
            if (stances[index].FirstNode is { } first)
                AddEdges(ground, index, first, neighbourhoods.Of(index, mostNeighbours), draft);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assess(GroundMap ground, Square tile)
    {
        var nodes = ground.NodeGrid.Items;
        var own = new Square(0, 0, tile.Level).Box;
        var reached = own.Grown(Math.Max(rules.LongestEdge, rules.WidestHazard));
        stances.Reset(nodes.Length, default);
        for (var index = 0; index < nodes.Length; index++)
        {
            ref var node = ref nodes[index];
            if (!reached.Contains(node.X, node.Y))
                continue;
            (var fitting, node.Room) = ground.Surroundings(node.X, node.Y, node.Storey, rules.Lookout);
            var level = rules.Tilts.AllowsAnyHeading(node);
            stances[index] = new(level || fitting.IsEmpty ? fitting : fitting & rules.Tilts.Upright(node), level);
        }
    }

    private static void AddNodes(in GroundNode node, ref Stance stance, TileDraft draft)
    {
        if (!draft.Holds(new(node.X, node.Y, 0, 0)))
            return;
        for (var (arc, rest) = stance.Pivots.Split(); !arc.IsEmpty; (arc, rest) = rest.Split())
        {
            var added = draft.AddNode(new(node.X, node.Y, node.Z, Passage.Through(arc)), node.Room);
            stance.FirstNode ??= added;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdges(GroundMap ground, int index, int number, ReadOnlySpan<int> neighbours, TileDraft draft)
    {
        var normal = ground.Nodes[index].Steeper.Normal;
        for (var (arc, rest) = stances[index].Pivots.Split(); !arc.IsEmpty; (arc, rest) = rest.Split(), number++)
        {
            ends.Clear();
            JoinNeighbours(ground, index, arc, neighbours);
            if (arc.Count <= NarrowArc)
            {
                var searched = neighbours.IsEmpty ? 0 : ground.Nodes[neighbours[^1]].SquaredDistanceTo(ground.Nodes[index]);
                Thread(ground, index, arc, beyond: searched);
            }

            var targets = draft.RoomForEdges(number);
            var count = 0;
            foreach (var (other, sector) in ends.Span)
            {
                var (end, passage) = (ground.Nodes[other], Passage.Through(stances[other].Pivots.ArcAround(sector)));
                if (stances[other].FirstNode is { } first)
                    targets[count++] = first + OrdinalOf(passage, draft.Nodes[first..]);
                else
                    draft.AddBorderEdge(number, new LocalPoint(end.X, end.Y, end.Z, passage).In(draft.Square));
            }
            draft.SetDegree(number, count);
            draft.SetNormal(number, normal.X, normal.Y);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinNeighbours(GroundMap ground, int index, Headings arc, ReadOnlySpan<int> neighbours)
    {
        var nodes = ground.Nodes;
        var (node, easy, served) = (nodes[index], stances[index].IsEasy, 0);
        steep.Clear();
        if (!stances[index].IsLevel)
            steep.Add(index);
        for (var rank = 0; rank < neighbours.Length; rank++)
        {
            var other = neighbours[rank];
            var (stance, dx, dy) = (stances[other], nodes[other].X - node.X, nodes[other].Y - node.Y);
            if (!stance.IsLevel)
                steep.Add(other);
            var eighth = 1 << EighthOf(dx, dy);
            var isNeedless = rank >= AlwaysJoined && (served & eighth) != 0 && easy && stance.IsEasy;
            if (!isNeedless && TryJoin(ground, index, arc, other))
                served |= eighth;
        }
    }

    /// <summary>Numbers the eighths of the compass without a branch: by the two signs, and by which part is longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EighthOf(int dx, int dy) =>
        (dx >>> 31 << 2) + (dy >>> 31 << 1) + (((dx ^ dx >> 31) - (dy ^ dy >> 31)) >>> 31);

    /// <summary>
    /// Few neighbours lie in the direction of a lane or of a bank's fall line, so farther nodes are tried there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Thread(GroundMap ground, int index, Headings arc, long beyond)
    {
        var nodes = ground.Nodes;
        var (node, reach) = (nodes[index], (long)rules.LongestEdge);
        var axis = Headings.Direction(arc.Axis);
        steep.Clear();
        farther.Clear();
        foreach (var run in ground.NodeGrid.Near(node.X, node.Y, (int)reach))
        {
            for (var other = run.Start.Value; other < run.End.Value; other++)
            {
                var square = nodes[other].SquaredDistanceTo(node);
                if (square >= reach * reach || !nodes[other].Storey.Meets(node.Storey))
                    continue;
                if (!stances[other].IsLevel)
                    steep.Add(other);
                if (square <= beyond || stances[other].Pivots.IsEmpty)
                    continue;
                var along = (double)axis.X * (nodes[other].X - node.X) + (double)axis.Y * (nodes[other].Y - node.Y);
                if (along * along > 0.8 * square)
                    farther.Add((along > 0, square, other));
            }
        }
        farther.Span.Sort();
        var (behind, ahead) = (0, 0);
        foreach (var (isAhead, _, other) in farther.Span)
        {
            ref var joined = ref isAhead ? ref ahead : ref behind;
            if (joined < ThreadsEachWay && TryJoin(ground, index, arc, other))
                joined++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryJoin(GroundMap ground, int index, Headings arc, int other)
    {
        var nodes = ground.Nodes;
        ref readonly GroundNode from = ref nodes[index], to = ref nodes[other];
        var (pivots, dx, dy) = (stances[other].Pivots, to.X - from.X, to.Y - from.Y);
        if (pivots.IsEmpty || (dx == 0 && dy == 0))
            return false;
        var sector = arc.IsAll && pivots.IsAll ? 0 : Headings.SectorOf(dx, dy);
        if (!(arc & pivots).Contains(sector) || !rules.IsLevelWith(from, to, dx, dy))
            return false;

        // The tilts must hold at both ends, and on every node that may be the nearest somewhere between.
        foreach (var third in steep.Span)
        {
            var isOnTheWay = third == index || third == other || nodes[third].LiesBetween(from, to);
            if (isOnTheWay && !rules.Tilts.Allows(nodes[third], dx, dy))
                return false;
        }
        if (!IsClear(ground, from, to))
            return false;
        ends.Add((other, sector));
        return true;
    }

    /// <summary>The boxes at both ends fit. That leaves the middle of an edge longer than the vehicle, near a hazard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsClear(GroundMap ground, in GroundNode from, in GroundNode to)
    {
        var (body, length) = (rules.Body, Math.Sqrt(from.SquaredDistanceTo(to.X, to.Y)));
        double room = Math.Min(from.Room, to.Room), berth = body.HalfWidth + body.Margin;
        if (length <= 2 * body.HalfLength || room * room > length * length / 4 + berth * berth)
            return true;
        var direction = ((to.X - from.X) / length, (to.Y - from.Y) / length);
        return ground.Sweep(from.X, from.Y, direction, length, from.Storey, body.Margin) is null;
    }

    private static int OrdinalOf(int passage, ReadOnlySpan<LocalPoint> arcs)
    {
        var ordinal = 0;
        while (arcs[ordinal].Class != passage)
            ordinal++;
        return ordinal;
    }

    /// <param name="Pivots">Where the box fits and the vehicle stays upright.</param>
    /// <param name="IsLevel">Whether both tilt limits hold at every heading.</param>
    private record struct Stance(Headings Pivots, bool IsLevel)
    {
        /// <summary>Its first graph node; null if it has none in this tile.</summary>
        public int? FirstNode { get; set; }

        public readonly bool IsEasy => IsLevel && Pivots.IsAll;
    }
}
