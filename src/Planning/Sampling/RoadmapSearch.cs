using NavCluster.Planning.Driving;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>
/// Dijkstra's search of a roadmap between two stops, with one request's zones and costs. An edge is queued at its length in
/// plan, which is never too much, and driven only when its turn comes; most never are.
/// </summary>
/// <param name="bare">The checker without them, on which the roadmap was built.</param>
internal sealed class RoadmapSearch(Roadmap roadmap, MotionChecker checker, MotionChecker bare, SearchClock clock)
{
    private const int Goal = -1, AnyHeading = -1, NotStored = -1;

    private readonly PriorityQueue<Visit, double> open = new();
    private readonly HashSet<(int Site, int Heading)> settled = [];
    private readonly Site?[] sites = new Site?[roadmap.Sites.Count];

    /// <summary>The poses after the start, up to the goal. Null if the roadmap does not join them, or time ran out.</summary>
    /// <param name="before">Where the vehicle has come to the start from, if anywhere.</param>
    public List<Pose>? Find(Pose? before, Site start, Site goal)
    {
        var first = new Visit(default, start, before, 0, null);
        HashSet<int> besideGoal = [.. roadmap.Near(goal.Pose, roadmap.Recipe.Neighbours)];
        foreach (var site in roadmap.Near(start.Pose, roadmap.Recipe.Neighbours))
            Relax(first, site, SiteAt(site), NotStored);
        if (start.Pose.DistanceInPlan(goal.Pose) <= roadmap.Recipe.MaxEdge)
            Relax(first, Goal, goal, NotStored);

        while (open.TryDequeue(out var visit, out _) && !clock.HasRunDown())
        {
            if (settled.Contains(visit.State))
                continue;
            if (visit.UntriedEdge is { } edge)
            {
                var cost = visit.Parent!.Cost + Drive(visit.Parent, visit.Site.Pose, edge);
                if (double.IsFinite(cost))
                    open.Enqueue(visit with { Cost = cost, UntriedEdge = null }, cost);
                continue;
            }
            if (visit.State.Site == Goal)
                return visit.Path();
            settled.Add(visit.State);
            var edges = roadmap.EdgesOf(visit.State.Site);
            for (var number = 0; number < edges.Length; number++)
                Relax(visit, edges[number].To, SiteAt(edges[number].To), number);
            if (besideGoal.Contains(visit.State.Site))
                Relax(visit, Goal, goal, NotStored);
        }
        return null;
    }

    /// <summary>Where the vehicle cannot turn round, the ways on depend on how it arrived, so each heading is a state.</summary>
    private static int HeadingAt(Site site, (double X, double Y) arrival) => site.Pivots.IsAll
        ? AnyHeading
        : 2 * Headings.SectorOf(arrival.X, arrival.Y) + (arrival.Y < 0 || (arrival.Y == 0 && arrival.X < 0) ? 1 : 0);

    private Site SiteAt(int number) => sites[number] ??= AmongZones(roadmap.Sites[number]);

    private Site AmongZones(Site site) =>
        site with { Pivots = site.Pivots & checker.Zones.Fitting(site.Pose.Point, checker.Rules.Body) };

    /// <param name="edge">Its number among the site's; none for one from the start or to the goal.</param>
    private void Relax(Visit from, int number, Site to, int edge)
    {
        var (here, there) = (from.Site.Pose, to.Pose);
        var (state, cost) = ((number, HeadingAt(to, here.Toward(there))), from.Cost + here.DistanceInPlan(there));
        if (!settled.Contains(state) && from.Site.Joins(from.Before, there))
            open.Enqueue(new(state, to, here, cost, from) { UntriedEdge = edge }, cost);
    }

    /// <summary>What an edge really costs; infinite if it cannot be driven.</summary>
    private double Drive(Visit from, Pose there, int edge)
    {
        var here = from.Site.Pose;
        double cost = edge == NotStored ? 0 : roadmap.EdgesOf(from.State.Site)[edge].Length(bare, here, there);
        var reach = here.DistanceInPlan(there) + checker.Rules.Body.HazardRange;
        var isAltered = !checker.Costs.AreLengths || checker.Zones.MayBeNear(here.Point, reach);
        if (edge == NotStored || (isAltered && double.IsFinite(cost)))
            cost = checker.Try(here, there) is { IsDrivable: true } leg ? leg.Cost : double.PositiveInfinity;
        return cost;
    }

    private sealed record Visit((int Site, int Heading) State, Site Site, Pose? Before, double Cost, Visit? Parent)
    {
        /// <summary>The edge that leads here, until it has been driven. Till then the cost is a lower bound.</summary>
        public int? UntriedEdge { get; init; }

        public List<Pose> Path()
        {
            List<Pose> path = [];
            for (var visit = this; visit.Parent is not null; visit = visit.Parent)
                path.Add(visit.Site.Pose);
            path.Reverse();
            return path;
        }
    }
}
