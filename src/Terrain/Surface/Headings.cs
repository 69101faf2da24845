using System.Numerics;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// A set of headings, as 32 sectors of a half turn anticlockwise from east. Half a turn is enough, since a box and its tilts
/// are the same facing either way. A vehicle can pivot only within an unbroken arc of the set.
/// </summary>
public readonly record struct Headings(uint Bits)
{
    public const int Sectors = 32;

    /// <summary>Unit vectors at every half sector: even ones bound a sector, odd ones are its middle.</summary>
    private static readonly (float X, float Y)[] Directions =
        [.. Enumerable.Range(0, 2 * Sectors + 1).Select(UnitVector)];

    private static readonly float[] BoundsEast = Fan(Sectors, bound => bound.X), BoundsNorth = Fan(Sectors, bound => bound.Y);

    public static Headings All => new(uint.MaxValue);

    public bool IsAll => Bits == uint.MaxValue;

    public bool IsEmpty => Bits == 0;

    internal int Count => BitOperations.PopCount(Bits);

    /// <summary>The middle of a set that is one arc short of all, in half sectors.</summary>
    internal int Axis => (2 * BitOperations.TrailingZeroCount(ArcStarts) + Count) % (2 * Sectors);

    private uint ArcStarts => Bits & ~BitOperations.RotateLeft(Bits, 1);

    public static Headings operator &(Headings one, Headings other) => new(one.Bits & other.Bits);

    public static (float X, float Y) Direction(int halfSectors) => Directions[halfSectors];

    /// <summary>
    /// One part of each of so many directions, spread evenly over half a turn from <paramref name="first"/> half sectors.
    /// </summary>
    internal static float[] Fan(int count, Func<(float X, float Y), float> part, int first = 0) =>
        [.. Enumerable.Range(0, count).Select(index => part(Directions[first + index * 2 * Sectors / count]))];

    /// <summary>The sectors that a vehicle passes through as it turns on the spot from one direction to another.</summary>
    public static Headings Swept((double X, double Y) from, (double X, double Y) to)
    {
        var (first, last) = (SectorOf(from.X, from.Y), SectorOf(to.X, to.Y));
        (first, last) = from.X * to.Y - from.Y * to.X < 0 ? (last, first) : (first, last);
        var isAbout = first == last && from.X * to.X + from.Y * to.Y < 0;
        var beyondFirst = (last - first) & (Sectors - 1);
        return isAbout ? All : new(BitOperations.RotateLeft(uint.MaxValue >> (Sectors - 1 - beyondFirst), first));
    }

    public static int SectorOf(double dx, double dy)
    {
        // Counts the bounds that lie clockwise of the direction, or of its opposite, whichever points north.
        var sign = dy == 0 ? Math.CopySign(1, dx) : Math.CopySign(1, dy);
        var (x, y, passed) = ((float)(dx * sign), (float)(dy * sign), 0);
        for (var first = 0; first < Sectors; first += Vector256<float>.Count)
        {
            Vector256<float> east = Vector256.Create(BoundsEast, first), north = Vector256.Create(BoundsNorth, first);
            var clockwise = Vector256.GreaterThanOrEqual(east * y, north * x);
            passed += BitOperations.PopCount(clockwise.ExtractMostSignificantBits());
        }
        return passed - 1;
    }

    public bool Contains(int sector) => (Bits >> sector & 1) != 0;

    /// <summary>Whether the vehicle can turn on the spot from one direction to another.</summary>
    public bool AllowsTurn((double X, double Y) from, (double X, double Y) to)
    {
        if (IsAll)
            return true;
        var arc = ArcAround(SectorOf(from.X, from.Y));
        if (!arc.Contains(SectorOf(to.X, to.Y)))
            return false;
        var (x, y) = Direction(arc.Axis);
        return (x * from.X + y * from.Y > 0) == (x * to.X + y * to.Y > 0);
    }

    /// <summary>The arc that holds a sector; empty if none does.</summary>
    public Headings ArcAround(int sector)
    {
        if (IsAll || !Contains(sector))
            return IsAll ? this : default;
        var turned = BitOperations.RotateRight(Bits, sector);
        var (ahead, behind) = (BitOperations.TrailingZeroCount(~turned), BitOperations.LeadingZeroCount(~turned));
        return new(BitOperations.RotateLeft((1u << (ahead + behind)) - 1, sector - behind));
    }

    /// <summary>The widest of its arcs.</summary>
    public Headings WidestArc()
    {
        var widest = default(Headings);
        for (var (arc, rest) = Split(); !arc.IsEmpty; (arc, rest) = rest.Split())
            widest = arc.Count > widest.Count ? arc : widest;
        return widest;
    }

    /// <summary>Takes one arc out of the set.</summary>
    internal (Headings Arc, Headings Others) Split()
    {
        var arc = ArcAround(BitOperations.TrailingZeroCount(Bits));
        return (arc, new(Bits & ~arc.Bits));
    }

    private static (float X, float Y) UnitVector(int halfSectors)
    {
        var halfTurns = halfSectors / (2.0 * Sectors);
        return ((float)double.CosPi(halfTurns), (float)double.SinPi(halfTurns));
    }
}
