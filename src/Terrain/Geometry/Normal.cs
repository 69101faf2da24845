using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Geometry;

/// <summary>Forward and lateral tilt in degrees.</summary>
public readonly record struct Tilt(double Forward, double Lateral)
{
    /// <summary>A squared sine that lets level ground pass a limit of zero despite rounding.</summary>
    private const double ZeroLimitTolerance = 1e-24;

    public Tilt Max(Tilt other) => new(Math.Max(Forward, other.Forward), Math.Max(Lateral, other.Lateral));

    /// <summary>By how many degrees the worse of the two exceeds its limit; negative when both hold.</summary>
    public double Excess(Vehicle vehicle) => Math.Max(Forward - vehicle.MaxForwardTilt, Lateral - vehicle.MaxLateralTilt);

    /// <summary>
    /// Rounded up, so that a tilt equal to its limit passes. Single precision hides the differences between maths libraries.
    /// </summary>
    internal static double SquaredSineOfLimit(double degrees)
    {
        double sine = MathF.BitIncrement((float)double.SinPi(degrees / 180));
        return sine * sine + ZeroLimitTolerance;
    }
}

/// <summary>The upward unit normal of a plane, by its horizontal part.</summary>
public readonly record struct Normal(double X, double Y)
{
    /// <summary>The stored value of a component of 1, which gives a resolution of 0.03°.</summary>
    private const double Scale = 1024;

    /// <summary>Keeps <see cref="Rise"/> finite on a vertical plane.</summary>
    private const double MinSquaredZ = 1e-6;

    public double Z => Math.Sqrt(Math.Max(MinSquaredZ, 1 - X * X - Y * Y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Quantise(double component) => double.ConvertToIntegerNative<int>(Math.Round(component * Scale));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector256<int> Quantise(Vector256<double> low, Vector256<double> high) =>
        Vector256.ConvertToInt32Native(Vector256.Narrow(Vector256.Round(low * Scale), Vector256.Round(high * Scale)));

    internal static Normal FromQuantised(int x, int y) => new(x / Scale, y / Scale);

    /// <summary>How far the plane rises over an offset in plan.</summary>
    public double Rise(double dx, double dy) => -(X * dx + Y * dy) / Z;

    /// <summary>The tilts along an edge, once it is projected onto the plane.</summary>
    public Tilt TiltAlong(double dx, double dy, double dz)
    {
        var height = dx * X + dy * Y + dz * Z;
        var (x, y, z) = (dx - height * X, dy - height * Y, dz - height * Z);
        var run = Math.Sqrt(x * x + y * y + z * z);
        return run == 0 ? default : new(Degrees(z / run), Degrees((X * y - Y * x) / run));
    }

    private static double Degrees(double sine) => double.RadiansToDegrees(Math.Asin(Math.Min(1, Math.Abs(sine))));
}
