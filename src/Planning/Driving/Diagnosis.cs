using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>Says what lies between the end of a partial route and its goal.</summary>
internal sealed class Diagnosis(Course course, CancellationToken cancellation)
{
    /// <summary>No wheeled or tracked vehicle is helped by being told of steeper limits.</summary>
    private const int SteepestSuggestion = 50;

    private const int MostNodesPerFlood = 40_000;

    private readonly List<int> near = [];

    /// <returns>The obstruction, and for tilt the angle in degrees which, as both limits, opens a way.</returns>
    public (Obstruction Obstruction, int? OpeningTilt) Between(Pose end, Pose goal)
    {
        var first = course.Try(end, goal).Obstruction ?? new(Cause.Tilt, end.Point);
        if (first.Cause != Cause.Tilt)
            return (first, null);

        // Planes that are fitted across a ledge are steep, so tilt is often met just before the real cause.
        var hazard = course.FirstHazard(end, goal);
        var close = course.Rules.Body.TurningRoom + course.Rules.SafetyDistance;
        if (hazard is { Cause: Cause.Step } ledge && ledge.At.DistanceTo(first.At) < close)
            return (ledge, null);
        var opening = OpeningTilt(end, goal);
        return (opening is null ? hazard ?? first : first, opening);
    }

    /// <summary>
    /// Where a flood does not finish, wide gentle ground is absorbing it, and a higher start lets it head for its target.
    /// </summary>
    private int? OpeningTilt(Pose end, Pose goal)
    {
        var vehicle = course.Rules.Vehicle;
        var lowest = (int)Math.Min(vehicle.MaxForwardTilt, vehicle.MaxLateralTilt) + 1;
        for (var floor = lowest; floor <= SteepestSuggestion; floor += 4)
        {
            var (finished, tilt) = Flood(goal, end, floor);
            if (finished)
                return tilt;
        }
        return null;
    }

    /// <summary>Finds the way with room to turn whose steepest ground is least steep, in whole degrees.</summary>
    private (bool Finished, int? Tilt) Flood(Pose from, Pose to, int floor)
    {
        PriorityQueue<Pose, (int Tilt, double Distance)> open = new([(from, (floor, 0))]);
        HashSet<Pose> seen = [from];
        while (open.TryDequeue(out var pose, out var rank) && rank.Tilt <= SteepestSuggestion)
        {
            cancellation.ThrowIfCancellationRequested();
            if (pose.DistanceInPlan(to) <= course.Rules.Stride)
                return (true, rank.Tilt);
            if (seen.Count > MostNodesPerFlood)
                return (false, null);
            foreach (var (next, node) in Adjacent(pose, seen))
            {
                if (next.DistanceInPlan(to) > course.Rules.Stride
                    && course.Zones.RoomAt(next.Point, node.Room) <= course.Rules.Body.TurningRoom)
                    continue;
                if (course.FirstHazard(pose, next) is null && seen.Add(next))
                    open.Enqueue(next, (Math.Max(rank.Tilt, (int)Math.Ceiling(node.Steeper.Degrees)), next.DistanceInPlan(to)));
            }
        }
        return (true, null);
    }

    /// <summary>The unseen nodes beside a pose, with no other node between.</summary>
    private IEnumerable<(Pose, GroundNode)> Adjacent(Pose pose, HashSet<Pose> seen)
    {
        var map = course.MapAt(pose.X, pose.Y)!;
        var centre = new GroundNode((int)(pose.X - map.Square.X), (int)(pose.Y - map.Square.Y), 0, false);
        near.Clear();
        map.NodesNear(centre.X, centre.Y, course.Rules.WidestHazard, near);
        near.RemoveAll(index => !map.Nodes[index].Storey.Meets(pose.Storey));
        foreach (var node in near.Select(index => map.Nodes[index]))
        {
            var next = new Pose(map.Square.X + node.X, map.Square.Y + node.Y, node.Storey);
            if (!seen.Contains(next) && !near.Exists(third => map.Nodes[third].LiesBetween(centre, node)))
                yield return (next, node);
        }
    }
}
