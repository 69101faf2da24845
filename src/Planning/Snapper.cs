using NavCluster.Errors;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning;

/// <summary>A place in the graph's millimetres.</summary>
/// <param name="Name">As the user knows it: <c>from</c>, <c>via 1</c> or <c>to</c>.</param>
public sealed record Stop(string Name, Place Given, long X, long Y, int? Z)
{
    /// <summary>The stop as a message names it: see <see cref="FieldNames"/>.</summary>
    public string Mention => MentionOf(Name);

    public static string MentionOf(string name) => name.Split(' ') is [var field, var number] ? $"`{field}` {number}" : $"`{name}`";

    public double DistanceInPlan(Point point) => double.Hypot(point.X - X, point.Y - Y);
}

/// <summary>A node that a stop could move to. Were it a struct, a first route would wait for LINQ to be compiled.</summary>
/// <param name="Cost">Lower is better: mostly the distance.</param>
internal sealed record Candidate(NodeId Node, Point Point, Component Component, double Cost);

/// <summary>Moves stops onto the graph.</summary>
internal sealed class Snapper(PagedGraph graph, EdgeRules rules, MotionChecker? checker, long radius)
{
    /// <summary>Two nodes are on one level unless they differ by more than this step and this slope allow.</summary>
    private const double LevelStep = 500, LevelSlope = 0.4;

    /// <summary>The nodes with edges that are within reach and on the level meant, best first.</summary>
    public List<Candidate> CandidatesFor(Stop stop)
    {
        List<Candidate> near = [];
        foreach (var node in graph.NodesIn(Box.At(stop.X, stop.Y).Grown(Math.Max(radius, checker?.Rules.WidestHazard ?? 0))))
        {
            var point = graph.Tiles[node.Tile].PointOf(node.Index);
            if (graph.HasEdges(node) && IsWithinReach(stop, point) && rules.Admit(point))
                near.Add(new(node, point, default, 0));
        }
        if (near.Count == 0)
            return near;

        // Ties must not go by the order of tiles.
        near.Sort((one, other) => one.Point.CompareTo(other.Point));
        var level = LevelMeant(stop, near)!.Point;
        near.RemoveAll(candidate => !OnOneLevel(level, candidate.Point) && !(stop.Z is null && IsGround(candidate.Point)));
        near = near.ConvertAll(candidate =>
            candidate with { Component = graph.ComponentOf(candidate.Node), Cost = Cost(stop, candidate.Point) });
        near.Sort((one, other) => one.Cost != other.Cost ? one.Cost.CompareTo(other.Cost) : one.Point.CompareTo(other.Point));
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
        if (distance <= radius || checker is null || distance > checker.Rules.WidestHazard)
            return distance <= radius;
        var there = checker.Stand(node);
        return checker.Stand(stop.X, stop.Y, there.Storey) is { } here && checker.Try(here, there).IsDrivable;
    }

    /// <summary>
    /// The node nearest a given height; else the nearest ground; else, with no labels to go by, a low node close by.
    /// </summary>
    private Candidate? LevelMeant(Stop stop, List<Candidate> near) => stop.Z is { } z
        ? near.MinBy(each => each.Point.DistanceTo(new(stop.X, stop.Y, z, 0)))
        : near.Where(each => IsGround(each.Point)).MinBy(each => stop.DistanceInPlan(each.Point))
            ?? near.MinBy(each => each.Point.Z + stop.DistanceInPlan(each.Point));

    private static bool OnOneLevel(Point one, Point other) =>
        Math.Abs(one.Z - other.Z) <= LevelStep + LevelSlope * double.Hypot(one.X - other.X, one.Y - other.Y);

    private bool IsGround(Point point) => checker is not null || point.Class is 2 or 8 or 9 or 11 or 17;

    private double Cost(Stop stop, Point point) =>
        stop.Z is { } z
            ? point.DistanceTo(new(stop.X, stop.Y, z, 0))
            : stop.DistanceInPlan(point) + (IsGround(point) ? 0 : radius);
}
