using System.Text.Json.Serialization;

namespace NavCluster.Surveys.Sensors;

/// <param name="YawError">Degrees by which the compass read clockwise of the truth; null where none was corrected.</param>
public sealed record GeoreferenceReport(
    long Points, DroppedPoints Dropped, long Packets, long OtherPackets, string? Crs, ClockOffsets ClockOffsets, double? YawError,
    int Scans, IReadOnlyList<string> Warnings);

/// <summary>Seconds that were added to each sensor's time.</summary>
public sealed record ClockOffsets(double Scanner, double? Imu, double? Gnss);

/// <summary>Each point counts once, under the first reason that holds.</summary>
public sealed record DroppedPoints(long TooNear, long OutsideLogs, long GnssGap, long PoorFix, long ImuGap)
{
    public string Describe()
    {
        (long Count, string Reason)[] drops =
        [
            (TooNear, "nearer than `minRange`"),
            (OutsideLogs, "before or after the logs"),
            (GnssGap, "in gaps of the GNSS log"),
            (PoorFix, "without a fix of `fixQuality`"),
            (ImuGap, "in gaps of the IMU log"),
        ];
        var described = drops.Where(drop => drop.Count > 0).Select(drop => $"{drop.Count:N0} {drop.Reason}");
        return string.Join(", ", described.DefaultIfEmpty("none"));
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(GeoreferenceReport))]
public sealed partial class GeoreferenceJson : JsonSerializerContext;
