using NavCluster.Planning.Driving;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>Dijkstra's search of a roadmap between two stops, with one request's zones and costs.</summary>
/// <param name="bare">The course without them, on which the roadmap was built.</param>
internal sealed class RoadmapSearch(Roadmap roadmap, Course course, Course bare, SearchClock clock)
{
    private const int Goal = -1, AnyHeading = -1;

    private readonly PriorityQueue<Visit, double> open = new();
    private readonly Dictionary<(int Site, int Heading), double> least = [];
    private readonly Site?[] sites = new Site?[roadmap.Sites.Count];

    /// <summary>The poses after the start, up to the goal. Null if the roadmap does not join them, or time ran out.</summary>
    /// <param name="before">Where the vehicle has come to the start from, if anywhere.</param>
    public List<Pose>? Find(Pose? before, Site start, Site goal)
    {
        var first = new Visit(default, start, before, 0, null);
        HashSet<int> besideGoal = [.. roadmap.Near(goal.Pose, roadmap.Recipe.Neighbours)];
        foreach (var site in roadmap.Near(start.Pose, roadmap.Recipe.Neighbours))
            Relax(first, site, SiteAt(site), []);
        if (start.Pose.DistanceInPlan(goal.Pose) <= roadmap.Recipe.MaxEdge)
            Relax(first, Goal, goal, []);

        while (open.TryDequeue(out var visit, out _) && !clock.HasRunDown())
        {
            if (visit.State.Site == Goal)
                return visit.Path();
            if (visit.Cost > least[visit.State])
                continue;
            foreach (ref var edge in roadmap.EdgesOf(visit.State.Site))
                Relax(visit, edge.To, SiteAt(edge.To), new(ref edge));
            if (besideGoal.Contains(visit.State.Site))
                Relax(visit, Goal, goal, []);
        }
        return null;
    }

    /// <summary>Where the vehicle cannot turn round, the ways on depend on how it arrived, so each heading is a state.</summary>
    private static int HeadingAt(Site site, (double X, double Y) arrival) => site.Pivots.IsAll
        ? AnyHeading
        : 2 * Headings.SectorOf(arrival.X, arrival.Y) + (arrival.Y < 0 || (arrival.Y == 0 && arrival.X < 0) ? 1 : 0);

    private Site SiteAt(int number) => sites[number] ??= roadmap.Sites[number] is var site
        ? site with { Pivots = site.Pivots & course.Zones.Fitting(site.Pose.Point, course.Rules.Body) }
        : default;

    /// <param name="stored">The roadmap's edge; empty for one from the start or to the goal.</param>
    private void Relax(Visit from, int number, Site to, Span<Roadmap.Edge> stored)
    {
        var (here, there) = (from.Site.Pose, to.Pose);
        var (state, run) = ((number, HeadingAt(to, here.Toward(there))), here.DistanceInPlan(there));
        var known = least.GetValueOrDefault(state, double.PositiveInfinity);
        if (from.Cost + run >= known || !from.Site.Joins(from.Before, there))
            return;

        var cost = stored.IsEmpty ? run : stored[0].Length(bare, here, there);
        var isAltered = !course.Costs.AreLengths || course.Zones.MayBeNear(here.Point, run + course.Rules.Body.Sight);
        if (stored.IsEmpty || (isAltered && double.IsFinite(cost)))
            cost = course.Try(here, there) is { IsDrivable: true } leg ? leg.Cost : double.PositiveInfinity;
        if ((cost += from.Cost) < known)
            open.Enqueue(new(state, to, here, least[state] = cost, from), cost);
    }

    private sealed record Visit((int Site, int Heading) State, Site Site, Pose? Before, double Cost, Visit? Parent)
    {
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
