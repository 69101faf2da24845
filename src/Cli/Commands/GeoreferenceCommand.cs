using System.CommandLine;
using System.Numerics;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Surveys.Sensors;

namespace NavCluster.Cli.Commands;

internal static class GeoreferenceCommand
{
    private const string Estimated = "Default: estimated.";

    private static readonly Argument<string> Capture = new("CAPTURE") { Description = "A pcap file of a Velodyne VLP-16." };

    private static readonly Flag
        Output = new("--output", "OUT.las", "The survey to write.") { Aliases = { "-o" } },
        Imu = new("--imu", "FILE.csv", "A log of time, roll, pitch and yaw. With no logs, the scanner stands at 0,0,0."),
        Gnss = new("--gnss", "FILE.csv", "A log of time, position and fix quality."),
        Crs = new("--crs", "EPSG:CODE", "The system of the survey, and of a log of x and y. Default: the UTM zone."),
        FixQuality = new("--fix-quality", "CODES|any", "The fixes to use, such as 4,5. Default: 4, which is fixed RTK."),
        Frame = new("--imu-frame", "ned|enu", "Yaw clockwise from north (the default), or anticlockwise from east."),
        Mount = new("--mount", "ROLL,PITCH,YAW", "The scanner's angles on the rover, in degrees. Default: 0,0,0."),
        Antenna = new("--antenna", "X,Y,Z", "Metres forward, left and up from the scanner to the antenna. Default: 0,0,0."),
        YawError = new("--yaw-error", "DEGREES", $"How far clockwise of the truth the compass reads. {Estimated}"),
        ScannerOffset = new("--scanner-offset", "SECONDS", $"Added to the scanner's time past the hour. {Estimated}"),
        ImuOffset = new("--imu-offset", "SECONDS", "Added to the IMU's time. Default: from a receipt column, or 0."),
        GnssOffset = new("--gnss-offset", "SECONDS", "Added to the receiver's time, with the same default."),
        MaxGap = new("--max-gap", "SECONDS", "The longest pause in a log to interpolate over. Default: from its rate."),
        MinRange = new("--min-range", "METRES", "Nearer points are the rover itself. Default: 1."),
        Scans = new("--scans", "DIR", "Also write timed scans and scans.jsonl, for occupancy and track, to this new folder."),
        ScanDuration = new("--scan-duration", "SECONDS", "The length of each scan. Default: 0.1.");

    public static Command Create() => new Command("georeference", "Turn a rover's scanner, IMU and GNSS logs into a survey.")
        .With(
            Capture, Output, Imu, Gnss, Crs, FixQuality, Frame, Mount, Antenna, YawError, ScannerOffset, ImuOffset, GnssOffset,
            MaxGap, MinRange, Scans, ScanDuration)
        .WithExamples(
            "georeference room.pcap -o room.las",
            "georeference drive.pcap --imu imu.csv --gnss gnss.csv --antenna -0.5,0,0.2 -o site.las --scans scans")
        .Running(Run);

    private static Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var options = Read(parsed);
        var report = Georeferencer.Run(options, cancellation);
        report = report with { Warnings = report.Warnings.InFlags() };
        Terminal.Warn(report.Warnings);
        Terminal.Print(parsed, report, GeoreferenceJson.Default.GeoreferenceReport, _ => Summary(report, options));
        return Task.FromResult(ExitCodes.Done);
    }

    private static GeoreferenceOptions Read(ParseResult parsed)
    {
        var usual = new GeoreferenceOptions(parsed.GetRequiredValue(Capture), Output.Output(parsed, ".las"));
        return usual with
        {
            Imu = Imu.Text(parsed),
            Gnss = Gnss.Text(parsed),
            Crs = Crs.Text(parsed),
            FixQualities = FixQuality.Text(parsed) is "any" ? null : FixQuality.Wholes(parsed) ?? usual.FixQualities,
            ImuFrame = Frame.Choice<ImuFrame>(parsed) ?? usual.ImuFrame,
            Mount = Vector(Mount, parsed),
            Antenna = Vector(Antenna, parsed),
            YawError = YawError.Number(parsed),
            ScannerOffset = ScannerOffset.Number(parsed),
            ImuOffset = ImuOffset.Number(parsed),
            GnssOffset = GnssOffset.Number(parsed),
            MaxGap = MaxGap.Number(parsed),
            MinRange = MinRange.Number(parsed) ?? usual.MinRange,
            Scans = Scans.Text(parsed),
            ScanDuration = ScanDuration.Number(parsed) ?? usual.ScanDuration,
        };
    }

    private static Vector3 Vector(Flag flag, ParseResult parsed)
    {
        var (x, y, z) = flag.Text(parsed) is { } text ? FileFlags.Triple(flag.Name, text) : default;
        return new((float)x, (float)y, (float)z);
    }

    private static string Summary(GeoreferenceReport report, GeoreferenceOptions options) => Words.Table(
        ["Wrote", $"{Words.Count(report.Points, "point")} to {options.Output}, in {report.Crs ?? "local metres"}"],
        ["Scans", options.Scans is null ? null : $"{report.Scans:N0} in {options.Scans}"],
        ["Dropped", report.Dropped.Describe()?.InFlags()],
        ["Packets", $"{report.Packets:N0} read, {report.OtherPackets:N0} passed over"],
        ["Clock offsets", report.ClockOffsets is (var scanner, { } imu, { } gnss)
            ? $"scanner {scanner:F4} s, IMU {imu:F4} s, GNSS {gnss:F4} s"
            : null],
        ["Yaw error", report.YawError is { } error ? $"{error:F2} degrees clockwise, corrected" : null]);
}
