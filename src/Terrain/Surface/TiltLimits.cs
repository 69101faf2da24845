using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>A vehicle's tilt limits, tested on a slope without trigonometry.</summary>
public sealed class TiltLimits(Vehicle vehicle)
{
    private readonly double forward = Tilt.SquaredSineOfLimit(vehicle.MaxForwardTilt);
    private readonly double lateral = Tilt.SquaredSineOfLimit(vehicle.MaxLateralTilt);

    public bool AllowsAnyHeading(in GroundNode node) => node.Steeper.SquaredSine <= Math.Min(forward, lateral);

    public bool Allows(in GroundNode node, double dx, double dy) =>
        Allows(node.Footprint, dx, dy) && Allows(node.WidePlane, dx, dy);

    /// <summary>The squared sines of the two tilts add up to that of the slope.</summary>
    public bool Allows(Slope slope, double dx, double dy) =>
        ForwardShare(slope, dx, dy) is var share && share <= forward && slope.SquaredSine - share <= lateral;

    /// <summary>Whether the forward limit alone holds.</summary>
    public bool AllowsClimb(Slope slope) => slope.SquaredSine <= forward;

    /// <summary>The headings that the vehicle may pivot through without leaning past its lateral limit.</summary>
    public Headings Upright(in GroundNode node) => Upright(node.Footprint) & Upright(node.WidePlane);

    /// <summary>
    /// In degrees: the lowest lateral limit at which <see cref="Upright(in GroundNode)"/> includes all of the given headings.
    /// </summary>
    public static double LeanAt(Headings headings, Slope slope)
    {
        var share = headings.Contains(Headings.SectorOf(-slope.North, slope.East)) ? 0.0 : 1;
        var bounds = headings.Bits | uint.RotateLeft(headings.Bits, 1);
        for (; bounds != 0 && share > 0; bounds &= bounds - 1)
        {
            var (x, y) = Headings.Direction(2 * (int)uint.TrailingZeroCount(bounds));
            share = Math.Min(share, ForwardShare(slope, x, y));
        }
        return double.RadiansToDegrees(Math.Asin(Math.Sqrt(Math.Max(0, slope.SquaredSine - share))));
    }

    private static double ForwardShare(Slope slope, double dx, double dy) =>
        slope.Rise(dx, dy) is var rise ? rise * rise / (dx * dx + dy * dy + rise * rise) : 0;

    private Headings Upright(Slope slope)
    {
        var excess = slope.SquaredSine - lateral;
        if (excess <= 0)
            return Headings.All;
        var (minSquaredRise, bounds) = (excess / (1 - excess), 0u);
        for (var sector = 0; sector < Headings.Sectors; sector++)
        {
            var (x, y) = Headings.Direction(2 * sector);
            var rise = slope.Rise(x, y);
            bounds |= (rise * rise >= minSquaredRise ? 1u : 0) << sector;
        }
        var level = 1u << Headings.SectorOf(-slope.North, slope.East);
        return new(bounds & uint.RotateRight(bounds, 1) & ~level);
    }
}
