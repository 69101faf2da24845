using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Fits each node's two planes, adding neighbours from the nearest outward until there are enough points for each.
/// </summary>
internal static class GroundPlanes
{
    /// <summary>The fewest points for the wide plane, which averages out the survey's noise.</summary>
    public const int WidePlanePoints = 24;

    /// <summary>The fewest points for the footprint plane, where the vehicle covers fewer.</summary>
    private const int FootprintPoints = 10;

    /// <summary>
    /// Points are added until their <see cref="Moments.Roundness"/> reaches this. Points along one line say little about the
    /// slope across it.
    /// </summary>
    private const double RoundEnough = 0.5;

    /// <summary>Returns how many millimetres the wide plane passes above the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Fit(GroundMap ground, int index, ReadOnlySpan<int> neighbours, Body body)
    {
        var nodes = ground.NodeGrid.Items;
        ref var node = ref nodes[index];
        var squaredRadius = body.Radius * body.Radius;
        var sums = default(PlaneSums);
        var rank = 0;
        if (neighbours.IsEmpty || nodes[neighbours[^1]].SquaredDistanceTo(node.X, node.Y) <= squaredRadius)
        {
            (sums, rank) = (UnderLargeVehicle(ground, node, body.Radius), neighbours.Length);
        }
        else
        {
            sums.Add(node, node);
            for (; nodes[neighbours[rank]].SquaredDistanceTo(node.X, node.Y) <= squaredRadius; rank++)
                sums.Add(nodes[neighbours[rank]], node);
        }

        foreach (var wanted in (ReadOnlySpan<int>)[FootprintPoints, WidePlanePoints])
        {
            for (; rank < neighbours.Length && (sums.Weight < wanted || sums.Moments.Roundness < RoundEnough); rank++)
                sums.Add(nodes[neighbours[rank]], node);
            var moments = sums.Moments;
            node.WidePlane = moments.Roundness < Moments.MinRoundness
                ? Slope.Sheer
                : Slope.Of(moments.Gradient.East, moments.Gradient.North);
            if (wanted == FootprintPoints)
                node.Footprint = node.WidePlane;
        }
        return node.WidePlane == Slope.Sheer ? 0 : (int)sums.Height(node.WidePlane);
    }

    /// <summary>For a footprint that reaches past the nearest neighbours.</summary>
    private static PlaneSums UnderLargeVehicle(GroundMap ground, in GroundNode centre, double radius)
    {
        var sums = default(PlaneSums);
        foreach (var run in ground.NodeGrid.Near(centre.X, centre.Y, (int)radius + 1))
        {
            foreach (ref readonly var node in ground.Nodes[run])
            {
                if (node.SquaredDistanceTo(centre.X, centre.Y) <= radius * radius && node.Storey.Meets(centre.Storey))
                    sums.Add(node, centre);
            }
        }
        return sums;
    }
}
