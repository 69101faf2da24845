using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Sensors;

namespace NavCluster.Surveys.Tests.Sensors;

public sealed class DriveTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly GeoreferenceOptions options;

    public DriveTests() => options = new SimulatedDrive().Write(folder.Root);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(11, null)]
    [InlineData(-30, "EPSG:3857")]
    [InlineData(30, "EPSG:31468")]
    public void A_drive_comes_back_within_five_centimetres(double yawError, string? crs)
    {
        var report = Run(new SimulatedDrive { YawError = yawError }.Write(folder.Root) with { Crs = crs });

        Assert.Equal(crs ?? "EPSG:32632", report.Crs);
        Assert.Equal(yawError, report.YawError!.Value, 0.1);
        Assert.Equal(SimulatedDrive.Start - SimulatedDrive.ImuStart, report.ClockOffsets.Imu!.Value, 0.005);
        Assert.Equal("none", report.Dropped.Describe());
        Assert.InRange(WorstError(options.Output), 0, 0.05);
    }

    [Fact]
    public void Each_correction_is_needed()
    {
        var late = SimulatedDrive.Start - SimulatedDrive.ScannerStart + 0.1;
        GeoreferenceOptions[] uncorrected =
        [
            options with { YawError = 0 },
            options with { Antenna = default },
            options with { Mount = new(0, 15, 90) },
            options with { ScannerOffset = late },
        ];
        foreach (var wrong in uncorrected)
        {
            Run(wrong);
            Assert.InRange(WorstError(options.Output), 0.2, 10);
        }
    }

    [Fact]
    public void Points_in_gaps_and_poor_fixes_are_dropped_and_counted()
    {
        var whole = Run(options).Points;
        Rewrite(options.Imu!, (line, cells) => line is > 300 and < 400 ? [] : cells);
        Rewrite(options.Gnss!, (line, cells) => line switch
        {
            > 60 and < 70 or > 250 => [],
            > 100 and < 110 => [cells[0], "", "", "", "0", cells[5]],
            > 150 and < 160 => [.. cells[..3], "405", "float", cells[5]],
            _ => cells,
        });

        var report = Run(options);

        var (_, outside, gnssGap, poorFix, imuGap) = report.Dropped;
        Assert.Equal(whole, report.Points + outside + gnssGap + poorFix + imuGap);
        Assert.Equal([1, 1, 2, 1], new[] { outside, gnssGap, poorFix, imuGap }.Select(count => Math.Round(25.0 * count / whole)));
        Assert.InRange(WorstError(options.Output), 0, 0.05);
        Assert.InRange(Run(options with { FixQualities = [4, 5] }).Dropped.PoorFix, 1, poorFix * 0.7);
    }

    [Fact]
    public void Logs_as_a_spreadsheet_saves_them_give_the_same_survey()
    {
        Run(options);
        var clean = File.ReadAllBytes(options.Output);
        Resave(options.Imu!, "Timestamp (s);Roll [deg];Pitch [deg];Heading;Receipt time");
        Resave(options.Gnss!, "\"GPS time\";Longitude;Latitude;Altitude (m);Fix quality;received");

        Run(options);

        Assert.Equal(clean, File.ReadAllBytes(options.Output));

        static void Resave(string path, string header)
        {
            var rows = File.ReadAllLines(path).Skip(1).Select(row => row.Replace(',', ';').Replace('.', ','));
            File.WriteAllLines(path, [header, .. rows, ";;;;"], Encoding.Unicode);
        }
    }

    [Fact]
    public void Logs_may_be_in_a_grid_of_feet_and_in_radians_from_east_with_given_offsets()
    {
        // The yard is moved to Long Island, by a shift that keeps its metres.
        var frame = new SurveyFrame(SpatialReference.Unknown.With(new() { Crs = "EPSG:2263" }), 0, 0);
        var plane = new LocalPlane(Ellipsoid.Wgs84, -72.5, 40.9);
        Rewrite(options.Imu!, (line, cells) => line == 0
            ? ["t", "roll_rad", "pitch_rad", "yaw_rad"]
            : [cells[0], Radians(Number(cells[1])), Radians(-Number(cells[2])), Radians(90 - Number(cells[3]))]);
        Rewrite(options.Gnss!, (line, cells) => line == 0 ? ["t", "easting", "northing", "z (m)", "fix"] : InFeet(cells));

        Run(options with
        {
            Crs = "2263",
            ImuFrame = ImuFrame.Enu,
            ScannerOffset = -SimulatedDrive.ScannerStart,
            ImuOffset = -SimulatedDrive.ImuStart,
            GnssOffset = -SimulatedDrive.GnssStart,
        });

        Assert.InRange(WorstError(options.Output, FromLongIsland), 0, 0.05);

        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        static string Radians(double degrees) => $"{double.DegreesToRadians(degrees):F7}";

        string[] InFeet(string[] cells)
        {
            var place = SimulatedDrive.ToYard(Number(cells[1]), Number(cells[2]), Number(cells[3]));
            var (lon, lat) = plane.ToLonLat(place.X, place.Y);
            var (x, y) = frame.FromLonLat(lon, lat);
            return [cells[0], $"{x:F3}", $"{y:F3}", $"{place.Z:F3}", "RTK fixed"];
        }

        Vector3 FromLongIsland(double lon, double lat, double height)
        {
            var (east, north) = plane.ToPlane(lon, lat);
            return new((float)east, (float)north, (float)height);
        }
    }

    [Fact]
    public void Scans_hold_every_point_and_say_where_the_scanner_was()
    {
        var report = Run(options with { Scans = folder.PathOf("scans"), ScanDuration = 1 });

        var scans = File.ReadAllLines(folder.PathOf("scans/scans.jsonl")).Select(line => JsonNode.Parse(line)!).ToList();
        var frame = new SurveyFrame(SpatialReference.Unknown.With(new() { Crs = report.Crs }), 0, 0);
        Assert.Equal((25, 25), (report.Scans, scans.Count));
        var info = SurveyInfo.Read([.. scans.Select(scan => (string)scan["scan"]!)], new(), CancellationToken.None);
        Assert.Equal(report.Points, info.Points);
        foreach (var scan in scans)
        {
            var origin = scan["origin"]!.AsArray().GetValues<double>().ToArray();
            var (lon, lat) = frame.ToLonLat(origin[0], origin[1]);
            var truth = SimulatedDrive.ScannerAt((double)scan["time"]! - SimulatedDrive.Start);
            Assert.InRange(Vector3.Distance(truth, SimulatedDrive.ToYard(lon, lat, origin[2])), 0, 0.03);
        }
    }

    [Fact]
    public void Mistakes_are_refused_with_their_remedy_and_leave_nothing_behind()
    {
        (GeoreferenceOptions Options, string Remedy)[] mistakes =
        [
            (options with { ImuFrame = ImuFrame.Enu }, "`imuFrame`"),
            (options with { ScannerOffset = 0, Scans = folder.PathOf("scans") }, "`scannerOffset`"),
            (options with { FixQualities = [5] }, "`fixQuality`"),
            (options with { Gnss = null }, "`gnss`"),
            (options with { Imu = options.Gnss }, "no column for roll"),
            (options with { Crs = "EPSG:2263" }, "`crs`"),
            (options with { Capture = options.Imu! }, "not a pcap"),
        ];

        Assert.All(mistakes, mistake => Assert.Contains(mistake.Remedy, Refusal.Of(() => Run(mistake.Options))));
        Assert.Equal(3, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    [Fact]
    public void A_receiver_that_never_had_a_position_is_refused_even_when_any_fix_will_do()
    {
        File.WriteAllText(options.Gnss!, "time,longitude,latitude,height\n1.0,0,0,0\n2.0,0,0,0\n");

        var refusal = Assert.Throws<BadInputException>(() => Run(options with { FixQualities = null }));

        Assert.Contains("has no position", refusal.Message);
    }

    private static GeoreferenceReport Run(GeoreferenceOptions options) => Georeferencer.Run(options, CancellationToken.None);

    private static void Rewrite(string path, Func<int, string[], string[]> change) =>
        File.WriteAllLines(path, File.ReadAllLines(path).Select((row, line) => string.Join(',', change(line, row.Split(',')))));

    private static double WorstError(string path, Func<double, double, double, Vector3>? toYard = null)
    {
        using var stream = File.OpenRead(path);
        var file = PointFile.Open(stream, path, new());
        var frame = new SurveyFrame(file.Reference, 0, 0);
        Assert.InRange(file.ExpectedPoints, 100_000, 400_000);
        var batches = file.Split(int.MaxValue).SelectMany(part => file.Read(part, new()));
        return batches.Max(batch => Enumerable.Range(0, batch.Count).Max(i =>
        {
            var (lon, lat) = frame.ToLonLat(batch.X[i], batch.Y[i]);
            var height = batch.Z[i] * file.Reference.Vertical.Size;
            return SimulatedDrive.DistanceToYard((toYard ?? SimulatedDrive.ToYard)(lon, lat, height));
        }));
    }
}
