using System.Text.Json.Serialization;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

[JsonConverter(typeof(JsonStringEnumConverter<RouteStatus>))]
public enum RouteStatus
{
    [JsonStringEnumMemberName("found")] Found,
    [JsonStringEnumMemberName("no-route")] NoRoute,
    [JsonStringEnumMemberName("cannot-snap")] CannotSnap,
    [JsonStringEnumMemberName("partial")] Partial,

    /// <summary>The search gave up. There may be a route all the same.</summary>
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

/// <summary>A place as it was asked for, in the survey's own coordinates.</summary>
/// <param name="Place">Which one: <c>from</c>, <c>via 1</c> and so on, or <c>to</c>.</param>
public sealed record AskedPlace(string Place, double X, double Y);

/// <summary>Where a stop that cannot be snapped could be instead, in the survey's own coordinates.</summary>
/// <param name="AwayMetres">From the place asked for.</param>
public sealed record NearestPlace(double X, double Y, double Z, double AwayMetres)
{
    public double? Lon { get; init; }

    public double? Lat { get; init; }
}

/// <summary>Limits that open a way. It has both tilts, and of the rest only those that must change.</summary>
public sealed record OpeningLimits(double MaxForwardTilt, double MaxLateralTilt)
{
    public double? MaxStep { get; init; }

    public double? MaxVegetation { get; init; }

    public double? Margin { get; init; }

    public double? SafetyDistance { get; init; }
}

/// <summary>The worst thing on the way that needs least change, or what keeps the vehicle off a stop.</summary>
/// <param name="At">X, y and z in the survey's coordinates.</param>
public sealed record Blockage(Cause Reason, IReadOnlyList<double> At)
{
    /// <summary>The stop that is shut in or cannot be snapped, where one clearly is.</summary>
    public string? Stop { get; init; }

    /// <summary>Of a step, a solid or vegetation.</summary>
    public double? HeightMetres { get; init; }

    /// <summary>Of a gap in the ground data.</summary>
    public double? WidthMetres { get; init; }

    /// <summary>Of the ground, in degrees.</summary>
    public double? Slope { get; init; }

    /// <summary>Of the points that are in the way.</summary>
    public int? Class { get; init; }

    /// <summary>For a class of unknown meaning: the value of <c>--classes</c> that would let the vehicle by.</summary>
    public string? Classes { get; init; }

    /// <summary>A keep-out zone's name, or else its number among the zones.</summary>
    public string? Zone { get; init; }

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

    /// <summary>The length over which no ground point lies under the vehicle.</summary>
    public double? UnseenMetres { get; init; }

    /// <summary>Completes "Longitude and latitude are ...".</summary>
    public string? LonLatAccuracy { get; init; }

    public Blockage? Blocked { get; init; }

    /// <summary>When a stop cannot be snapped: the nearest place that would do.</summary>
    public NearestPlace? Nearest { get; init; }

    /// <summary>When there is no route: the one to the reachable place nearest the goal.</summary>
    public RouteAnswer? Partial { get; init; }

    public IReadOnlyList<AskedPlace>? Asked { get; init; }

    public IReadOnlyList<SnappedPlace>? Snapped { get; init; }

    public GraphSummary? Graph { get; init; }

    public IReadOnlyList<Waypoint>? Waypoints { get; init; }

    /// <summary>Only in the surface model.</summary>
    public IReadOnlyList<RouteLeg>? Legs { get; init; }
}
