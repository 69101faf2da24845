using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// <see cref="LegWalk"/> for the edges of a tile. Most join near neighbours on open ground, where it is plain that the walk
/// would pass, and those are spared it.
/// </summary>
internal sealed class EdgeTest(SurfaceRules rules)
{
    /// <summary>The walk rounds its places to millimetres, so it may meet a node this much beyond where it should.</summary>
    private const double Rounding = 2;

    private readonly Grid<GroundNode> decks = new();
    private readonly Buffer<GroundNode> deckNodes = new();
    private readonly Buffer<int> underfoot = new();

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

    /// <summary>There a walk may change storey, and meet nodes and hazards that neither end knows of.</summary>
    public bool IsNearDeck(in GroundNode node)
    {
        var reach = rules.LongestEdge + (int)rules.Body.TurningRoom + 2 * rules.WidestHazard;
        foreach (var run in decks.Near(node.X, node.Y, reach))
        {
            if (run.End.Value > run.Start.Value)
                return true;
        }
        return false;
    }

    /// <summary>Whether the vehicle can drive between two nodes, at both of which its box fits at that heading.</summary>
    /// <param name="neighbours">Of the first node, nearest first. Empty to have the edge walked.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Passes(GroundMap ground, int one, int other, ReadOnlySpan<int> neighbours)
    {
        ref readonly GroundNode from = ref ground.Nodes[one], to = ref ground.Nodes[other];
        Pose start = new(from.X, from.Y, from.Storey), end = new(to.X, to.Y, to.Storey);
        var length = start.DistanceInPlan(end);
        return (IsPlainlyClear(from, to, length) && FindUnderfoot(ground.Nodes, one, other, length, neighbours)
                && AllAgree(ground.Nodes, start.Toward(end)) && rules.Tilts.AllowsClimb(HeightRules.Chord(start, end)))
            || new LegWalk(ground, rules, start, end).Run().IsDrivable;
    }

    /// <summary>The boxes at the ends cover a short edge. Beside a longer one, the room at its ends must reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainlyClear(in GroundNode from, in GroundNode to, double length)
    {
        double room = Math.Min(from.Room, to.Room) - Rounding, berth = rules.Body.HalfWidth + rules.Body.Margin;
        return length <= Math.Min(2 * rules.Body.HalfLength, SurfaceRules.Stretch - rules.Stride)
            || (room > rules.Body.TurningRoom && room * room > length * length / 4 + berth * berth);
    }

    /// <summary>
    /// Only a node in the circle that has the edge for its diameter can be the nearest somewhere along it. False if the
    /// neighbours may not include them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindUnderfoot(ReadOnlySpan<GroundNode> nodes, int one, int other, double length, ReadOnlySpan<int> neighbours)
    {
        ref readonly GroundNode from = ref nodes[one], to = ref nodes[other];
        var (farthest, slack) = ((long)((length + Rounding) * (length + Rounding)), (long)((length + Rounding) * Rounding));
        underfoot.Clear();
        underfoot.Add(one);
        foreach (var third in neighbours)
        {
            ref readonly var node = ref nodes[third];
            if (node.SquaredDistanceTo(from) > farthest)
                return true;
            if ((long)(from.X - node.X) * (to.X - node.X) + (long)(from.Y - node.Y) * (to.Y - node.Y) <= slack)
                underfoot.Add(third);
        }
        return false;
    }

    /// <summary>Whether the walk passes over those nodes in whatever order it meets them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AllAgree(ReadOnlySpan<GroundNode> nodes, (double X, double Y) heading)
    {
        var members = underfoot.Span;
        for (var at = 0; at < members.Length; at++)
        {
            ref readonly var node = ref nodes[members[at]];
            if (!rules.Tilts.AllowsAnyHeading(node) && !rules.Tilts.Allows(node, heading.X, heading.Y))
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
