using System.Text.Json;
using System.Text.Json.Serialization;
using NavCluster.Surveys;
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
}

public sealed record RouteRequest(Place From, Place To)
{
    public const int MostStops = 100;

    public IReadOnlyList<Place> Via { get; init; } = [];

    /// <summary>Whether the places are longitude and latitude in WGS 84.</summary>
    public bool Lonlat { get; init; }

    /// <summary>How many metres a place may move to reach the graph.</summary>
    public double Snap { get; init; } = 5;

    public PlannerKind Planner { get; init; } = PlannerKind.Auto;

    /// <summary>Keep-out zones, as GeoJSON in the survey's coordinates or in longitude and latitude.</summary>
    public JsonElement? Avoid { get; init; }

    /// <summary>How many extra metres a metre counts on ground as steep as the lower tilt limit.</summary>
    public double TiltCost { get; init; }

    /// <summary>How many extra metres a metre counts right beside a hazard. It fades to nothing over two metres.</summary>
    public double ObstacleCost { get; init; }

    /// <exception cref="BadInputException">Names the first option that is out of range.</exception>
    public void Validate()
    {
        Limits.Require("--snap", Snap, 0, 500, "metres");
        Limits.Require("--tilt-cost", TiltCost, 0, 100);
        Limits.Require("--obstacle-cost", ObstacleCost, 0, 100);
        Limits.Require("The number of --via stops", Via.Count, 0, MostStops);
    }
}
