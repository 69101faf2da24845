using System.Text.Json.Serialization;
using NavCluster.Terrain.Pipeline;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

[JsonConverter(typeof(JsonStringEnumConverter<RouteStatus>))]
public enum RouteStatus
{
    [JsonStringEnumMemberName("found")] Found,
    [JsonStringEnumMemberName("no-route")] NoRoute,
    [JsonStringEnumMemberName("cannot-snap")] CannotSnap,
    [JsonStringEnumMemberName("partial")] Partial,

    /// <summary>A sampling planner gave up. There may be a route all the same.</summary>
    [JsonStringEnumMemberName("not-found")] NotFound,
}

/// <summary>A corner of a route in the survey's own coordinates, and the leg that leaves it.</summary>
public sealed record Waypoint(double X, double Y, double Z)
{
    /// <summary>In WGS 84; null when the survey has no usable coordinate system.</summary>
    public double? Lon { get; init; }

    public double? Lat { get; init; }

    /// <summary>Along the route from its start.</summary>
    public double DistanceMetres { get; init; }

    /// <summary>Degrees clockwise from grid north. The last waypoint repeats the heading and tilts of the last leg.</summary>
    public double Heading { get; init; }

    public double ForwardTilt { get; init; }

    public double LateralTilt { get; init; }
}

/// <summary>How far a place moved to reach the graph.</summary>
/// <param name="Place">Which one: <c>from</c>, <c>via 1</c> and so on, or <c>to</c>.</param>
public sealed record SnappedPlace(string Place, double MovedMetres);

/// <summary>From one waypoint to the next.</summary>
/// <param name="MinClearanceMetres">From the vehicle's box to the nearest hazard. It stops at the margin plus two metres.</param>
public sealed record RouteLeg(
    double LengthMetres, double ClimbMetres, double MaxForwardTilt, double MaxLateralTilt, double MinClearanceMetres);

public sealed record OpeningLimits(double MaxForwardTilt, double MaxLateralTilt);

/// <summary>What stands between the end of the partial route and the goal.</summary>
/// <param name="At">X, y and z in the survey's coordinates.</param>
public sealed record Blockage(Cause Reason, IReadOnlyList<double> At)
{
    /// <summary>For tilt: limits that would open a way. Lower ones may too.</summary>
    public OpeningLimits? OpensAt { get; init; }

    /// <summary>The turning radius in metres, where a vehicle that turns on the spot would get through.</summary>
    public double? TurnRadius { get; init; }
}

/// <summary>A route, or why there is none. What does not apply is null.</summary>
public sealed record RouteAnswer(RouteStatus Status)
{
    /// <summary>Why there is no route, and what might help.</summary>
    public string? Message { get; init; }

    public double? LengthMetres { get; init; }

    /// <summary>All the rises added up.</summary>
    public double? ClimbMetres { get; init; }

    /// <summary>Whether the search proved that the graph holds no better route.</summary>
    public bool? Optimal { get; init; }

    /// <summary>Includes loading tiles.</summary>
    public double? SearchMs { get; init; }

    public double? MaxForwardTilt { get; init; }

    public double? MaxLateralTilt { get; init; }

    /// <summary>The least of the legs'.</summary>
    public double? MinClearanceMetres { get; init; }

    /// <summary>Completes "Longitude and latitude are ...".</summary>
    public string? LonLatAccuracy { get; init; }

    public Blockage? Blocked { get; init; }

    /// <summary>When there is no route: the one to the reachable place nearest the goal.</summary>
    public RouteAnswer? Partial { get; init; }

    public IReadOnlyList<SnappedPlace>? Snapped { get; init; }

    public GraphSummary? Graph { get; init; }

    public IReadOnlyList<Waypoint>? Waypoints { get; init; }

    /// <summary>Only in the surface model.</summary>
    public IReadOnlyList<RouteLeg>? Legs { get; init; }
}
