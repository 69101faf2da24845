using System.Numerics;
using NavCluster.Surveys.Sensors;

namespace NavCluster.Tests;

/// <summary>
/// A rover that rocks along a figure of eight in a sloping, walled yard. Its scanner is tilted, its antenna is 0.5 m from the
/// scanner, its compass is wrong, and each sensor has a clock of its own. Places are metres east, north and up.
/// </summary>
internal sealed record SimulatedDrive(double Seconds = 25)
{
    /// <summary>When the drive starts on the recorder's clock, and on each sensor's. The scanner's hour ends midway.</summary>
    public const double Start = 1_750_000_000, ScannerStart = 3590, ImuStart = 120, GnssStart = 401_234;

    private const double Lon = 11.5, Lat = 48.7, Height = 400, EastPerDegree = 73_610.24, NorthPerDegree = 111_203.92;
    private const double PacketSeconds = 1327.104e-6, DegreesPerSecond = 3600;

    private static readonly Vector3 Mount = new(2, 15, 90), Antenna = new(0.4f, -0.3f, 0), ScannerFromAxle = new(0.3f, 0, 1.5f);

    private static readonly Plane[] Yard =
    [
        Plane.Normalize(new(-0.03f, 0, 1, 0)), new(1, 0, 0, 20), new(-1, 0, 0, 20), new(0, 1, 0, 14), new(0, -1, 0, 14),
    ];

    public double YawError { get; init; } = 11;

    /// <summary>One packet in so many is kept.</summary>
    public int Thinning { get; init; } = 23;

    public static double DistanceToYard(Vector3 place) => Yard.Min(side => Math.Abs(Plane.DotCoordinate(side, place)));

    public static Vector3 ToYard(double lon, double lat, double height) =>
        new((float)((lon - Lon) * EastPerDegree), (float)((lat - Lat) * NorthPerDegree), (float)(height - Height));

    public static (double Lon, double Lat) ToLonLat(Vector3 place) =>
        (Lon + place.X / EastPerDegree, Lat + place.Y / NorthPerDegree);

    public static Vector3 ScannerAt(double time) => Axle(time) + Turn(ScannerFromAxle, Angles(time));

    public GeoreferenceOptions Write(string folder)
    {
        var options = new GeoreferenceOptions(Path.Combine(folder, "drive.pcap"), Path.Combine(folder, "drive.las"))
        {
            Imu = Path.Combine(folder, "imu.csv"),
            Gnss = Path.Combine(folder, "gnss.csv"),
            Mount = Mount,
            Antenna = Antenna,
        };
        var random = new Random(1);
        File.WriteAllLines(options.Imu, Times(100).Select(ImuRow).Prepend("time,roll,pitch,yaw,receipt"));
        File.WriteAllLines(options.Gnss, Times(10).Select(GnssRow).Prepend("time,lon,lat,height,quality,receipt"));
        using var capture = new CaptureWriter(options.Capture);
        for (double time = 0; time < Seconds; time += Thinning * PacketSeconds)
            capture.Write(Receipt(time + PacketSeconds), Packet(time));
        return options;

        double Receipt(double time) => Start + time + 0.002 + 0.02 * Math.Pow(random.NextDouble(), 2);
        float Noise(double most) => (float)(most * (2 * random.NextDouble() - 1));

        string ImuRow(double time)
        {
            var angles = Angles(time) + new Vector3(Noise(0.01), Noise(0.01), Noise(0.01));
            return $"{ImuStart + time:F3},{angles.X},{-angles.Y},{(450 - angles.Z + YawError) % 360:F4},{Receipt(time):F6}";
        }

        string GnssRow(double time)
        {
            var place = ScannerAt(time) + Turn(Antenna, Angles(time)) + new Vector3(Noise(0.008), Noise(0.008), Noise(0.008));
            var (lon, lat) = ToLonLat(place);
            return $"{GnssStart + time:F3},{lon:F9},{lat:F9},{Height + place.Z:F3},4,{Receipt(time):F6}";
        }
    }

    private IEnumerable<double> Times(int rate) =>
        Enumerable.Range(-rate, (int)((Seconds + 2) * rate)).Select(step => (double)step / rate);

    private static byte[] Packet(double start) => CaptureWriter.Packet(
        ScannerStart + start,
        block => (start + block * 110.592e-6) * DegreesPerSecond,
        (block, channel) => Range(start + block * 110.592e-6 + channel / 16 * 55.296e-6 + channel % 16 * 2.304e-6, channel % 16));

    private static double Range(double time, int laser)
    {
        var (elevation, angles) = (laser % 2 == 0 ? laser - 15 : laser, Angles(time));
        var beam = Turn(Vector3.UnitX, new(0, -elevation, (float)(-time * DegreesPerSecond % 360)));
        var from = ScannerAt(time) + Turn(Turn(new(0, 0, -0.00074f * elevation), Mount), angles);
        var ray = Turn(Turn(beam, Mount), angles);
        var range = Yard.Min(side =>
            Plane.DotNormal(side, ray) is < 0 and var closing ? -Plane.DotCoordinate(side, from) / closing : float.MaxValue);
        return (from + ray * range).Z < 4 ? range : 0;
    }

    private static Vector3 Axle(double time) =>
        new((float)(12 * Math.Sin(time / 6)), (float)(6 * Math.Sin(time / 3)), (float)(0.36 * Math.Sin(time / 6)));

    private static Vector3 Angles(double time) => new(
        (float)(2 * Math.Sin(2 * time)),
        (float)(2 * Math.Cos(1.3 * time)),
        (float)double.RadiansToDegrees(Math.Atan2(Math.Cos(time / 3), Math.Cos(time / 6))));

    private static Vector3 Turn(Vector3 vector, Vector3 degrees)
    {
        var (y, z) = Spin(vector.Y, vector.Z, degrees.X);
        (z, var x) = Spin(z, vector.X, degrees.Y);
        (x, y) = Spin(x, y, degrees.Z);
        return new(x, y, z);

        static (float, float) Spin(float first, float second, float angle)
        {
            var (sin, cos) = MathF.SinCos(float.DegreesToRadians(angle));
            return (first * cos - second * sin, first * sin + second * cos);
        }
    }
}
