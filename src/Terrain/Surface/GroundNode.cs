using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>A height, and whether it belongs to a bridge deck. Only a deck can pass over other ground.</summary>
public readonly record struct Storey(int Z, bool IsDeck)
{
    /// <summary>
    /// In millimetres: a deck and the ground are one surface where their heights differ by no more than this.
    /// </summary>
    public const int Separation = 1500;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(Storey other) => IsDeck == other.IsDeck || Math.Abs(Z - other.Z) <= Separation;
}

internal interface IOnStorey : IPlaced
{
    Storey Storey { get; }
}

/// <summary>How a plane rises to the east and to the north, with a resolution of 0.03°.</summary>
public readonly record struct Slope(short East, short North)
{
    /// <summary>The stored value of a gradient of 1.</summary>
    private const double Scale = 2048;

    /// <summary>Stands for a plane that could not be fitted, which no vehicle can drive.</summary>
    public static Slope Sheer => new(short.MaxValue, short.MaxValue);

    public double SquaredGradient
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((double)East * East + (double)North * North) * (1 / (Scale * Scale));
    }

    public double SquaredSine => SquaredGradient / (1 + SquaredGradient);

    public double Degrees => double.RadiansToDegrees(Math.Atan(Math.Sqrt(SquaredGradient)));

    public Normal Normal => Math.Sqrt(1 + SquaredGradient) * Scale is var length ? new(-East / length, -North / length) : default;

    public static Slope Of(double east, double north) => new(Quantise(east), Quantise(north));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rise(double dx, double dy) => (East * dx + North * dy) / Scale;

    public Tilt TiltAlong(double dx, double dy) => Normal.TiltAlong(dx, dy, Rise(dx, dy));

    private static short Quantise(double gradient) =>
        (short)Math.Round(Math.Clamp(gradient * Scale, -short.MaxValue, short.MaxValue));
}

/// <summary>The centroid of the drivable points of one small cell, and the ground about it.</summary>
public record struct GroundNode(int X, int Y, int Z, bool IsDeck) : IOnStorey
{
    /// <summary>Fitted over the vehicle's footprint, or the fewest points that fix a plane.</summary>
    public Slope Footprint { get; set; }

    /// <summary>
    /// Fitted over more points, to average out noise. The same as <see cref="Footprint"/> where that already holds enough.
    /// </summary>
    public Slope WidePlane { get; set; }

    /// <summary>
    /// Millimetres from the node to the nearest hazard, counted at least as far as <see cref="Body.HazardRange"/>.
    /// </summary>
    public int Room { get; set; }

    /// <summary>How many points it stands for. Known only while its tile is built.</summary>
    internal int Points { get; init; }

    public readonly Storey Storey => new(Z, IsDeck);

    public readonly Slope Steeper => Footprint.SquaredGradient > WidePlane.SquaredGradient ? Footprint : WidePlane;

    /// <summary>The plane that heights are measured from: the wide one, or a level one where none could be fitted.</summary>
    public readonly Slope ReferencePlane
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => WidePlane == Slope.Sheer ? default : WidePlane;
    }

    public readonly double HeightAt(int x, int y) => Z + ReferencePlane.Rise(x - X, y - Y);

    /// <summary>Whether it lies in the circle whose diameter joins two others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool LiesBetween(in GroundNode one, in GroundNode other) =>
        (long)(one.X - X) * (other.X - X) + (long)(one.Y - Y) * (other.Y - Y) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long SquaredDistanceTo(in GroundNode other) => SquaredDistanceTo(other.X, other.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long SquaredDistanceTo(int x, int y) => (long)(x - X) * (x - X) + (long)(y - Y) * (y - Y);
}
