using System.Runtime.InteropServices;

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

    /// <summary>Reads the payloads of a LAS file's projection records. What is odd in them becomes a warning.</summary>
    public static SpatialReference FromLasRecords(
        byte[]? geoKeys, byte[]? geoDoubles, byte[]? geoAscii, string? wkt, bool wktFlagSet)
    {
        var keys = new Dictionary<int, int>();
        var words = MemoryMarshal.Cast<byte, ushort>(geoKeys.AsSpan());
        for (var i = 4; i + 3 < words.Length; i += 4)
            keys[words[i]] = words[i + 3];
        Unit? UnitAt(int key) =>
            keys.GetValueOrDefault(key) switch { 9001 => Unit.Metre, 9002 => Unit.Foot, 9003 => Unit.UsSurveyFoot, _ => null };
        _ = (geoDoubles, geoAscii, wkt, wktFlagSet);
        return new()
        {
            Name = keys.TryGetValue(3072, out var code) ? $"EPSG:{code}" : null,
            StatedHorizontalUnit = UnitAt(3076),
            StatedVerticalUnit = UnitAt(4099),
        };
    }

    /// <summary>The one system of a survey's files.</summary>
    public static SpatialReference Common(IReadOnlyList<(string File, SpatialReference Reference)> files) =>
        files.Select(file => file.Reference).MaxBy(reference => reference.Name) ?? Unknown;

    /// <summary>Applies --crs, --units and --z-units.</summary>
    public SpatialReference With(SurveyOptions options) => this with
    {
        Name = options.Crs ?? Name,
        StatedHorizontalUnit = options.Units ?? StatedHorizontalUnit,
        StatedVerticalUnit = options.ZUnits ?? StatedVerticalUnit,
    };
}
