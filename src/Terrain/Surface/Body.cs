using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>The vehicle's box in plan, in millimetres, and how it meets hazards.</summary>
public sealed class Body(Vehicle vehicle)
{
    /// <summary>In millimetres: how far beyond the margin a hazard still counts as near. Clearances are capped there.</summary>
    public const int MaxClearance = 2000;

    /// <summary>
    /// Half the width of a sector, in radians: the most that a heading differs from the middle of its sector.
    /// </summary>
    private const float HalfSector = MathF.PI / Headings.Sectors / 2;

    private static readonly float[] Cosines = Headings.Fan(Headings.Sectors, direction => direction.X, first: 1);
    private static readonly float[] Sines = Headings.Fan(Headings.Sectors, direction => direction.Y, first: 1);

    public double HalfLength { get; } = vehicle.Length * (Point.PerMetre / 2);

    public double HalfWidth { get; } = vehicle.Width * (Point.PerMetre / 2);

    public double Margin { get; } = vehicle.Margin * Point.PerMetre;

    /// <summary>From the centre to a corner.</summary>
    public double Radius { get; } =
        Math.Sqrt(vehicle.Length * vehicle.Length + vehicle.Width * vehicle.Width) * (Point.PerMetre / 2);

    /// <summary>With this much room about its centre, the vehicle can turn right round.</summary>
    public double TurningRoom => Radius + Margin;

    /// <summary>How far from its centre hazards matter.</summary>
    public int HazardRange => (int)TurningRoom + MaxClearance;

    /// <summary>
    /// From a point to the box as it sweeps a leg. The point is given from the leg's start, along it and to its side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistanceFromSweep(double along, double aside, double legLength)
    {
        var x = double.MaxNative(double.MaxNative(-along, along - legLength) - HalfLength, 0);
        var y = double.MaxNative(Math.Abs(aside) - HalfWidth, 0);
        return x * x + y * y;
    }

    /// <summary>The greatest margin at which <see cref="ClearHeadings"/> would still include all of the given headings.</summary>
    public double ClearanceAt(Headings headings, double x, double y, double radius)
    {
        var min = double.PositiveInfinity;
        for (var rest = headings.Bits; rest != 0; rest &= rest - 1)
        {
            var sector = uint.TrailingZeroCount(rest);
            var (along, aside) = (Cosines[sector] * x + Sines[sector] * y, Cosines[sector] * y - Sines[sector] * x);
            min = Math.Min(min, SquaredDistanceFromSweep(along, aside, 0));
        }
        return Math.Sqrt(min) - radius - Radius * HalfSector;
    }

    /// <summary>The headings at which the box keeps its margin from a disc, given from the vehicle's centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Headings ClearHeadings(float x, float y, float radius)
    {
        var needed = (float)Margin + radius + (float)Radius * HalfSector;
        var bits = 0u;
        for (var sector = 0; sector < Headings.Sectors; sector += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, sector), sin = Vector256.Create(Sines, sector);
            var along = Vector256.MaxNative(Vector256.Abs(cos * x + sin * y) - Vector256.Create((float)HalfLength), default);
            var aside = Vector256.MaxNative(Vector256.Abs(cos * y - sin * x) - Vector256.Create((float)HalfWidth), default);
            var clear = Vector256.GreaterThan(along * along + aside * aside, Vector256.Create(needed * needed));
            bits |= clear.ExtractMostSignificantBits() << sector;
        }
        return new(bits);
    }
}
