using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Makes the graph of a tile whose ground is known. A ground node becomes one graph node for each arc of headings that the
/// vehicle can pivot within there, and an edge joins the arcs that hold its heading.
/// </summary>
internal sealed class SurfaceEdges(SurfaceRules rules, int mostNeighbours)
{
    /// <summary>On easy ground, a neighbour beyond this many gets an edge only if it is the first in its eighth of the compass.</summary>
    private const int AlwaysJoined = 6;

    private readonly Buffer<Stance> stances = new();

    public void Connect(GroundMap ground, Neighbourhoods neighbourhoods, TileDraft draft, CancellationToken cancellation)
    {
        Assess(ground, draft.Square);
        foreach (var index in neighbourhoods.Order)
            AddNodes(ground.Nodes[index], ref stances[index], draft);
        draft.AllowEdges(mostNeighbours);
        foreach (var index in neighbourhoods.Order)
        {
            cancellation.ThrowIfCancellationRequested();
            if (stances[index].FirstNode is { } first)
                AddEdges(ground, index, first, neighbourhoods.Of(index, mostNeighbours), draft);
        }
    }

    private void Assess(GroundMap ground, Square tile)
    {
        var nodes = ground.NodeGrid.Items;
        var own = new Square(0, 0, tile.Level).Box;
        var reached = own.Grown(Math.Max(rules.SafetyDistance, rules.WidestHazard));
        stances.Reset(nodes.Length, default);
        for (var index = 0; index < nodes.Length; index++)
        {
            ref var node = ref nodes[index];
            if (!reached.Contains(node.X, node.Y))
                continue;
            (var fitting, node.Room) = ground.Surroundings(node.X, node.Y, node.Storey, rules.Body.Sight);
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

    private void AddEdges(GroundMap ground, int index, int number, ReadOnlySpan<int> neighbours, TileDraft draft)
    {
        var nodes = ground.Nodes;
        ref readonly var node = ref nodes[index];
        var steep = 0UL;
        for (var rank = 0; rank < neighbours.Length; rank++)
            steep |= (stances[neighbours[rank]].IsLevel ? 0UL : 1) << rank;

        var normal = node.Steeper.Normal;
        for (var (arc, rest) = stances[index].Pivots.Split(); !arc.IsEmpty; (arc, rest) = rest.Split(), number++)
        {
            var targets = draft.RoomForEdges(number);
            var (count, served) = (0, 0);
            for (var rank = 0; rank < neighbours.Length; rank++)
            {
                ref readonly var other = ref nodes[neighbours[rank]];
                var (stance, dx, dy) = (stances[neighbours[rank]], other.X - node.X, other.Y - node.Y);
                var eighth = 1 << ((dx < 0 ? 4 : 0) + (dy < 0 ? 2 : 0) + (Math.Abs(dx) < Math.Abs(dy) ? 1 : 0));
                var needless = rank >= AlwaysJoined && (served & eighth) != 0 && stances[index].IsEasy && stance.IsEasy;
                if (needless || stance.Pivots.IsEmpty || (dx == 0 && dy == 0))
                    continue;
                var sector = arc.IsAll && stance.Pivots.IsAll ? 0 : Headings.SectorOf(dx, dy);
                if (!arc.Contains(sector) || !stance.Pivots.Contains(sector)
                    || !(stances[index].IsLevel || rules.Tilts.Allows(node, dx, dy))
                    || !TiltHolds(nodes, node, rank, neighbours, steep) || !rules.IsLevelWith(node, other, dx, dy) || !IsClear(ground, node, other))
                {
                    continue;
                }

                served |= eighth;
                var passage = Passage.Through(stance.Pivots.ArcAround(sector));
                if (stance.FirstNode is { } first)
                    targets[count++] = first + OrdinalOf(passage, draft.Nodes[first..]);
                else
                    draft.AddBorderEdge(number, new LocalPoint(other.X, other.Y, other.Z, passage).In(draft.Square));
            }
            draft.SetDegree(number, count);
            draft.SetNormal(number, normal.X, normal.Y);
        }
    }

    /// <summary>On the far end, and on every node that may be the nearest somewhere along the edge.</summary>
    private bool TiltHolds(ReadOnlySpan<GroundNode> nodes, in GroundNode node, int rank, ReadOnlySpan<int> neighbours, ulong steep)
    {
        ref readonly var other = ref nodes[neighbours[rank]];
        for (steep &= ulong.MaxValue >> (63 - rank); steep != 0; steep &= steep - 1)
        {
            var nearer = (int)ulong.TrailingZeroCount(steep);
            ref readonly var third = ref nodes[neighbours[nearer]];
            if ((nearer == rank || third.LiesBetween(node, other)) && !rules.Tilts.Allows(third, other.X - node.X, other.Y - node.Y))
                return false;
        }
        return true;
    }

    /// <summary>The boxes at both ends fit. That leaves the middle of an edge longer than the vehicle, near a hazard.</summary>
    private bool IsClear(GroundMap ground, in GroundNode from, in GroundNode to)
    {
        var (body, length) = (rules.Body, Math.Sqrt(from.SquaredDistanceTo(to.X, to.Y)));
        double room = Math.Min(from.Room, to.Room), berth = body.HalfWidth + body.Margin;
        return length <= 2 * body.HalfLength
            || room * room > length * length / 4 + berth * berth
            || ground.Sweep(from.X, from.Y, ((to.X - from.X) / length, (to.Y - from.Y) / length), length, from.Storey, body.Margin) is null;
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
