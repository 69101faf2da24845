using NavCluster.Planning.Driving;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>RRT and RRT* between two stops: where to sample, and when to stop.</summary>
internal sealed class TreeSearch(
    MotionChecker checker, SamplingOptions options, SamplingArea area, SearchClock clock, SeededRandom random)
{
    /// <summary>One draw in so many heads for the goal.</summary>
    private const int GoalBias = 20;

    /// <summary>With no route after so many draws the area widens, and again whenever their number has doubled.</summary>
    private const int FirstWidening = 4096;

    /// <summary>The poses after the start, up to the goal. Null if none were found.</summary>
    /// <param name="before">Where the vehicle has come to the start from, if anywhere.</param>
    /// <param name="reserve">How many seconds improving a route must leave for later stops.</param>
    public List<Pose>? Find(Pose? before, Site start, Site goal, double reserve)
    {
        var tree = new RandomTree(checker, before, start, options.MaxEdge);
        clock.Load(Surroundings(start.Pose));
        var arrival = Arrive(tree, tree.Root, goal, null);
        if (arrival is not null && (!options.Improves || checker.Costs.AreLengths))
            return arrival.Path();

        var box = area.Around([start.Pose, goal.Pose]);
        for (long draws = 1, samples = 0; samples < options.Samples && Site.IsWorthDrawing(draws, samples); draws++)
        {
            if (clock.HasRunDown(to: arrival is null ? 0 : reserve))
                break;
            if (arrival is null && draws >= FirstWidening && long.IsPow2(draws))
                box = area.Widened(box);
            var (x, y) = arrival is null ? Explore(box, goal.Pose) : Refine(box, start.Pose, arrival);
            if (arrival is not null && !MayShorten(new(x, y, default), start.Pose, arrival))
                continue;
            if (Steer(tree, x, y) is not { } site)
                continue;

            samples++;
            if ((options.Improves ? tree.ExtendAndRewire(site) : tree.Extend(site)) is not { } branch)
                continue;
            clock.Load(Surroundings(site.Pose));
            arrival = Arrive(tree, branch, goal, arrival);
            if (arrival is not null && !options.Improves)
                break;
        }
        return arrival?.Path();
    }

    /// <summary>The goal hangs on the tree as a leaf, so that its cost and the turn before it follow every rewiring.</summary>
    private static Branch? Arrive(RandomTree tree, Branch from, Site goal, Branch? arrival)
    {
        var least = arrival?.Cost ?? double.PositiveInfinity;
        if (from.Cost + from.Site.Pose.DistanceInPlan(goal.Pose) >= least)
            return arrival;
        return tree.CostFrom(from, goal.Pose) is { } cost && from.Cost + cost < least
            ? (arrival ?? new(goal)).Graft(from, cost)
            : arrival;
    }

    private static bool MayShorten(Pose place, Pose start, Branch arrival) =>
        start.DistanceInPlan(place) + place.DistanceInPlan(arrival.Site.Pose) < arrival.Cost;

    private Box Surroundings(Pose pose) => Box.At(pose.X, pose.Y).Grown((long)options.MaxEdge);

    private (long X, long Y) Within(Box box) => (random.Between(box.MinX, box.MaxX), random.Between(box.MinY, box.MaxY));

    private (long X, long Y) Explore(Box box, Pose goal) =>
        Within(random.OneIn(GoalBias) ? Box.At(goal.X, goal.Y).Grown(1000) : box);

    /// <summary>Every other draw falls near a corner of the best route, to pull it taut. The rest look for another way.</summary>
    private (long X, long Y) Refine(Box box, Pose start, Branch arrival)
    {
        if (random.OneIn(2))
            return Within(box.Intersection(Box.At(start.X, start.Y).Grown((long)arrival.Cost)));
        var path = arrival.Path();
        var corner = path[random.Below(path.Count)];
        return Within(Box.At(corner.X, corner.Y).Grown((long)options.MaxEdge >> random.Below(8)));
    }

    /// <summary>
    /// A site towards a place from the nearest branch. Steps of mixed lengths find their way along narrow ground.
    /// </summary>
    private Site? Steer(RandomTree tree, long x, long y)
    {
        var from = tree.Nearest(x, y);
        var share = Math.Min(1, (options.MaxEdge - 2) / (1 << random.Below(3)) / from.DistanceInPlan(new(x, y, default)));
        return Site.Draw(checker, from.X + (long)((x - from.X) * share), from.Y + (long)((y - from.Y) * share), random);
    }
}
