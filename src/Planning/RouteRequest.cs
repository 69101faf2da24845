using System.Text.Json;
using System.Text.Json.Serialization;
using NavCluster.Errors;
using NavCluster.Terrain;

namespace NavCluster.Planning;

/// <summary>A place in the survey's own coordinates, or in degrees. A height chooses among levels.</summary>
public sealed record Place(double X, double Y, double? Z = null);

[JsonConverter(typeof(JsonStringEnumConverter<PlannerKind>))]
public enum PlannerKind
{
    [JsonStringEnumMemberName("auto")] Auto,
    [JsonStringEnumMemberName("astar")] AStar,
    [JsonStringEnumMemberName("dijkstra")] Dijkstra,
    [JsonStringEnumMemberName("prm")] Prm,
    [JsonStringEnumMemberName("rrt")] Rrt,
    [JsonStringEnumMemberName("rrt-star")] RrtStar,
}

internal static class PlannerKinds
{
    /// <summary>As JSON spells it.</summary>
    public static string Name(this PlannerKind planner) =>
        planner == PlannerKind.RrtStar ? "rrt-star" : planner.ToString().ToLowerInvariant();
}

public sealed record RouteRequest(Place From, Place To)
{
    public const int MaxStops = 100;
    public const int DefaultSamples = 500, MaxSamples = 200_000;
    public const double DefaultTimeLimit = 0.5, DefaultSnap = 5;

    public IReadOnlyList<Place> Via { get; init; } = [];

    /// <summary>Whether the places are longitude and latitude in WGS 84.</summary>
    public bool Lonlat { get; init; }

    /// <summary>How many metres a place may move to reach the graph.</summary>
    public double Snap { get; init; } = DefaultSnap;

    public PlannerKind Planner { get; init; } = PlannerKind.Auto;

    /// <summary>Keep-out zones, as GeoJSON in the survey's coordinates or in longitude and latitude.</summary>
    public JsonElement? Avoid { get; init; }

    /// <summary>How many extra metres a metre counts on ground as steep as the lower tilt limit.</summary>
    public double TiltCost { get; init; }

    /// <summary>How many extra metres a metre counts right beside a hazard. It fades to nothing over two metres.</summary>
    public double ObstacleCost { get; init; }

    /// <summary>The tightest circle, in metres, that the vehicle's centre can follow. At 0 it turns on the spot.</summary>
    public double TurnRadius { get; init; }

    /// <summary>How many poses to sample where the vehicle can stand. Unless it is given, it limits only PRM.</summary>
    public int? Samples { get; init; }

    /// <summary>How many nearest others PRM joins each sample to.</summary>
    public int RoadmapNeighbours { get; init; } = 20;

    /// <summary>How many metres long an edge of a roadmap or tree may be.</summary>
    public double MaxEdge { get; init; } = 20;

    /// <summary>In seconds. Unless it is given, it limits only RRT and RRT*, and only without <see cref="Samples"/>.</summary>
    public double? TimeLimit { get; init; }

    public long RandomSeed { get; init; }

    internal bool IsSampled => Planner is PlannerKind.Prm or PlannerKind.Rrt or PlannerKind.RrtStar;

    /// <exception cref="BadInputException">Names the first option that is out of range.</exception>
    public void Validate()
    {
        RequireSnap(Snap);
        Limits.Require("tiltCost", TiltCost, 0, 100);
        Limits.Require("obstacleCost", ObstacleCost, 0, 100);
        Limits.RequireQuantity("The number of `via` stops", Via.Count, 0, MaxStops);
        RequirePlaces("via", Via);
        Vehicle.RequireTurnRadius(TurnRadius);
        Limits.Require("samples", Samples, 1, MaxSamples);
        Limits.Require("roadmapNeighbours", RoadmapNeighbours, 1, 100);
        Limits.Require("maxEdge", MaxEdge, 0.1, 1000, "metres");
        Limits.Require("timeLimit", TimeLimit, 0.001, 3600, "seconds");
    }

    internal static void RequireSnap(double metres) => Limits.Require("snap", metres, 0, 500, "metres");

    /// <summary>The reader of JSON refuses null for a property, but lets it into a list.</summary>
    internal static void RequirePlaces(string field, IEnumerable<Place?> places)
    {
        if (places.Contains(null))
            throw new BadInputException($"\"{field}\" holds null, but each must be a place with \"x\" and \"y\".");
    }
}
