using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Tests the ground by the heights of its nodes. A plane is fitted over many nodes, so it flattens a bank, especially one with
/// no points on it. Lengths are millimetres.
/// </summary>
public sealed class HeightRules(Vehicle vehicle, TiltLimits tilts)
{
    /// <summary>
    /// In millimetres: between nodes this close, a difference in height is a ledge. Farther apart, it may be a ramp.
    /// </summary>
    private const double LedgeRun = 500;

    /// <summary>
    /// The gradient of the ramp that may lie unseen between nodes, beyond <see cref="LedgeRun"/>. Found by trial on surveys.
    /// </summary>
    private const double RampGradient = 0.4;

    /// <summary>In millimetres: over a shorter run, a difference in height is a step, not a slope.</summary>
    private const double ShortestSlope = 1500;

    /// <summary>
    /// In millimetres: a longer vehicle bridges no more of a bank, since it grounds on it or has axles in between.
    /// </summary>
    private const double LongestWheelbase = 3000;

    /// <summary>A smooth bank that joins two planes is this many times as steep in its middle as on average.</summary>
    private const double Peak = 1.5;

    /// <summary>In millimetres: two heights of level ground differ by up to this much in a good survey.</summary>
    private const double Noise = 60;

    /// <summary>
    /// In degrees: caps the tilt that <see cref="gentle"/> is derived from, whose tangent is infinite at 90°.
    /// </summary>
    private const double MaxGentleTilt = 80;

    /// <summary>A gradient that covers the rounding of a stored <see cref="Slope"/>.</summary>
    private const double SlopeRounding = 0.001;

    private readonly double maxStep = vehicle.MaxStep * Point.PerMetre;
    private readonly double wheelbase = Math.Clamp(vehicle.Length * Point.PerMetre, ShortestSlope, LongestWheelbase);

    /// <summary>A gradient that is allowed at any heading, with a little to spare for the rounding of slopes.</summary>
    private readonly double gentle =
        double.TanPi(Math.Min(Math.Min(vehicle.MaxForwardTilt, vehicle.MaxLateralTilt), MaxGentleTilt) / 180) - SlopeRounding;

    /// <summary>The most that two nodes may differ in height, beyond what the slope explains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StepLimit(double distance) => maxStep + Ramp(distance);

    /// <summary>
    /// The step that a vehicle needs between two nodes. It allows for the greatest noise, since <see cref="Ledges"/> has
    /// already made hazards of the ledges and this is only a second check.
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
    /// The slope between two nodes: the mean of their planes, plus the rise that the planes do not explain. Null if they
    /// explain it all.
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

    /// <summary>A quick test, with no root or division, that most pairs pass.</summary>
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
