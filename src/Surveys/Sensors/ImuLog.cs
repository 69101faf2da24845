using System.Numerics;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys.Sensors;

/// <summary>Reads attitudes, each the turn from the rover's axes to east, north and up.</summary>
internal static class ImuLog
{
    public const string UsualOrder = "time,roll,pitch,yaw";

    public static IEnumerable<Reading<Quaternion>> Read(SensorLog log, ImuFrame frame)
    {
        var (roll, pitch, yaw) = (Angle("roll"), Angle("pitch"), Angle("yaw heading azimuth"));
        foreach (var (time, row) in log.Rows())
        {
            var attitude = frame == ImuFrame.Enu
                ? Turn(roll(row), pitch(row), yaw(row))
                : Turn(roll(row), -pitch(row), 90 - yaw(row));
            yield return new(time, attitude);
        }

        Func<RowReader, double> Angle(string names)
        {
            var column = log.Column(names);
            var (meaning, degrees) = (names.Split(' ')[0], log.Says(column, "rad", "radians") ? 180 / Math.PI : 1);
            return row => row.Number(column, meaning) * degrees;
        }
    }

    /// <summary>Right-handed turns, in degrees, about x, then y, then z.</summary>
    public static Quaternion Turn(double roll, double pitch, double yaw)
    {
        return About(Vector3.UnitZ, yaw) * About(Vector3.UnitY, pitch) * About(Vector3.UnitX, roll);

        static Quaternion About(Vector3 axis, double degrees) =>
            Quaternion.CreateFromAxisAngle(axis, (float)double.DegreesToRadians(degrees % 360));
    }
}
