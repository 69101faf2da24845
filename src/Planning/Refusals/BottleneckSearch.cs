using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>
/// Floods the ground from one enclosure to another, drivable or not, always along the way that asks the least change of limits.
/// It steps to the nearest node in each octant, since a graph built with those limits has such edges.
/// </summary>
internal sealed class BottleneckSearch(PagedGraph graph, MotionChecker checker, LimitGauge gauge, CancellationToken cancellation)
{
    /// <summary>As the gauge counts it. That is some 20,000 nodes of open ground, and far fewer in a thicket.</summary>
    private const int WorkPerRound = 2_000_000;

    /// <summary>
    /// In millimetres: how far it looks across water or a roof, and so the longest unlabelled bridge that it finds.
    /// </summary>
    private const double LongestGap = 60_000;

    /// <summary>
    /// The price of a metre still to go, in each round. The first finds the least change. Where that takes too long, the later
    /// ones head for the goal and settle for a greater change.
    /// </summary>
    private static readonly double[] GoalWeights = [0.0001, 0.05, 1, 20];

    private readonly Dictionary<int, ILookup<Point, int>> nodesByPlace = [];
    private readonly Dictionary<Pose, double> cheapest = [];
    private readonly HashSet<Pose> closed = [];

    /// <summary>Null if it gives up.</summary>
    public RequiredLimits? Find(Enclosure from, Enclosure to, Point toward)
    {
        List<Arrival> waiting = [];
        foreach (var node in from.PivotNodes)
        {
            var pose = checker.Stand(graph.Position(node));
            waiting.Add(new(pose, checker.NodeAt(pose.X, pose.Y, pose.Storey)!.Value.Node, null, gauge.Own, 0));
            cheapest[pose] = 0;
        }

        foreach (var goalWeight in GoalWeights)
        {
            double Rank(Arrival each) => each.Price + goalWeight * each.Pose.Point.DistanceTo(toward) / Point.PerMetre;
            PriorityQueue<Arrival, double> open = new(waiting.Select(each => (each, Rank(each))));
            for (var last = gauge.Work + WorkPerRound; gauge.Work < last && open.TryDequeue(out var here, out _);)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!closed.Add(here.Pose))
                    continue;
                if (here.Heading is not null)
                {
                    if (NodesAt(here.Pose).Any(to.CanPivotAt))
                        return here.Required;
                    if (NodesAt(here.Pose).Any(from.CanPivotAt))
                        continue;
                }
                foreach (var next in Onward(here))
                    open.Enqueue(next, Rank(next));
            }
            waiting = [.. open.UnorderedItems.Select(item => item.Element)];
        }
        return null;
    }

    private IEnumerable<Arrival> Onward(Arrival here)
    {
        foreach (var (pose, node) in Neighbours(here.Pose))
        {
            if (closed.Contains(pose) || cheapest.GetValueOrDefault(pose, double.PositiveInfinity) <= here.Price)
                continue;
            var heading = here.Pose.Toward(pose);
            var turn = Headings.Swept(here.Heading ?? heading, heading);
            var required = gauge.Turning(here.Required, here.Pose, here.Node, turn, run: 1);
            required = gauge.Driving(required, here.Pose, here.Node, pose, node);
            var price = required.PriceOver(gauge.Own);
            if (price < cheapest.GetValueOrDefault(pose, double.PositiveInfinity))
                yield return new(pose, node, heading, required, cheapest[pose] = price);
        }
    }

    private List<(Pose, GroundNode)> Neighbours(Pose pose)
    {
        var map = checker.MapAt(pose.X, pose.Y)!;
        var centre =
            new GroundNode((int)(pose.X - map.Square.X), (int)(pose.Y - map.Square.Y), pose.Storey.Z, pose.Storey.IsDeck);
        Span<int> nearest = stackalloc int[Octants.Count];
        Octants.FindNearest(map, centre, checker.Rules.MaxHazardRadius, nearest);
        List<(Pose, GroundNode)> found = new(Octants.Count);
        for (var octant = 0; octant < nearest.Length; octant++)
        {
            var isHollow = nearest[(octant + 1) % Octants.Count] < 0 || nearest[(octant + 7) % Octants.Count] < 0;
            if (nearest[octant] >= 0)
                found.Add(Placed(map, map.Nodes[nearest[octant]]));
            else if (isHollow)
                found.AddRange([.. AcrossGap(pose, octant), .. AcrossGap(pose, octant + 0.5)]);
        }
        return found;
    }

    /// <summary>The first ground beyond a gap, if there is any in a direction given in eighths of a turn.</summary>
    private (Pose, GroundNode)[] AcrossGap(Pose from, double direction)
    {
        var ((sin, cos), reach) = (double.SinCosPi(direction / 4), checker.Rules.MaxHazardRadius);
        for (double along = reach; along < LongestGap + reach; along += reach / 2.0)
        {
            if (checker.NodeAt(from.X + (long)(along * cos), from.Y + (long)(along * sin), from.Storey) is var (map, node)
                && Placed(map, node).Pose.DistanceInPlan(from) > reach)
            {
                return [Placed(map, node)];
            }
        }
        return [];
    }

    private static (Pose Pose, GroundNode Node) Placed(GroundMap map, GroundNode node) =>
        (new(map.Square.X + node.X, map.Square.Y + node.Y, node.Storey), node);

    private IEnumerable<NodeId> NodesAt(Pose pose)
    {
        var number = graph.Layout.Overlapping(Box.At(pose.X, pose.Y))[0];
        if (!nodesByPlace.TryGetValue(number, out var nodes))
            nodesByPlace[number] = nodes = Enumerable.Range(0, graph.Tiles[number].Nodes).ToLookup(graph.Tiles[number].Position);
        return nodes[pose.Point].Select(node => new NodeId(number, node));
    }

    /// <param name="Heading">Null at the start, where the vehicle may set off in any.</param>
    private sealed record Arrival(
        Pose Pose, GroundNode Node, (double X, double Y)? Heading, RequiredLimits Required, double Price);
}
