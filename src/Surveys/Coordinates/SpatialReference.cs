using System.Text.Json.Serialization;
using NavCluster.Errors;

namespace NavCluster.Surveys.Coordinates;

/// <summary>A coordinate system and its units, as plain data that can be stored and sent.</summary>
public sealed record SpatialReference
{
    public static SpatialReference Unknown { get; } = new();

    /// <summary>The EPSG code, as in <c>EPSG:32632</c> or <c>EPSG:25832+5941</c>, or else the system's own name.</summary>
    public string? Name { get; init; }

    /// <summary>Null when the survey states none, or only a code that is not known.</summary>
    public CoordinateSystem? System { get; init; }

    /// <summary>EPSG's code for the system of heights.</summary>
    public int? VerticalCode { get; init; }

    public Unit? StatedHorizontalUnit { get; init; }

    public Unit? StatedVerticalUnit { get; init; }

    /// <summary>For a rare unit, such as the link or the grad: how many of <see cref="HorizontalUnit"/> it is.</summary>
    public double? HorizontalFactor { get; init; }

    public double? VerticalFactor { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    [JsonIgnore]
    public Unit HorizontalUnit => Horizontal.Unit;

    [JsonIgnore]
    public Unit VerticalUnit => Vertical.Unit;

    internal Measure? StatedHorizontal => StatedHorizontalUnit is { } unit ? new(unit, HorizontalFactor) : null;

    internal Measure? StatedVertical => StatedVerticalUnit is { } unit ? new(unit, VerticalFactor) : null;

    internal Measure Horizontal => StatedHorizontal ?? new(Unit.Metre);

    internal Measure Vertical => StatedVertical ?? (Horizontal.IsAngle ? new(Unit.Metre) : Horizontal);

    /// <summary>Reads the payloads of a LAS file's projection records. What is odd in them becomes a warning.</summary>
    /// <param name="wktFlagSet">The header's global encoding bit that makes the WKT the record to believe.</param>
    public static SpatialReference FromLasRecords(
        byte[]? geoKeys, byte[]? geoDoubles, byte[]? geoAscii, string? wkt, bool wktFlagSet) =>
        LasRecords.Read(new GeoKeyDirectory(geoKeys, geoDoubles, geoAscii), wkt, wktFlagSet).ToReference();

    /// <summary>The one system of a survey's files, whatever their order. Apply <see cref="With"/> to each first.</summary>
    /// <exception cref="BadInputException">Names two files that differ.</exception>
    public static SpatialReference Common(IReadOnlyList<(string File, SpatialReference Reference)> files) =>
        CommonReference.Of(files);

    /// <summary>Applies `crs`, `units` and `zUnits`.</summary>
    /// <exception cref="BadInputException">An option is not valid.</exception>
    public SpatialReference With(SurveyOptions options) => ReferenceOptions.Apply(this, options);

    internal SpatialReference In(Measure? horizontal, Measure? vertical) => this with
    {
        StatedHorizontalUnit = horizontal?.Unit,
        HorizontalFactor = horizontal?.Factor,
        StatedVerticalUnit = vertical?.Unit,
        VerticalFactor = vertical?.Factor,
    };

    internal SpatialReference Warn(string warning) => this with { Warnings = [.. Warnings, warning] };
}
