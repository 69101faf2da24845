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
        const ushort ModelTypeKey = 1024, Projected = 1, ProjectedSystemKey = 3072;
        ReadOnlySpan<ushort> keys = [1, 1, 0, 2, ModelTypeKey, 0, 1, Projected, ProjectedSystemKey, 0, 1, checked((ushort)code)];
        var data = new byte[keys.Length * 2];
        for (var i = 0; i < keys.Length; i++)
            BinaryPrimitives.WriteUInt16LittleEndian(data.AsSpan(i * 2), keys[i]);
        return new(Projection, GeoKeysId, data) { Description = "GeoTIFF keys" };
    }
}
