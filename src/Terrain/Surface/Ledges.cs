namespace NavCluster.Terrain.Surface;

/// <summary>Finds adjacent nodes that differ in height by more than the slope of the ground explains.</summary>
internal static class Ledges
{
    /// <summary>The most by which overlapping flight strips are believed to disagree.</summary>
    public const int WidestMismatch = 400;

    private const int AdjacentRanks = 12;

    /// <summary>A plane fitted across a ledge leans with it, and hides at most about half of its height.</summary>
    private const double Suspicion = 0.4;

    public static void Find(ReadOnlySpan<GroundNode> nodes, int index, ReadOnlySpan<int> neighbours, SurfaceRules rules, Buffer<Hazard> hazards)
    {
        ref readonly var node = ref nodes[index];
        var leastLimit = Suspicion * rules.StepLimit(0);
        var slope = node.Patch == Slope.Sheer ? default : node.Patch;
        for (var rank = 0; rank < Math.Min(AdjacentRanks, neighbours.Length); rank++)
        {
            ref readonly var other = ref nodes[neighbours[rank]];
            double dx = other.X - node.X, dy = other.Y - node.Y, dz = other.Z - node.Z;
            var unexplained = Math.Abs(dz - slope.Rise(dx, dy));
            if (unexplained <= leastLimit)
                continue;
            var distance = Math.Sqrt(dx * dx + dy * dy);
            var limit = rules.StepLimit(distance);
            if (unexplained <= Suspicion * limit || !AreAdjacent(nodes, node, other, neighbours[..rank]))
                continue;

            var beside = SlopeBeside(nodes, node, other, neighbours) ?? slope;
            var jump = dz - beside.Rise(dx, dy);
            if (Math.Abs(jump) > limit && !IsMismatch(nodes, node, neighbours, beside, jump))
                hazards.Add(new((node.X + other.X) >> 1, (node.Y + other.Y) >> 1, (int)(distance / 2), node.Storey, Cause.Step));
        }
    }

    /// <summary>Whether no node lies in the circle on the two.</summary>
    private static bool AreAdjacent(ReadOnlySpan<GroundNode> nodes, in GroundNode one, in GroundNode other, ReadOnlySpan<int> nearer)
    {
        foreach (var third in nearer)
        {
            if (nodes[third].LiesBetween(one, other))
                return false;
        }
        return true;
    }

    /// <summary>The slope of the ground on both sides, were a straight ledge to run between the two in its best direction.</summary>
    private static Slope? SlopeBeside(ReadOnlySpan<GroundNode> nodes, in GroundNode node, in GroundNode other, ReadOnlySpan<int> neighbours)
    {
        Moments? best = null;
        for (var half = 0; half < 2 * Headings.Sectors; half += 8)
        {
            var (x, y) = Headings.Direction(half);
            var middle = (x * (other.X - node.X) + y * (other.Y - node.Y)) / 2;
            PlaneSums near = default, far = default;
            near.Add(0, 0, 0, 1);
            foreach (var index in neighbours)
            {
                float dx = nodes[index].X - node.X, dy = nodes[index].Y - node.Y;
                (x * dx + y * dy < middle == 0 < middle ? ref near : ref far).Add(dx, dy, nodes[index].Z - node.Z, 1);
            }
            var both = near.Moments + far.Moments;
            if (both.Roundness > 0.02 && !(best?.Residual <= both.Residual))
                best = both;
        }
        return best?.Gradient is var (east, north) ? Slope.Of(east, north) : null;
    }

    /// <summary>
    /// Where flight strips overlap, two sheets of points lie one above the other, and high and low ones are mingled. Beside a
    /// real ledge, rut or stone, most nodes have their own kind next to them.
    /// </summary>
    private static bool IsMismatch(ReadOnlySpan<GroundNode> nodes, in GroundNode node, ReadOnlySpan<int> neighbours, Slope slope, double jump)
    {
        if (Math.Abs(jump) > WidestMismatch + 100)
            return false;
        Span<bool> onOtherSheet = stackalloc bool[neighbours.Length];
        for (var rank = 0; rank < neighbours.Length; rank++)
        {
            ref readonly var each = ref nodes[neighbours[rank]];
            onOtherSheet[rank] = (each.Z - node.Z - slope.Rise(each.X - node.X, each.Y - node.Y)) / jump > 0.5;
        }
        var mingled = 0;
        for (var rank = 0; rank < neighbours.Length; rank++)
            mingled += onOtherSheet[rank] != onOtherSheet[NearestTo(nodes, neighbours, rank)] ? 1 : 0;
        return 3 * mingled > neighbours.Length;
    }

    private static int NearestTo(ReadOnlySpan<GroundNode> nodes, ReadOnlySpan<int> group, int member)
    {
        var (nearest, least) = (member, long.MaxValue);
        for (var rank = 0; rank < group.Length; rank++)
        {
            var square = nodes[group[rank]].SquaredDistanceTo(nodes[group[member]].X, nodes[group[member]].Y);
            if (rank != member && square < least)
                (nearest, least) = (rank, square);
        }
        return nearest;
    }
}
