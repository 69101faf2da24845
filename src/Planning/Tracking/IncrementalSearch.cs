using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;
using static NavCluster.Planning.Search.SearchThresholds;

namespace NavCluster.Planning.Tracking;

/// <summary>
/// Finds path after path with one <see cref="SearchTree"/>, rooted where the vehicle once was. Moving the root would throw
/// away most of the tree, as it does in Moving Target D* Lite. Instead the vehicle joins the tree's path by a small search,
/// and the tree proves the result: no path from the vehicle costs less than the target's label less the vehicle's.
/// </summary>
internal sealed class IncrementalSearch(PagedGraph graph, PlannerKind planner)
{
    /// <summary>In millimetres.</summary>
    private const double NoExcess = 0.01;

    private SearchTree? tree;

    /// <summary>The ends that the corridor was last sketched for; null if the world has changed since.</summary>
    private (Point Start, Point Goal)? sketched;

    public SearchThresholds Thresholds { get; init; } = Default;

    public int TreesGrown { get; private set; }

    /// <summary>Null if it finds none within its corridor and its memory.</summary>
    public GraphPath? Find(EdgeRules rules, NodeId start, NodeId goal, CancellationToken cancellation)
    {
        if (tree is not null && Reuse(tree, rules, start, goal, cancellation) is { } path)
            return path;

        (tree, TreesGrown) = (new(graph, rules, start), TreesGrown + 1);
        var mayConfine = planner == PlannerKind.Auto && !Thresholds.IsSmall(graph);
        var isFar = graph.CellsBetween(graph.Position(start), graph.Position(goal)) > FarCells;
        var corridor = mayConfine && isFar ? Sketch(rules, start, goal, cancellation) : null;
        foreach (var rings in WideCorridorRings)
        {
            if (corridor is not null)
                Confine(tree, corridor, rings);
            if (tree.GrowTo(goal, cancellation) is { } vertices)
                return new(vertices, Optimal: !tree.IsConfined);
        }
        tree = null;
        return null;
    }

    /// <param name="areas">Outside them, the new rules say what the old ones did.</param>
    public void Repair(EdgeRules rules, IEnumerable<Box> areas)
    {
        if (tree?.Repair(rules, areas) == false)
            tree = null;
        sketched = null;
    }

    private static void Confine(SearchTree kept, Corridor corridor, int rings)
    {
        corridor.Widen(rings);
        kept.Admit(corridor);
    }

    private GraphPath? Reuse(SearchTree kept, EdgeRules rules, NodeId start, NodeId goal, CancellationToken cancellation)
    {
        // A tree that has been left far behind costs more to carry on than to replace.
        var (root, here, there) = (graph.Position(kept.Root), graph.Position(start), graph.Position(goal));
        var isLeftBehind = graph.CellsBetween(root, here) > Math.Max(FarCells, graph.CellsBetween(here, there));
        if (isLeftBehind || graph.ComponentOf(kept.Root) != graph.ComponentOf(goal))
            return null;
        if (kept.IsConfined && (HasDrifted(here, there) || !kept.Admits(start) || !kept.Admits(goal)))
        {
            if (Sketch(rules, start, goal, cancellation) is not { } corridor)
                return null;
            Confine(kept, corridor, WideCorridorRings[0]);
        }
        if (kept.GrowTo(goal, cancellation) is not { } path)
            return null;
        return start == kept.Root ? new(path, Optimal: !kept.IsConfined) : Join(kept, path, rules, start, cancellation);
    }

    private bool HasDrifted(Point start, Point goal) =>
        sketched is not var (oldStart, oldGoal)
        || Math.Max(graph.CellsBetween(oldStart, start), graph.CellsBetween(oldGoal, goal)) > DriftCells;

    private GraphPath? Join(SearchTree kept, List<Vertex> path, EdgeRules rules, NodeId start, CancellationToken cancellation)
    {
        // Where the vehicle cannot turn round, the bound holds only for the sense in which the tree passes.
        var isProof = rules.PassageOf(start) == Passage.Free;
        var behind = kept.CostTo(kept.Cheapest(start));
        if (double.IsInfinity(behind) || (!isProof && planner != PlannerKind.Auto))
            return null;

        var places = path.Index().ToDictionary(step => step.Item, step => step.Index);
        var search = new GraphSearch(graph, rules, graph.Position(path[^1].Node), null, cancellation).StartAt(start);
        var (joint, least) = (default(Vertex), double.PositiveInfinity);
        while (least > NoExcess && search.Settled < MaxJoiningVertices && search.MoveNext())
        {
            if (!places.ContainsKey(search.Current))
                continue;
            var excess = behind + search.Cost - kept.CostTo(search.Current);
            if (excess < least)
                (joint, least) = (search.Current, excess);
        }

        var tolerated = planner == PlannerKind.Auto ? TrackTolerance * Math.Max(0, kept.CostTo(path[^1]) - behind) : 0;
        if (least > NoExcess + tolerated)
            return null;
        var optimal = isProof && least <= NoExcess && !kept.IsConfined;
        return new([.. search.PathTo(joint), .. path[(places[joint] + 1)..]], optimal);
    }

    private Corridor? Sketch(EdgeRules rules, NodeId start, NodeId goal, CancellationToken cancellation)
    {
        sketched = (graph.Position(start), graph.Position(goal));
        return Corridor.Sketch(graph, rules, start, goal, cancellation);
    }
}
