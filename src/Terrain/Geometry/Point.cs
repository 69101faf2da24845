using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Geometry;

/// <summary>
/// A position in whole millimetres, which make every distance exact, and a LAS class. Ordered by x, y, z, class.
/// </summary>
public readonly record struct Point(long X, long Y, int Z, int Class = 0) : IComparable<Point>
{
    public const double PerMetre = 1000;

    /// <summary>How far from zero a position and a height may lie, in metres.</summary>
    public const double MaxMetresInPlan = 1e9, MaxMetresInHeight = 1e5;

    internal const int EarlyReturnBit = PointClasses.Count;

    /// <summary>The LAS class.</summary>
    public int Class
    {
        get => (byte)Attributes;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        init => Attributes = Attributes & EarlyReturnBit | value;
    }

    /// <summary>Whether the pulse went on after this return. A reader sets it only if asked to.</summary>
    public bool IsEarlyReturn
    {
        get => Attributes >= EarlyReturnBit;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        init => Attributes = Class | Branchless.Bit(value) * EarlyReturnBit;
    }

    /// <summary>Holds <see cref="Class"/> and <see cref="IsEarlyReturn"/> in one word, which leaves no padding.</summary>
    internal int Attributes { get; init; } = Class;

    public static long Millimetres(double metres) => (long)Math.Round(metres * PerMetre);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(Point other) =>
        X != other.X ? X.CompareTo(other.X)
        : Y != other.Y ? Y.CompareTo(other.Y)
        : Z != other.Z ? Z.CompareTo(other.Z)
        : Attributes.CompareTo(other.Attributes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int GetHashCode() => (int)Hashing.Position(this);

    public static bool operator <(Point left, Point right) => left.CompareTo(right) < 0;

    public static bool operator >(Point left, Point right) => left.CompareTo(right) > 0;

    public static bool operator <=(Point left, Point right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Point left, Point right) => left.CompareTo(right) >= 0;

    /// <summary>In millimetres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceTo(Point other)
    {
        double x = other.X - X, y = other.Y - Y, z = other.Z - Z;
        return Math.Sqrt(x * x + y * y + z * z);
    }

    public LocalPoint From(Square tile) => new((int)(X - tile.X), (int)(Y - tile.Y), Z) { Attributes = Attributes };

    internal Int128 SquaredDistanceTo(Point other) =>
        Math.BigMul(other.X - X, other.X - X) + Math.BigMul(other.Y - Y, other.Y - Y) + Math.BigMul(other.Z - Z, other.Z - Z);
}
