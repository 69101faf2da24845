using System.Numerics;
using NavCluster.Errors;
using NavCluster.Surveys.Las;

namespace NavCluster.Surveys.Sensors;

/// <summary>Turns a scanner's capture, and the logs of where it was, into a survey. It holds one packet at a time.</summary>
public sealed class Georeferencer
{
    private readonly GeoreferenceOptions options;
    private readonly Trajectory? trajectory;
    private readonly ScanWriter? scans;
    private readonly ScannerPose standing;
    private readonly LaserReturn[] echoes = new LaserReturn[Vlp16Packet.MaxEchoes];
    private readonly long[] lapses = new long[Enum.GetValues<Lapse>().Length];
    private long tooNear;

    private Georeferencer(GeoreferenceOptions options, Trajectory? trajectory, ScanWriter? scans)
    {
        (this.options, this.trajectory, this.scans) = (options, trajectory, scans);
        standing = new(default, Trajectory.MountOf(options));
    }

    private DroppedPoints Dropped =>
        new(tooNear, LostTo(Lapse.OutsideLogs), LostTo(Lapse.GnssGap), LostTo(Lapse.PoorFix), LostTo(Lapse.ImuGap));

    public static GeoreferenceReport Run(GeoreferenceOptions options, CancellationToken cancellation)
    {
        options.Validate();
        OutputFile.Check(options.Output);
        var outputFolder = Path.GetDirectoryName(Path.GetFullPath(options.Output))!;
        if (options.Scans is { Length: > 0 } folder && Path.GetRelativePath(folder, outputFolder) == ".")
            throw new BadInputException($"`output` {options.Output} lies in the folder for `scans`. Write it elsewhere.");

        var warnings = new List<string>();
        using var packets = InputFile.Open(options.Capture);
        using var imu = options.Imu is null ? null : InputFile.Open(options.Imu);
        using var gnss = options.Gnss is null ? null : InputFile.Open(options.Gnss);
        using var trajectory = imu is null || gnss is null ? null : new Trajectory(imu, gnss, options, warnings);
        var grid = trajectory?.Grid;
        using var scans = options.Scans is null ? null : new ScanWriter(options.Scans, options.ScanDuration, grid?.Epsg);
        var offset = options.ScannerOffset ?? Capture.EstimateOffset(packets, options.Capture, cancellation);

        var (run, capture) = (new Georeferencer(options, trajectory, scans), new Capture(packets, options.Capture));
        long points = 0;
        OutputFile.Replace(options.Output, stream => points = run.Write(capture, offset, stream, cancellation));
        return new(
            points, run.Dropped, capture.Packets, capture.OtherPackets, grid?.Name,
            new(offset, trajectory?.Imu.Offset, trajectory?.Gnss.Offset), trajectory?.YawError, scans?.Count ?? 0,
            [.. warnings, .. capture.Warnings]);
    }

    private long Write(Capture capture, double offset, Stream stream, CancellationToken cancellation)
    {
        using var survey = new LasWriter(stream, trajectory?.Grid.Epsg);
        while (capture.MoveNext(cancellation))
            Place(capture.Packet, capture.Time + offset, survey);
        if (survey.Count == 0)
            throw NothingLeft(capture.Time + offset);
        scans?.Complete();
        return survey.Count;
    }

    /// <summary>A packet lasts little over a millisecond, so each firing's pose is blended from those at its two ends.</summary>
    private void Place(Vlp16Packet packet, double time, LasWriter survey)
    {
        var (first, last, duration) = (standing, standing, packet.Duration);
        var lapse = trajectory?.At(time, out first) ?? trajectory?.At(time + duration, out last);
        if (lapse is null)
            scans?.StartPacket(time, first.Origin);

        var (travel, minRange) = (last.Origin - first.Origin, (float)options.MinRange);
        foreach (var echo in echoes.AsSpan(0, packet.Decode(echoes)))
        {
            if (echo.Range < minRange)
            {
                tooNear++;
            }
            else if (lapse is { } reason)
            {
                lapses[(int)reason]++;
            }
            else
            {
                var early = Vector3.TransformNormal(echo.At, first.Axes);
                var late = Vector3.TransformNormal(echo.At, last.Axes) + travel;
                var point = first.Origin + Vector3.Lerp(early, late, echo.Delay / duration);
                survey.Write(point.X, point.Y, point.Z, returnNumber: echo.ReturnNumber, returnCount: echo.ReturnCount);
                scans?.Add(point);
            }
        }
    }

    private long LostTo(Lapse lapse) => lapses[(int)lapse];

    private BadInputException NothingLeft(double end)
    {
        var loss = $"No point of {options.Capture} is left. Dropped: {Dropped.Describe()}.";
        if (trajectory is null || Dropped.OutsideLogs == 0)
            return new($"{loss} Check `minRange`, `fixQuality` and `maxGap`.");
        var (imuEnd, gnssEnd) = (trajectory.Imu.Rows().Max(row => row.Time), trajectory.Gnss.Rows().Max(row => row.Time));
        return new(
            $"{loss} It ends at {end:F1} s, while the IMU log ends at {imuEnd:F1} s and the GNSS log at {gnssEnd:F1} s. "
            + "Give `scannerOffset`, `imuOffset` or `gnssOffset`.");
    }
}
