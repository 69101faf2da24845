using System.Numerics;
using NavCluster.Planning.Driving;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>A tree of legs from a start. Every way from its root can be driven, turns included.</summary>
internal sealed class RandomTree
{
    /// <summary>The nearest branch may face the wrong way or stand behind a wall, so a few more are asked.</summary>
    private const int ParentsTried = 6;

    private readonly MotionChecker checker;
    private readonly double maxEdge;
    private readonly List<Branch> branches = [];
    private readonly PlaceTree places = new();

    /// <param name="before">Where the vehicle has come to the start from, if anywhere.</param>
    public RandomTree(MotionChecker checker, Pose? before, Site start, double maxEdge)
    {
        (this.checker, this.maxEdge) = (checker, maxEdge);
        Add(new(start) { Before = before });
    }

    public Branch Root => branches[0];

    public int Count => branches.Count;

    public Pose Nearest(long x, long y) => branches[places.Nearest(x, y, 1)[0]].Site.Pose;

    /// <summary>RRT's step: joins a site to the nearest branch that can drive there. Null if none can.</summary>
    public Branch? Extend(Site site)
    {
        foreach (var parent in Near(site, ParentsTried))
        {
            if (CostFrom(parent, site.Pose) is { } cost)
                return Add(new Branch(site).Graft(parent, cost));
        }
        return null;
    }

    /// <summary>RRT*'s step: joins a site to the branch that makes it cheapest, and then offers it to its neighbours.</summary>
    public Branch? ExtendAndRewire(Site site)
    {
        // RRT* tends to the best route in a plane with more than 1.5 e ln n neighbours, which is 2.83 log₂ n.
        var near = Near(site, 3 * (BitOperations.Log2((uint)Count) + 1));
        if (Cheapest(near, site.Pose) is not var (parent, legCost))
            return null;
        var branch = Add(new Branch(site).Graft(parent, legCost));
        foreach (var other in near)
        {
            if (branch.Cost + site.Pose.DistanceInPlan(other.Site.Pose) < other.Cost
                && other.Children.TrueForAll(child => other.Site.Joins(site.Pose, child.Site.Pose))
                && CostFrom(branch, other.Site.Pose) is { } cost && branch.Cost + cost < other.Cost)
            {
                other.Graft(branch, cost);
            }
        }
        return branch;
    }

    /// <summary>The cost of turning at a branch and driving to a pose; null if that cannot be done.</summary>
    public double? CostFrom(Branch branch, Pose to) =>
        branch.Site.Pose.DistanceInPlan(to) <= maxEdge && branch.Site.Joins(branch.Before, to)
        && checker.Try(branch.Site.Pose, to) is { IsDrivable: true } leg
            ? leg.Cost
            : null;

    /// <summary>
    /// No leg costs less than its length in plan, so in this order the first that can be driven usually ends the search.
    /// </summary>
    private (Branch Parent, double LegCost)? Cheapest(Branch[] near, Pose to)
    {
        (Branch, double)? best = null;
        var least = double.PositiveInfinity;
        double Bound(Branch branch) => branch.Cost + branch.Site.Pose.DistanceInPlan(to);
        foreach (var parent in near.OrderBy(Bound))
        {
            if (Bound(parent) >= least)
                break;
            if (CostFrom(parent, to) is { } cost && parent.Cost + cost < least)
                (best, least) = ((parent, cost), parent.Cost + cost);
        }
        return best;
    }

    private Branch[] Near(Site site, int count) =>
        Array.ConvertAll(places.Nearest(site.Pose.X, site.Pose.Y, count, maxEdge), number => branches[number]);

    private Branch Add(Branch branch)
    {
        branches.Add(branch);
        places.Add(branch.Site.Pose.X, branch.Site.Pose.Y);
        return branch;
    }
}
