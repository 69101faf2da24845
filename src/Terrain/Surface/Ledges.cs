namespace NavCluster.Terrain.Surface;

/// <summary>
/// Finds adjacent nodes that differ in height by more than the slope of the ground explains, and by more than the survey's
/// noise does. Noise, and flight strips that disagree, part most nodes from their nearest neighbour; a ledge, rut or stone
/// parts only a few.
/// </summary>
internal sealed class Ledges(SurfaceRules rules)
{
    /// <summary>The most that noise may add to a step before it counts all the same.</summary>
    public const int MostNoise = 400;

    private const int AdjacentRanks = 12;

    /// <summary>A plane fitted across a ledge leans with it, and hides at most about half of its height.</summary>
    private const double Suspicion = 0.4;

    /// <summary>In standard deviations of the noise: one pair must stand out far more than a whole side does.</summary>
    private const double PairSignificance = 4, SideSignificance = 2.5;

    private readonly Buffer<float> roughness = new();

    public void Find(ReadOnlySpan<GroundNode> nodes, Neighbourhoods neighbourhoods, Buffer<Hazard> hazards)
    {
        var rough = roughness.Resize(nodes.Length);
        for (var node = 0; node < nodes.Length; node++)
            rough[node] = neighbourhoods.Of(node, 1) is [var nearest] ? (float)Math.Abs(Jump(nodes[node], nodes[nearest], SlopeOf(nodes[node]))) : 0;
        for (var node = 0; node < nodes.Length; node++)
            Find(nodes, nodes[node], neighbourhoods.Of(node, SurfaceTileBuilder.FewestNeighbours), hazards);
    }

    private static Slope SlopeOf(in GroundNode node) => node.Patch == Slope.Sheer ? default : node.Patch;

    private static double Jump(in GroundNode from, in GroundNode to, Slope slope) => to.Z - from.Z - slope.Rise(to.X - from.X, to.Y - from.Y);

    private void Find(ReadOnlySpan<GroundNode> nodes, in GroundNode node, ReadOnlySpan<int> neighbours, Buffer<Hazard> hazards)
    {
        var lowest = rules.StepLimit(0);
        for (var rank = 0; rank < Math.Min(AdjacentRanks, neighbours.Length); rank++)
        {
            ref readonly var other = ref nodes[neighbours[rank]];
            if (Math.Abs(other.Z - node.Z) <= lowest)
                continue;
            var distance = Math.Sqrt(node.SquaredDistanceTo(other.X, other.Y));
            var (limit, unexplained) = (rules.StepLimit(distance), Math.Abs(Jump(node, other, SlopeOf(node))));
            if (Math.Abs(other.Z - node.Z) <= limit || unexplained <= Suspicion * limit
                || !AreAdjacent(nodes, node, other, neighbours[..rank]) || !StandsOut(unexplained, limit, SideSignificance, neighbours))
            {
                continue;
            }

            var (slope, sides) = Beside(nodes, node, other, neighbours) ?? (SlopeOf(node), 0);
            var jump = Math.Abs(Jump(node, other, slope));
            if (jump > limit && (StandsOut(jump, limit, PairSignificance, neighbours) || (sides > limit && StandsOut(sides, limit, SideSignificance, neighbours))))
                hazards.Add(new((node.X + other.X) >> 1, (node.Y + other.Y) >> 1, (int)Math.Min(distance / 2, rules.Body.HalfWidth), node.Storey, Cause.Step));
        }
    }

    /// <summary>A third of the values of a normal distribution lie beyond one standard deviation.</summary>
    private bool StandsOut(double jump, double limit, double deviations, ReadOnlySpan<int> neighbours)
    {
        var (deviation, beyond) = ((float)(jump / deviations), 0);
        foreach (var neighbour in neighbours)
            beyond += roughness[neighbour] > deviation ? 1 : 0;
        return 3 * beyond <= neighbours.Length || jump > limit + MostNoise;
    }

    private static bool AreAdjacent(ReadOnlySpan<GroundNode> nodes, in GroundNode one, in GroundNode other, ReadOnlySpan<int> nearer)
    {
        foreach (var third in nearer)
        {
            if (nodes[third].LiesBetween(one, other))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Fits one slope and two heights, as if a straight ledge ran between the two nodes in its best direction. Returns the
    /// slope, and by how much the sides differ if both have a few nodes.
    /// </summary>
    private static (Slope, double)? Beside(ReadOnlySpan<GroundNode> nodes, in GroundNode node, in GroundNode other, ReadOnlySpan<int> neighbours)
    {
        var (best, least) = (default((Slope, double)?), double.PositiveInfinity);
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
            if (both.Roundness < 0.02 || both.Residual >= least)
                continue;
            var slope = Slope.Of(both.Gradient.East, both.Gradient.North);
            (best, least) = ((slope, Math.Min(near.Weight, far.Weight) < 4 ? 0 : Math.Abs(far.Height(slope) - near.Height(slope))), both.Residual);
        }
        return best;
    }
}
