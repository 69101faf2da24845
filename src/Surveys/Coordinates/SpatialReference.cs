namespace NavCluster.Surveys.Coordinates;

/// <summary>A coordinate system and its units, as plain data that can be stored and sent.</summary>
public sealed record SpatialReference
{
    public static SpatialReference Unknown { get; } = new();

    /// <summary>The EPSG code, as in <c>EPSG:32632</c>, or else the system's own name.</summary>
    public string? Name { get; init; }

    public Unit? StatedHorizontalUnit { get; init; }

    public Unit? StatedVerticalUnit { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Unit HorizontalUnit => StatedHorizontalUnit ?? Unit.Metre;

    public Unit VerticalUnit => StatedVerticalUnit ?? (HorizontalUnit == Unit.Degree ? Unit.Metre : HorizontalUnit);
}
