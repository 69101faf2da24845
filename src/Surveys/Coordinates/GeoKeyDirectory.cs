using System.Buffers.Binary;
using System.Text;

namespace NavCluster.Surveys.Coordinates;

internal enum GeoKey
{
    ModelType = 1024,
    Citation = 1026,
    GeographicSystem = 2048,
    GeographicCitation = 2049,
    Datum = 2050,
    PrimeMeridian = 2051,
    AngularUnit = 2054,
    AngularUnitSize = 2055,
    Ellipsoid = 2056,
    SemiMajorAxis = 2057,
    SemiMinorAxis = 2058,
    InverseFlattening = 2059,
    PrimeMeridianLongitude = 2061,
    ToWgs84 = 2062,
    ProjectedSystem = 3072,
    ProjectedCitation = 3073,
    Projection = 3074,
    Method = 3075,
    LinearUnit = 3076,
    LinearUnitSize = 3077,
    Parallel1 = 3078,
    Parallel2 = 3079,
    OriginLongitude = 3080,
    OriginLatitude = 3081,
    FalseEasting = 3082,
    FalseNorthing = 3083,
    FalseOriginLongitude = 3084,
    FalseOriginLatitude = 3085,
    FalseOriginEasting = 3086,
    FalseOriginNorthing = 3087,
    CentreLongitude = 3088,
    CentreLatitude = 3089,
    CentreEasting = 3090,
    CentreNorthing = 3091,
    OriginScale = 3092,
    CentreScale = 3093,
    Azimuth = 3094,
    PoleLongitude = 3095,
    RectifiedGridAngle = 3096,
    VerticalSystem = 4096,
    VerticalUnit = 4099,
}

/// <summary>The values of GeoTIFF's three records. A key that points outside them counts as missing.</summary>
internal sealed class GeoKeyDirectory
{
    public const int UserDefined = 32767;
    private const int InPlace = 0, InDoubles = 34736, InAscii = 34737;

    private readonly Dictionary<GeoKey, (int Location, int Count, int Value)> entries = [];
    private readonly byte[] doubles, ascii;

    public GeoKeyDirectory(byte[]? keys, byte[]? doubles, byte[]? ascii)
    {
        (this.doubles, this.ascii) = (doubles ?? [], ascii ?? []);
        int Word(int index) => BinaryPrimitives.ReadUInt16LittleEndian(keys.AsSpan(2 * index));

        // The count of keys in the header is often wrong, so the record's length decides.
        for (var word = 4; 2 * (word + 4) <= keys?.Length; word += 4)
            entries.TryAdd((GeoKey)Word(word), (Word(word + 1), Word(word + 2), Word(word + 3)));
    }

    /// <summary>Null where the key is missing or undefined.</summary>
    public int? Value(GeoKey key) => entries.GetValueOrDefault(key) is (InPlace, _, > 0 and var value) ? value : null;

    /// <summary>Null also where the key is user-defined.</summary>
    public int? Code(GeoKey key) => Value(key) is not UserDefined and var code ? code : null;

    public double? Number(GeoKey key) => Numbers(key) is [var first, ..] ? first : null;

    public double[] Numbers(GeoKey key)
    {
        var (location, count, start) = entries.GetValueOrDefault(key);
        if (location != InDoubles || 8 * (start + count) > doubles.Length)
            return [];
        double At(int index) => BinaryPrimitives.ReadDoubleLittleEndian(doubles.AsSpan(8 * index));
        return [.. Enumerable.Range(start, count).Select(At)];
    }

    public string? Text(GeoKey key) => entries.GetValueOrDefault(key) is (InAscii, var count, var start) && start < ascii.Length
        ? Encoding.UTF8.GetString(ascii, start, Math.Min(count, ascii.Length - start)).Trim('\0', '|', ' ')
        : null;

    /// <summary>A field of a citation such as <c>GCS Name = NAD83|Datum = North_American_1983</c>.</summary>
    public string? Field(GeoKey key, string label) => Text(key)?.Split('|')
        .Select(field => field.Split('=', 2, StringSplitOptions.TrimEntries))
        .FirstOrDefault(field => field.Length == 2 && field[0] == label)?[1];
}
