using System.Numerics;
using NavCluster.Errors;

namespace NavCluster.Surveys.Sensors;

/// <summary>
/// Finds the compass's error as the angle at which the antenna travels, seen from the compass's own forward. An antenna
/// ahead of the axle also swings sideways in every turn, so that lever is fitted too, by least squares.
/// </summary>
internal sealed class CompassFit
{
    /// <summary>Metres. Over a shorter stretch, the noise of a rover that stands still would count as travel.</summary>
    private const float Stretch = 1;

    private const int FewestStretches = 5;
    private const double LargestError = 45, LargestScatter = 0.25;

    /// <summary>On one steady curve a lever looks just like an error. This settles it in favour of no lever.</summary>
    private const double LeverDamping = 1.005;

    // Each is forward, leftward and turn: of the stretch in hand, and summed over all, times its own forward, leftward or turn.
    private Vector3 stretch, byForward, byLeftward, byTurn;
    private int stretches, forwards;

    /// <param name="travel">Metres east and north, between two attitudes.</param>
    public void Add(Vector3 travel, Quaternion from, Quaternion to)
    {
        var turn = MathF.IEEERemainder(Yaw(to) - Yaw(from), MathF.Tau);
        var (sin, cos) = MathF.SinCos(Yaw(from) + turn / 2);
        stretch += new Vector3(travel.X * cos + travel.Y * sin, travel.Y * cos - travel.X * sin, turn);
        if (float.Hypot(stretch.X, stretch.Y) < Stretch)
            return;
        byForward += stretch * stretch.X;
        byLeftward += stretch * stretch.Y;
        byTurn += stretch * stretch.Z;
        stretches++;
        forwards += stretch.X > 0 ? 1 : 0;
        stretch = default;
    }

    /// <summary>Degrees by which the compass reads clockwise of the truth. Null after too short a drive.</summary>
    public double? Error(string imuName, List<string> warnings)
    {
        if (stretches < FewestStretches)
        {
            warnings.Add("The drive is too short to check the compass, which is taken as true. If it is not, give `yawError`.");
            return null;
        }

        // What turning explains is taken out, and the main axis of the rest is the direction of travel.
        var turns = LeverDamping * byTurn.Z + 1e-3;
        var forward = byForward.X - byTurn.X * byTurn.X / turns;
        var leftward = byLeftward.Y - byTurn.Y * byTurn.Y / turns;
        var both = byForward.Y - byTurn.X * byTurn.Y / turns;
        var error = double.RadiansToDegrees(Math.Atan2(2 * both, forward - leftward) / 2);
        var across = (forward + leftward - double.Hypot(forward - leftward, 2 * both)) / 2;
        var travelled = byForward.X + byLeftward.Y;

        if (Math.Abs(error) > LargestError || across > LargestScatter * LargestScatter * travelled || 2 * forwards < stretches)
        {
            throw new BadInputException(
                $"The yaw in {imuName} does not follow the direction of travel. Check `imuFrame`, that angles are degrees, "
                + "and the clock offsets; or give `yawError`.");
        }
        if (forward + leftward < 0.1 * travelled)
            warnings.Add("The drive is one steady curve, so the compass's error is uncertain. Give `yawError` if it is known.");
        return error;
    }

    private static float Yaw(Quaternion attitude)
    {
        var forward = Vector3.Transform(Vector3.UnitX, attitude);
        return MathF.Atan2(forward.Y, forward.X);
    }
}
