using NavCluster.Planning.Models;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning;

/// <summary>A node that a stop could move to. Were it a struct, a first route would wait for LINQ to be compiled.</summary>
/// <param name="Cost">Lower is better: mostly the distance.</param>
internal sealed record Candidate(NodeId Node, Point Point, Component Component, double Cost);

/// <summary>Moves stops onto the graph.</summary>
internal sealed class Snapper(RouteModel model, long radius)
{
    /// <summary>
    /// Two nodes are on one level unless their heights differ by more than these millimetres plus this gradient.
    /// </summary>
    private const double LevelTolerance = 500, LevelGradient = 0.4;

    private readonly PagedGraph graph = model.Graph;

    /// <summary>The nodes with edges that are within reach and on the level meant, best first.</summary>
    public List<Candidate> CandidatesFor(Stop stop)
    {
        List<Candidate> near = [];
        foreach (var node in graph.NodesIn(Box.At(stop.X, stop.Y).Grown(Math.Max(radius, model.DrivingReach))))
        {
            var point = graph.Position(node);
            if (graph.HasEdges(node) && IsWithinReach(stop, point) && model.Edges.Admit(point))
                near.Add(new(node, point, default, 0));
        }
        if (near.Count == 0)
            return near;

        // Ties must not go by the order of tiles.
        near.Sort(ByPlace);
        var level = LevelMeant(stop, near)!.Point;
        near.RemoveAll(candidate => !OnOneLevel(level, candidate.Point) && !(stop.Z is null && model.IsGround(candidate.Node)));
        near = near.ConvertAll(candidate =>
            candidate with { Component = graph.ComponentOf(candidate.Node), Cost = Cost(stop, candidate) });
        near.Sort((one, other) => one.Cost != other.Cost ? one.Cost.CompareTo(other.Cost) : ByPlace(one, other));
        return near;
    }

    /// <summary>One candidate for each stop, all in the component that moves them least. Null if they share none.</summary>
    public static Candidate[]? Connected(IReadOnlyList<List<Candidate>> stops)
    {
        var best = stops.Select(near => near.DistinctBy(each => each.Component).ToDictionary(each => each.Component))
            .ToList();
        return best[0].Keys
            .Where(component => best.TrueForAll(stop => stop.ContainsKey(component)))
            .Select(component => best.Select(stop => stop[component]).ToArray())
            .MinBy(choice => choice.Sum(candidate => candidate.Cost));
    }

    /// <summary>
    /// In sparse data the nearest node may be beyond the radius, yet the place need not move if a leg joins the two.
    /// </summary>
    private bool IsWithinReach(Stop stop, Point node)
    {
        var distance = stop.DistanceInPlan(node);
        return distance <= radius || (distance <= model.DrivingReach && model.CanDriveTo(stop, node));
    }

    /// <summary>
    /// The node nearest a given height; else the nearest ground; else, with no labels to go by, a low node close by.
    /// </summary>
    private Candidate? LevelMeant(Stop stop, List<Candidate> near) => stop.Z is { } z
        ? near.MinBy(each => each.Point.DistanceTo(new(stop.X, stop.Y, z)))
        : near.Where(each => model.IsGround(each.Node)).MinBy(each => stop.DistanceInPlan(each.Point))
            ?? near.MinBy(each => each.Point.Z + stop.DistanceInPlan(each.Point));

    private static bool OnOneLevel(Point one, Point other) =>
        Math.Abs(one.Z - other.Z) <= LevelTolerance + LevelGradient * double.Hypot(one.X - other.X, one.Y - other.Y);

    /// <summary>Several nodes may lie at one place, and their tags tell them apart.</summary>
    private int ByPlace(Candidate one, Candidate other) => one.Point.CompareTo(other.Point) is var order and not 0
        ? order
        : graph.Tiles[one.Node.Tile].TagOf(one.Node.Index) - graph.Tiles[other.Node.Tile].TagOf(other.Node.Index);

    private double Cost(Stop stop, Candidate candidate) => stop.Z is { } z
        ? candidate.Point.DistanceTo(new(stop.X, stop.Y, z))
        : stop.DistanceInPlan(candidate.Point) + (model.IsGround(candidate.Node) ? 0 : radius);
}
