using System.Text.Json;
using System.Text.Json.Serialization;
using NavCluster.Errors;

namespace NavCluster.Planning.Reach;

/// <param name="Distance">Metres of driving.</param>
public sealed record ReachRequest(Place From, double Distance)
{
    /// <summary>Whether the place is longitude and latitude in WGS 84.</summary>
    public bool Lonlat { get; init; }

    public double Snap { get; init; } = RouteRequest.DefaultSnap;

    /// <summary>Keep-out zones, as GeoJSON.</summary>
    public JsonElement? Avoid { get; init; }

    /// <summary>Answer in the survey's own coordinates, even where it has longitude and latitude.</summary>
    public bool SurveyCoordinates { get; init; }

    public void Validate()
    {
        Limits.Require("distance", Distance, 0.001, 1e6, "metres");
        RouteRequest.RequireSnap(Snap);
    }
}

/// <summary>A GeoJSON FeatureCollection: one feature, or none if the place cannot be snapped.</summary>
public sealed record ReachAnswer(RouteStatus Status, IReadOnlyList<ReachFeature> Features)
{
    [JsonPropertyOrder(-1)]
    public string Type { get; init; } = "FeatureCollection";

    public string? Message { get; init; }

    /// <summary>Only for a graph that should be built again.</summary>
    public string? Warning { get; init; }
}

public sealed record ReachFeature(ReachProperties Properties, ReachGeometry Geometry)
{
    [JsonPropertyOrder(-1)]
    public string Type { get; init; } = "Feature";
}

/// <param name="CellMetres">The area is made of squares of this side, each of which holds a reachable node.</param>
/// <param name="Lonlat">Whether the positions are longitude and latitude, or the survey's own.</param>
public sealed record ReachProperties(double DistanceMetres, double AreaSquareMetres, double CellMetres, bool Lonlat);

public sealed record ReachGeometry(double[][][][] Coordinates)
{
    [JsonPropertyOrder(-1)]
    public string Type { get; init; } = "MultiPolygon";
}
