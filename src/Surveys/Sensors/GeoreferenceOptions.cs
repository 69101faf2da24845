using System.Numerics;
using NavCluster.Errors;

namespace NavCluster.Surveys.Sensors;

/// <summary>How an IMU counts its angles.</summary>
public enum ImuFrame
{
    /// <summary>Yaw clockwise from north, and pitch positive with the nose up.</summary>
    Ned,

    /// <summary>Yaw anticlockwise from east, and pitch positive with the nose down.</summary>
    Enu,
}

/// <summary>A rover's logs, and how it is built. Its axes are x forward, y to the left and z up.</summary>
public sealed record GeoreferenceOptions(string Capture, string Output)
{
    public string? Imu { get; init; }

    public string? Gnss { get; init; }

    /// <summary>A new folder for timed scans and their list.</summary>
    public string? Scans { get; init; }

    public double ScanDuration { get; init; } = 0.1;

    public double MinRange { get; init; } = 1;

    /// <summary>The EPSG code of the output, and of a GNSS log that is not in longitude and latitude.</summary>
    public string? Crs { get; init; }

    /// <summary>The qualities of fix to use; null for any. 4 is NMEA's code for fixed RTK.</summary>
    public IReadOnlyList<int>? FixQualities { get; init; } = [4];

    public ImuFrame ImuFrame { get; init; }

    /// <summary>The scanner's roll, pitch and yaw in degrees: right-handed turns about the rover's x, then y, then z.</summary>
    public Vector3 Mount { get; init; }

    /// <summary>Metres from the scanner to the antenna, along the rover's axes.</summary>
    public Vector3 Antenna { get; init; }

    /// <summary>Degrees by which the compass reads clockwise of the truth. Estimated when null, as are the offsets.</summary>
    public double? YawError { get; init; }

    /// <summary>Seconds to add to the scanner's time to reach the common clock.</summary>
    public double? ScannerOffset { get; init; }

    public double? ImuOffset { get; init; }

    public double? GnssOffset { get; init; }

    /// <summary>The longest time between two rows of a log that is no gap. When null, it follows from each log's rate.</summary>
    public double? MaxGap { get; init; }

    internal void Validate()
    {
        if ((Imu is null) != (Gnss is null))
            throw new BadInputException($"{(Imu is null ? "`imu`" : "`gnss`")} is missing. Give both logs, or neither.");
        if (Gnss is null && (Crs is not null || YawError is not null || Antenna != default))
            throw new BadInputException("`crs`, `antenna` and `yawError` need logs. Add `imu` and `gnss`, or leave them out.");
        Limits.Require("minRange", MinRange, 0, 130);
        Limits.Require("scanDuration", ScanDuration, 0.01, 10);
        Limits.Require("maxGap", MaxGap, 0.002, 60);
        Limits.Require("yawError", YawError, -360, 360);
        Limits.RequireQuantity("The distance in `antenna`", Antenna.Length(), 0, 30);
        var largestAngle = Math.Max(Math.Abs(Mount.X), Math.Max(Math.Abs(Mount.Y), Math.Abs(Mount.Z)));
        Limits.RequireQuantity("The largest angle in `mount`", largestAngle, 0, 360);
    }
}
