using System.Buffers.Binary;
using System.Text;

namespace NavCluster.Surveys.Las;

/// <summary>A variable-length record (VLR), or an extended one (EVLR), which follows the points.</summary>
public sealed record LasVariableRecord(string UserId, ushort RecordId, byte[] Data)
{
    internal const string Projection = "LASF_Projection";
    internal const ushort WktId = 2112, GeoKeysId = 34735, GeoDoublesId = 34736, GeoAsciiId = 34737;

    public string Description { get; init; } = "";

    public bool IsExtended { get; init; }

    public static LasVariableRecord OfWkt(string wkt) =>
        new(Projection, WktId, Encoding.UTF8.GetBytes(wkt + '\0')) { Description = "Coordinate system" };

    /// <summary>GeoTIFF keys that name a projected coordinate system.</summary>
    public static LasVariableRecord OfProjectedEpsg(int code)
    {
        const int ModelTypeKey = 1024, Projected = 1, ProjectedSystemKey = 3072;
        return OfGeoKeys([(ModelTypeKey, Projected), (ProjectedSystemKey, code)]);
    }

    /// <summary>A directory of GeoTIFF keys whose values each fit in 16 bits. The keys must rise.</summary>
    public static LasVariableRecord OfGeoKeys(IReadOnlyList<(int Key, int Value)> keys)
    {
        int[] words = [1, 1, 0, keys.Count, .. keys.SelectMany(key => new[] { key.Key, 0, 1, key.Value })];
        var data = new byte[2 * words.Length];
        for (var i = 0; i < words.Length; i++)
            BinaryPrimitives.WriteUInt16LittleEndian(data.AsSpan(2 * i), checked((ushort)words[i]));
        return new(Projection, GeoKeysId, data) { Description = "GeoTIFF keys" };
    }
}
