using System.Numerics;

namespace NavCluster.Surveys.Sensors;

/// <param name="Axes">Turns metres in the scanner's frame into a step in the grid.</param>
internal readonly record struct ScannerPose(GridPoint Origin, Matrix4x4 Axes);

/// <summary>Why the scanner's pose is not known.</summary>
internal enum Lapse
{
    OutsideLogs,
    GnssGap,
    PoorFix,
    ImuGap,
}

/// <summary>Where the scanner was and how it lay, from the IMU's and the GNSS receiver's logs.</summary>
internal sealed class Trajectory : IDisposable
{
    private readonly Timeline<Quaternion> attitudes;
    private readonly Timeline<GridPoint> positions;
    private readonly Matrix4x4 mount, toGrid;
    private readonly Vector3 antenna;

    /// <param name="imuStream">Stays the caller's, as the other does.</param>
    public Trajectory(Stream imuStream, Stream gnssStream, GeoreferenceOptions options, List<string> warnings)
    {
        Imu = new(imuStream, options.Imu!, options.ImuOffset, ImuLog.UsualOrder);
        Gnss = new(gnssStream, options.Gnss!, options.GnssOffset, GnssLog.UsualOrder);
        var fixes = new GnssLog(Gnss, options);
        Grid = fixes.Grid;
        if (Grid.Epsg is null)
            warnings.Add($"The x and y in {Gnss.Name} are taken for local metres. Name their system with `crs`.");

        var gnssGap = options.MaxGap ?? Gnss.UsualMaxGap();
        attitudes = new(ImuLog.Read(Imu, options.ImuFrame), options.MaxGap ?? Imu.UsualMaxGap(), Blend);
        positions = new(fixes.Read(), gnssGap, (from, to, share) => from + (to - from) * share);
        YawError = options.YawError ?? FitCompass(fixes.Read(), gnssGap).Error(Imu.Name, warnings);
        toGrid = Matrix4x4.CreateRotationZ((float)double.DegreesToRadians(YawError ?? 0)) * Grid.FromMetres;
        (mount, antenna) = (MountOf(options), options.Antenna);
    }

    public SensorLog Imu { get; }

    public SensorLog Gnss { get; }

    public OutputGrid Grid { get; }

    public double? YawError { get; }

    public static Matrix4x4 MountOf(GeoreferenceOptions options) =>
        Matrix4x4.CreateFromQuaternion(ImuLog.Turn(options.Mount.X, options.Mount.Y, options.Mount.Z));

    /// <summary>Null where the pose is known.</summary>
    public Lapse? At(double time, out ScannerPose pose)
    {
        var coverage = (positions.At(time, out var position), attitudes.At(time, out var attitude));
        var rover = Matrix4x4.CreateFromQuaternion(attitude) * toGrid;
        pose = new(position + Vector3.TransformNormal(-antenna, rover), mount * rover);
        return coverage switch
        {
            (Coverage.Covered, Coverage.Covered) => null,
            (Coverage.Outside, _) or (_, Coverage.Outside) => Lapse.OutsideLogs,
            (Coverage.Gap, _) => Lapse.GnssGap,
            (Coverage.Unusable, _) => Lapse.PoorFix,
            _ => Lapse.ImuGap,
        };
    }

    public void Dispose()
    {
        attitudes.Dispose();
        positions.Dispose();
    }

    private static Quaternion Blend(Quaternion from, Quaternion to, float share) =>
        Quaternion.Normalize(Quaternion.Slerp(from, to, share));

    private CompassFit FitCompass(IEnumerable<Reading<GridPoint>> fixes, double maxGap)
    {
        var fit = new CompassFit();
        Matrix4x4.Invert(Grid.FromMetres, out var toMetres);
        (double Time, GridPoint Place, Quaternion Attitude)? last = null;
        foreach (var (time, fix) in fixes)
        {
            if (fix is not { } place || attitudes.At(time, out var attitude) != Coverage.Covered)
                continue;
            if (last is { } before && time - before.Time <= maxGap)
                fit.Add(Vector3.TransformNormal(place - before.Place, toMetres), before.Attitude, attitude);
            last = (time, place, attitude);
        }
        return fit;
    }
}
