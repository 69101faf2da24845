using System.Text.Json.Serialization;

namespace NavCluster.Surveys.Coordinates;

[JsonConverter(typeof(JsonStringEnumConverter<ProjectionMethod>))]
public enum ProjectionMethod
{
    TransverseMercator,
    LambertConic,
    Albers,
    Cassini,
    Polyconic,
    ObliqueStereographic,
    PolarStereographic,
    HotineNaturalOrigin,
    HotineCentre,
    Krovak,
    Mercator,
    WebMercator,
    LambertAzimuthal,
    ColombiaUrban,
}

/// <summary>Where x and y point. Files hold the easting first even where EPSG lists the northing first.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<GridAxes>))]
public enum GridAxes
{
    EastNorth,
    WestSouth,
    SouthWest,
}

/// <summary>A map projection, in degrees and metres whatever units its source used.</summary>
/// <param name="Latitude">Of the origin; for a polar projection, of the parallel where <see cref="Scale"/> holds.</param>
/// <param name="Longitude">Of the origin, from the datum's prime meridian.</param>
public sealed record MapProjection(ProjectionMethod Method, double Latitude, double Longitude, double Scale)
{
    public double FalseEasting { get; init; }

    public double FalseNorthing { get; init; }

    public double Parallel1 { get; init; }

    public double Parallel2 { get; init; }

    public double Azimuth { get; init; }

    /// <summary>The angle from an oblique Mercator's rectified grid to its skew one.</summary>
    public double Skew { get; init; }

    /// <summary>Of the plane of a Colombian urban grid.</summary>
    public double Height { get; init; }

    public GridAxes Axes { get; init; }

    /// <summary>Whether north is up and a grid metre is a true one, to about half a per cent, all over the grid.</summary>
    internal bool IsTrueToGround => Axes == GridAxes.EastNorth && Math.Abs(Scale - 1) < 0.005 && Method switch
    {
        // Midway between parallels 8 degrees apart, the scale is 0.25 % short.
        ProjectionMethod.LambertConic or ProjectionMethod.Albers => Math.Abs(Parallel1 - Parallel2) <= 8,
        ProjectionMethod.Mercator or ProjectionMethod.WebMercator => false,
        ProjectionMethod.PolarStereographic or ProjectionMethod.LambertAzimuthal => false,
        _ => true,
    };

    /// <summary>A latitude at which the projection is meant to be used.</summary>
    internal double WorkingLatitude =>
        Math.Clamp(Method is ProjectionMethod.LambertConic or ProjectionMethod.Albers ? Parallel1 : Latitude, -85, 85);

    internal bool IsSound =>
        Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 360 && Scale is > 0.1 and < 10
        && Math.Abs(Parallel1) < 90 && Math.Abs(Parallel2) < 90
        && double.IsFinite(FalseEasting + FalseNorthing + Azimuth + Skew + Height)
        && Method switch
        {
            ProjectionMethod.LambertConic or ProjectionMethod.Albers => Math.Abs(Parallel1 + Parallel2) > 1e-6,
            // ProjNET refuses these at a pole or on the equator.
            ProjectionMethod.HotineNaturalOrigin or ProjectionMethod.HotineCentre =>
                Math.Abs(Latitude) is > 1e-6 and < 90 - 1e-6,
            _ => true,
        };
}
