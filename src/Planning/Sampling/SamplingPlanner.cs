using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>
/// Joins a trip's stops with PRM, RRT or RRT*. Every leg and turn of what it finds has passed the checker's tests.
/// </summary>
internal sealed class SamplingPlanner(
    SurfaceGraph graph, MotionChecker checker, SamplingOptions options, RoadmapCache roadmaps, CancellationToken cancellation)
{
    /// <summary>Against a clock, PRM starts with a roadmap no larger than this.</summary>
    private const int FirstRoadmap = 500;

    private const int MaxWidenings = 2;

    private readonly SamplingArea area = new(graph.Manifest.Extent);

    private delegate List<Pose>? Search(Pose? before, Site start, Site goal, int stopsLeft);

    /// <summary>
    /// For each stop after the first, the poses that lead on to it. It ends at the first stop that was not reached.
    /// </summary>
    public List<List<Pose>> Connect(Pose[] stops)
    {
        var sites = Array.ConvertAll(stops, stop => Site.At(checker, stop));
        var clock = new SearchClock(graph, options.Seconds, cancellation);
        if (options.UsesRoadmap)
            return OnRoadmaps(sites, clock);
        var search = new TreeSearch(checker, options, area, clock, options.NewRandom());
        return Chain(sites, (before, start, goal, left) =>
            search.Find(before, start, goal, clock.SecondsLeft * left / (left + 1)));
    }

    private static List<List<Pose>> Chain(Site[] stops, Search search)
    {
        List<List<Pose>> paths = [];
        Pose? before = null;
        foreach (var (start, goal) in stops.Zip(stops.Skip(1)))
        {
            var stopsLeft = stops.Length - paths.Count - 2;
            var path = start.Pose == goal.Pose ? [] : search(before, start, goal, stopsLeft);
            if (path is null)
                break;
            paths.Add(path);
            before = path switch { [] => before, [_] => start.Pose, _ => path[^2] };
        }
        return paths;
    }

    /// <summary>Against a clock, roadmaps double in size, and the last that joined the stops in time gives the answer.</summary>
    private List<List<Pose>> OnRoadmaps(Site[] stops, SearchClock clock)
    {
        var bare = new MotionChecker(graph);
        var box = area.Around(stops.Select(stop => stop.Pose));
        var halvings = 0;
        while (clock.IsLimited && options.Samples >> halvings > FirstRoadmap)
            halvings++;

        List<List<Pose>> best = [];
        for (var widenings = 0; halvings >= 0;)
        {
            var recipe = options.Roadmap(box, options.Samples >> halvings);
            if (roadmaps.Get(recipe, () => Roadmap.Build(recipe, bare, clock)) is not { } roadmap)
                break;
            var paths = Chain(stops, (before, start, goal, _) =>
                new RoadmapSearch(roadmap, checker, bare, clock).Find(before, start, goal));
            best = paths.Count >= best.Count ? paths : best;
            // A way that is not found may lead round something beyond the box.
            var wider = area.Widened(box);
            if (best.Count < stops.Length - 1 && widenings++ < MaxWidenings && wider != box)
                box = wider;
            else
                halvings--;
        }
        return best;
    }
}
