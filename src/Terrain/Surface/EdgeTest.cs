using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;
using static NavCluster.Terrain.Branchless;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Tests the edges of a tile as <see cref="LegWalk"/> would. Most join near neighbours on open ground, where quicker checks
/// prove that the walk would pass.
/// </summary>
internal sealed class EdgeTest(SurfaceRules rules)
{
    /// <summary>In millimetres: the walk rounds its positions, so it may meet a node this much farther away.</summary>
    private const double Rounding = 2;

    /// <summary>The walk tests an edge this short in one sweep, so rounding cannot affect it.</summary>
    private readonly double shortEdge = Math.Min(2 * rules.Body.HalfLength, SurfaceRules.SweepLength - rules.Stride);

    private readonly Grid<GroundNode> decks = new();
    private readonly Buffer<GroundNode> deckNodes = new();
    private readonly Buffer<int> neighbours = new(), underfoot = new();
    private int origin;

    public void Begin(GroundMap ground)
    {
        deckNodes.Clear();
        foreach (ref readonly var node in ground.Nodes)
        {
            if (node.IsDeck)
                deckNodes.Add(node);
        }
        decks.Fill(deckNodes.Span, rules.GridLevel + 2);
    }

    /// <summary>Moves to a node, whose edges are tested next.</summary>
    /// <param name="near">Its neighbours, nearest first.</param>
    public void StandOn(in GroundNode node, int index, ReadOnlySpan<int> near)
    {
        var known = IsNearDeck(node) ? [] : near;
        origin = index;
        known.CopyTo(neighbours.Resize(known.Length));
    }

    /// <summary>
    /// Near a deck a walk may change storey, and meet nodes and hazards that are not among those of either end.
    /// </summary>
    private bool IsNearDeck(in GroundNode node)
    {
        var reach = rules.LongestEdge + (int)rules.Body.TurningRoom + 2 * rules.MaxHazardRadius;
        foreach (var run in decks.Near(node.X, node.Y, reach))
        {
            if (run.End.Value > run.Start.Value)
                return true;
        }
        return false;
    }

    /// <summary>Whether the vehicle can drive from that node to another. At both, its box must fit at that heading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Passes(GroundMap ground, ReadOnlySpan<Mobility> mobilities, int other)
    {
        ref readonly GroundNode from = ref ground.Nodes[origin], to = ref ground.Nodes[other];
        Pose start = new(from.X, from.Y, from.Storey), end = new(to.X, to.Y, to.Storey);
        var length = start.DistanceInPlan(end);
        if (!IsClear(ground, from, to, length))
            return false;
        if (FindUnderfoot(ground.Nodes, to, length))
        {
            if (AllAgree(ground.Nodes, mobilities, start.Toward(end)))
                return rules.Heights.AllowsChord(start, end, length);

            // With no third node, the two ends themselves failed, and so would the walk.
            if (underfoot.Count == 2)
                return false;
        }
        return new LegWalk(ground, rules, start, end).Run().IsDrivable;
    }

    /// <summary>
    /// Whether the edge keeps clear of hazards. No sweep is needed if the boxes at its ends, or the free room around them,
    /// cover it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsClear(GroundMap ground, in GroundNode from, in GroundNode to, double length)
    {
        var body = rules.Body;
        double room = Math.Min(from.Room, to.Room) - Rounding, needed = body.HalfWidth + body.Margin;
        if (length <= shortEdge || (room > body.TurningRoom && room * room > length * length / 4 + needed * needed))
            return true;
        var direction = ((to.X - from.X) / length, (to.Y - from.Y) / length);
        return ground.Sweep(from.X, from.Y, direction, length, from.Storey, body.Margin + Rounding) is null;
    }

    /// <summary>
    /// Lists the nodes that may be the nearest somewhere along the edge: those in the circle with the edge as its diameter.
    /// False if the known neighbours may not include them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindUnderfoot(ReadOnlySpan<GroundNode> nodes, in GroundNode to, double length)
    {
        ref readonly var from = ref nodes[origin];
        var (farthest, slack) = ((long)((length + Rounding) * (length + Rounding)), (long)((length + Rounding) * Rounding));
        var found = underfoot.Resize(neighbours.Count + 1);
        var count = 1;
        found[0] = origin;
        foreach (var third in neighbours.Span)
        {
            ref readonly var node = ref nodes[third];
            if (node.SquaredDistanceTo(from) > farthest)
            {
                underfoot.Resize(count);
                return true;
            }
            found[count] = third;
            count += Bit((long)(from.X - node.X) * (to.X - node.X) + (long)(from.Y - node.Y) * (to.Y - node.Y) <= slack);
        }
        return false;
    }

    /// <summary>Whether tilts and heights allow the vehicle to pass over the listed nodes in any order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AllAgree(ReadOnlySpan<GroundNode> nodes, ReadOnlySpan<Mobility> mobilities, (double X, double Y) heading)
    {
        var members = underfoot.Span;
        for (var at = 0; at < members.Length; at++)
        {
            ref readonly var node = ref nodes[members[at]];
            if (!mobilities[members[at]].IsLevel && !rules.Tilts.Allows(node, heading.X, heading.Y))
                return false;
            foreach (var earlier in members[..at])
            {
                ref readonly var other = ref nodes[earlier];
                if (rules.Heights.Between(other, node, node.X - other.X, node.Y - other.Y, heading) is not null)
                    return false;
            }
        }
        return true;
    }
}
