using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Judges the ground by its heights. A plane is fitted over many nodes, so it smooths a bank away, and most of all one with no
/// points on it. Lengths are millimetres.
/// </summary>
public sealed class HeightRules(Vehicle vehicle, TiltLimits tilts)
{
    /// <summary>Nodes closer than this show a ledge as it is. Farther apart, a difference in height may be a ramp.</summary>
    private const double LedgeRun = 500;

    private const double RampGradient = 0.4;

    /// <summary>Over a shorter run, two heights make a step and not a slope.</summary>
    private const double ShortestSlope = 1500;

    /// <summary>A longer vehicle does not bridge a bank: it grounds on it, or has axles in between.</summary>
    private const double LongestWheelbase = 3000;

    /// <summary>A smooth bank that joins two planes is this many times as steep in its middle as on the whole.</summary>
    private const double Peak = 1.5;

    /// <summary>Two heights of level ground differ by up to this much in a good survey.</summary>
    private const double Noise = 60;

    private readonly double maxStep = vehicle.MaxStep * Point.PerMetre;
    private readonly double wheelbase = Math.Clamp(vehicle.Length * Point.PerMetre, ShortestSlope, LongestWheelbase);

    /// <summary>A gradient that is allowed at any heading, with a little to spare for the rounding of slopes.</summary>
    private readonly double gentle =
        double.TanPi(Math.Min(Math.Min(vehicle.MaxForwardTilt, vehicle.MaxLateralTilt), 80) / 180) - 0.001;

    /// <summary>The most that two nodes may differ in height, beyond what the slope explains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StepLimit(double distance) => maxStep + Ramp(distance);

    /// <summary>
    /// The step that a vehicle needs between two nodes. It is lenient: ledges are hazards, and this is a backstop.
    /// </summary>
    public static double LedgeBetween(in GroundNode one, in GroundNode other, double dx, double dy) =>
        Math.Abs(other.Z - one.Z) <= Ledges.MaxNoise
            ? 0
            : Math.Abs(Unexplained(one, other, dx, dy)) - Ramp(Math.Sqrt(dx * dx + dy * dy)) - Ledges.MaxNoise;

    /// <summary>The slope of a whole leg by the heights of its ends, in the direction of the leg.</summary>
    public static Slope Chord(Pose from, Pose to)
    {
        var (run, (dx, dy), rise) = (from.DistanceInPlan(to), from.Toward(to), to.Storey.Z - from.Storey.Z);
        var gradient = run > ShortestSlope ? BeyondNoise(rise) / (run * run) : 0;
        return Slope.Of(gradient * dx, gradient * dy);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AllowsChord(Pose from, Pose to, double run) =>
        Math.Abs(to.Storey.Z - from.Storey.Z) <= gentle * run || tilts.AllowsClimb(Chord(from, to));

    /// <summary>
    /// How the vehicle lies between two nodes: on their planes, tipped by the rise that those leave out. Null if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slope? BankBetween(in GroundNode one, in GroundNode other, double dx, double dy)
    {
        var rise = BeyondNoise(Unexplained(one, other, dx, dy));
        if (rise == 0 || (dx == 0 && dy == 0))
            return null;
        var run = Math.Sqrt(dx * dx + dy * dy);
        var extra = rise / (run * Math.Max(run / Peak, wheelbase));
        return Slope.Of(MeanRise(one, other, 1, 0) + extra * dx, MeanRise(one, other, 0, 1) + extra * dy);
    }

    /// <summary>What stops a vehicle that rolls from one node to another. The order of the two makes no difference.</summary>
    /// <param name="dx">With <paramref name="dy"/>, from the first node to the second.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cause? Between(in GroundNode one, in GroundNode other, double dx, double dy, (double X, double Y) heading) =>
        IsPlainlyGentle(one, other, dx, dy) ? null : OnBank(one, other, dx, dy, heading);

    /// <summary>Most pairs are, and this needs no root or division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainlyGentle(in GroundNode one, in GroundNode other, double dx, double dy)
    {
        var rise = Math.Abs(Unexplained(one, other, dx, dy));
        var planes = Math.Abs(MeanRise(one, other, 1, 0)) + Math.Abs(MeanRise(one, other, 0, 1));
        return rise <= Ledges.MaxNoise && rise - Noise <= (gentle - planes) * wheelbase;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cause? OnBank(in GroundNode one, in GroundNode other, double dx, double dy, (double X, double Y) heading) =>
        BankBetween(one, other, dx, dy) is not { } bank ? null
        : LedgeBetween(one, other, dx, dy) > maxStep ? Cause.Step
        : tilts.Allows(bank, heading.X, heading.Y) ? null
        : Cause.Tilt;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Ramp(double distance) => RampGradient * double.MaxNative(0, distance - LedgeRun);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double BeyondNoise(double rise) => rise - double.ClampNative(rise, -Noise, Noise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MeanRise(in GroundNode one, in GroundNode other, double dx, double dy) =>
        (one.WidePlane.Rise(dx, dy) + other.WidePlane.Rise(dx, dy)) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Unexplained(in GroundNode one, in GroundNode other, double dx, double dy) =>
        other.Z - one.Z - MeanRise(one, other, dx, dy);
}
