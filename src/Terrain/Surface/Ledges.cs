using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Finds adjacent nodes that differ in height by more than the slope and the survey's noise explain. Noise, and flight strips
/// that disagree, offset most nodes from their nearest neighbour; a ledge, rut or stone offsets only a few.
/// </summary>
internal sealed class Ledges(SurfaceRules rules)
{
    /// <summary>
    /// In millimetres: the most that is put down to noise. A step that exceeds the limit by more always counts.
    /// </summary>
    public const int MaxNoise = 400;

    /// <summary>Only this many of the nearest neighbours are tested for being adjacent to a node.</summary>
    private const int AdjacentRanks = 16;

    /// <summary>
    /// In millimetres: a wider strip between two sides is a bank, which is left to <see cref="HeightRules"/>.
    /// </summary>
    private const int MaxSharpLedgeWidth = 2000;

    /// <summary>
    /// A pair is examined if the plane leaves this share of the step limit unexplained. A plane fitted across a ledge leans
    /// with it, and hides up to about half of its height.
    /// </summary>
    private const double MinUnexplainedShare = 0.4;

    /// <summary>
    /// In standard deviations of the noise: the jump at which a single pair of nodes is a ledge. Found by trial on surveys.
    /// </summary>
    private const double LonePairDeviations = 4;

    /// <summary>
    /// In standard deviations of the fit: the offset between two sides that shows a ledge. Found by trial on surveys.
    /// </summary>
    private const double LedgeDeviations = 4;

    /// <summary>In standard deviations of the fit: the offset from which a <see cref="SharpLedge"/> is looked for.</summary>
    private const double HintDeviations = 2;

    /// <summary>
    /// The offset between two sides must also exceed this share of the step limit. Found by trial on surveys.
    /// </summary>
    private const double MinOffsetShare = 0.75;

    /// <summary>About one in this many values of a normal distribution lies beyond one standard deviation.</summary>
    private const int ValuesPerOutlier = 3;

    /// <summary>
    /// A ledge's line lies within the safety distance divided by this from its source, and runs on as far each way. Its ends
    /// are then within half a safety distance, as the halo requires.
    /// </summary>
    private const double ReachDivisor = 3;

    private readonly Buffer<float> roughness = new();

    public void Find(ReadOnlySpan<GroundNode> nodes, Box area, Neighbourhoods neighbourhoods, Buffer<Hazard> hazards)
    {
        var rough = roughness.Resize(nodes.Length);
        for (var node = 0; node < nodes.Length; node++)
        {
            rough[node] = neighbourhoods.Of(node, 1) is [var nearest]
                ? (float)Math.Abs(Jump(nodes[node], nodes[nearest], nodes[node].ReferencePlane))
                : 0;
        }
        for (var node = 0; node < nodes.Length; node++)
        {
            if (area.Contains(nodes[node].X, nodes[node].Y))
                Find(nodes, nodes[node], neighbourhoods.Of(node, SurfaceTileBuilder.MinNeighbours), hazards);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Jump(in GroundNode from, in GroundNode to, Slope slope) =>
        to.Z - from.Z - slope.Rise(to.X - from.X, to.Y - from.Y);

    private void Find(ReadOnlySpan<GroundNode> nodes, in GroundNode node, ReadOnlySpan<int> neighbours, Buffer<Hazard> hazards)
    {
        var lowest = (int)rules.Heights.StepLimit(0);
        for (var rank = 0; rank < Math.Min(AdjacentRanks, neighbours.Length); rank++)
        {
            ref readonly var other = ref nodes[neighbours[rank]];
            // Each pair is tested from its lower end.
            if (other.Z - node.Z <= lowest)
                continue;
            var distance = Math.Sqrt(node.SquaredDistanceTo(other.X, other.Y));
            var minJump = rules.Heights.StepLimit(distance / 2);
            if (other.Z - node.Z > minJump && Math.Abs(Jump(node, other, node.ReferencePlane)) > MinUnexplainedShare * minJump
                && AreAdjacent(nodes, node, other, neighbours[..rank]))
            {
                TestPair(nodes, node, other, neighbours, distance, hazards);
            }
        }
    }

    private void TestPair(
        ReadOnlySpan<GroundNode> nodes, in GroundNode node, in GroundNode other, ReadOnlySpan<int> neighbours, double distance,
        Buffer<Hazard> hazards)
    {
        var (slope, offset, scatter) = LedgeFit.Fit(nodes, node, other, neighbours) ?? new(node.ReferencePlane, 0, 0);
        var (jump, limit) = (Math.Abs(Jump(node, other, slope)), rules.Heights.StepLimit(distance));
        var radius = (int)Math.Min(distance / 2, rules.Body.HalfWidth);
        var (x, y) = ((node.X + other.X) >> 1, (node.Y + other.Y) >> 1);
        var step = new Hazard(x, y, radius, node.Storey, Cause.Step, HazardKind.Ledge) { Height = Hazard.HeightOf(jump) };

        var farthest = rules.SafetyDistance / ReachDivisor;
        var sharp = offset > HintDeviations * scatter ? SharpLedge.Find(nodes, node, neighbours, slope, jump) : null;
        if (sharp is { Room: <= MaxSharpLedgeWidth } ledge && ledge.Height > rules.Heights.StepLimit(ledge.Room)
            && double.Hypot(ledge.X, ledge.Y) <= farthest)
        {
            var reach = Math.Min(Math.Sqrt(nodes[neighbours[^1]].SquaredDistanceTo(node)) / 2, farthest);
            Extend(ledge, node, reach, step with { Height = Hazard.HeightOf(Math.Max(jump, ledge.Height)) }, hazards);
        }
        else if (jump > limit)
        {
            var sidesDiffer = offset > MinOffsetShare * limit && offset > LedgeDeviations * scatter;
            if (jump > limit + MaxNoise || sidesDiffer || StandsOut(jump, neighbours))
                hazards.Add(step);
        }
    }

    /// <summary>
    /// Continues a sharp ledge where no pair of nodes spans it, with discs too close for the vehicle to pass between.
    /// </summary>
    private void Extend(SharpLedge ledge, in GroundNode low, double reach, Hazard step, Buffer<Hazard> hazards)
    {
        var discs = (int)Math.Ceiling(reach / (2 * rules.Body.HalfWidth));
        for (var disc = -discs; disc <= discs; disc++)
        {
            var (x, y) = (ledge.X + ledge.Along.X * reach * disc / discs, ledge.Y + ledge.Along.Y * reach * disc / discs);
            hazards.Add(step with { X = low.X + (int)x, Y = low.Y + (int)y });
        }
    }

    /// <summary>Whether a jump is too large for the noise among the neighbours.</summary>
    private bool StandsOut(double jump, ReadOnlySpan<int> neighbours)
    {
        var (deviation, beyond) = ((float)(jump / LonePairDeviations), 0);
        foreach (var neighbour in neighbours)
            beyond += roughness[neighbour] > deviation ? 1 : 0;
        return ValuesPerOutlier * beyond <= neighbours.Length;
    }

    private static bool AreAdjacent(
        ReadOnlySpan<GroundNode> nodes, in GroundNode one, in GroundNode other, ReadOnlySpan<int> nearer)
    {
        foreach (var third in nearer)
        {
            if (nodes[third].LiesBetween(one, other))
                return false;
        }
        return true;
    }
}
