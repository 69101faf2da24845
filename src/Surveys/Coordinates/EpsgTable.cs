using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace NavCluster.Surveys.Coordinates;

/// <summary>
/// The facts of the EPSG dataset, from the table that scripts/epsg_table.py writes and explains. A command needs a handful
/// of its rows, so they are searched for in the raw bytes and the rest is never parsed.
/// </summary>
internal static class EpsgTable
{
    private static readonly Lazy<byte[]> Bytes = new(() =>
    {
        using var stream = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.txt")!;
        var bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(bytes);
        return bytes;
    });

    private static readonly ConcurrentDictionary<string, string[]> FoundRows = new();

    private static readonly Lazy<MapProjection[]> EveryProjection = new(() =>
    [
        .. Encoding.ASCII.GetString(Bytes.Value).Split('\n')
            .Where(row => row.StartsWith("projection ", StringComparison.Ordinal))
            .Select(row => ProjectionOf(row.Split(' ')[2..])),
    ]);

    public static IReadOnlyList<MapProjection> Projections => EveryProjection.Value;

    /// <summary>A horizontal, vertical or compound system, with the units that it implies.</summary>
    public static Statement? System(int code) => Row("crs", code) switch
    {
        ["p", var datum, var unit, .. var area, var projection, var axes] => Horizontal(code, Length(Code(unit)), new(
            SystemKind.Projected,
            Datum(Code(datum)),
            Projection(Code(projection)) is { } known ? known with { Axes = Enum.Parse<GridAxes>(axes) } : null,
            AreaOf(Numbers(area)))),
        ["g", var datum, var unit, .. var area] =>
            Horizontal(code, Angle(Code(unit)), new(SystemKind.Geographic, Datum(Code(datum)), Area: AreaOf(Numbers(area)))),
        ["e", var datum] => Horizontal(code, new(Unit.Metre), new(SystemKind.Geocentric, Datum(Code(datum)))),
        ["v", var unit, _] => new() { VerticalCode = code, ImpliedVertical = Length(Code(unit)) },
        ["c", var horizontal, var vertical] => System(Code(horizontal))?.WithHeightsOf(System(Code(vertical))),
        _ => null,
    };

    public static int? VerticalDatum(int system) => Row("crs", system) is ["v", _, var datum] ? Code(datum) : null;

    public static MapProjection? Projection(int code) => Row("projection", code) is { } row ? ProjectionOf(row) : null;

    public static Datum? Datum(int code) => Row("datum", code) is [var ellipsoid, var meridian, var fromGreenwich]
        ? new(Code(fromGreenwich), Ellipsoid(Code(ellipsoid))!, Meridian(Code(meridian))!.Value)
        : null;

    /// <summary>By EPSG's or ESRI's name for a datum or for a geographic system on it.</summary>
    public static Datum? Datum(string? name)
    {
        // Only the plus tells CH1903+ from CH1903.
        var words = name?.Trim().ToLowerInvariant().Replace("+", "plus", StringComparison.Ordinal) ?? "";
        words = words.StartsWith("d_", StringComparison.Ordinal) ? words[2..]
            : words.StartsWith("gcs_", StringComparison.Ordinal) ? words[4..]
            : words;
        return Row($"name {WktNode.Plain(words).Replace("ensemble", "", StringComparison.Ordinal)}") is [var code]
            ? Datum(Code(code))
            : null;
    }

    public static Ellipsoid? Ellipsoid(int code) =>
        Row("ellipsoid", code) is [var axis, var flattening] ? new(Number(axis), Number(flattening)) : null;

    public static double? Meridian(int code) => Row("meridian", code) is [var longitude] ? Number(longitude) : null;

    public static Measure? Length(int code) => IsAngle(code) ? null : Measure.OfMetres(UnitSize(code));

    public static Measure? Angle(int code) => IsAngle(code) ? Measure.OfDegrees(UnitSize(code)) : null;

    public static IReadOnlyList<DatumShift> Shifts(int datum) =>
    [
        .. Numbers(Row("shifts", datum) ?? []).Chunk(12)
            .Select(shift => new DatumShift(Helmert.Of(shift.AsSpan(5))!, AreaOf(shift[1..5]), shift[0])),
    ];

    private static bool IsAngle(int unit) => unit is 1031 or (> 9100 and < 9200);

    private static double? UnitSize(int code) => Row("unit", code) is [var size] ? Number(size) : null;

    private static Statement Horizontal(int code, Measure? unit, CoordinateSystem system) =>
        new() { Code = code, System = system, ImpliedHorizontal = unit };

    private static MapProjection ProjectionOf(string[] row)
    {
        double At(int column) => column < row.Length ? Number(row[column]) : 0;
        return new(Enum.Parse<ProjectionMethod>(row[0]), At(1), At(2), At(3))
        {
            FalseEasting = At(4),
            FalseNorthing = At(5),
            Parallel1 = At(6),
            Parallel2 = At(7),
            Azimuth = At(8),
            Skew = At(9),
            Height = At(10),
        };
    }

    private static Area AreaOf(double[] box) => new(box[0], box[1], box[2], box[3]);

    private static string[]? Row(string kind, int code) => Row(string.Create(CultureInfo.InvariantCulture, $"{kind} {code}"));

    private static string[]? Row(string key)
    {
        if (FoundRows.TryGetValue(key, out var row))
            return row;
        var start = Bytes.Value.AsSpan().IndexOf(Encoding.ASCII.GetBytes($"\n{key} "));
        if (start < 0)
            return null;
        var rest = Bytes.Value.AsSpan(start + key.Length + 2);
        return FoundRows[key] = Encoding.ASCII.GetString(rest[..rest.IndexOf((byte)'\n')]).TrimEnd().Split(' ');
    }

    private static int Code(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static double[] Numbers(string[] cells) => Array.ConvertAll(cells, Number);
}
