using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>Something in the way, with whatever measure it has. Lengths are millimetres.</summary>
internal sealed record Finding(Cause Cause, Point At)
{
    public HazardKind? Kind { get; init; }

    public double? Height { get; init; }

    public double? Width { get; init; }

    /// <summary>In degrees.</summary>
    public double? Slope { get; init; }

    public int? Class { get; init; }

    public string? Zone { get; init; }
}

/// <summary>The limits that a vehicle would need to drive some way. Angles are degrees and lengths millimetres.</summary>
internal sealed record RequiredLimits(
    double Forward, double Lateral, double Step, double Vegetation, double Margin, double SafetyDistance)
{
    /// <summary>A change of limits is offered only up to these. No vehicle is helped by being told of more.</summary>
    public const double SteepestTilt = 50, HighestStep = 1000, MinMargin = 50;

    /// <summary>
    /// Prices rank changes against each other. Each changed limit costs 0.5, plus 1 for each of these: five degrees more, a step
    /// 1.4 times as high, vegetation twice as tall, half the margin, a gap 1.2 times as wide. Gaps are dear, as they are unseen.
    /// </summary>
    private const double AnyChange = 0.5, DegreesPerPrice = 5;

    /// <summary>Naming a class costs as much as a modest change of limits. What nothing opens is dearer than any.</summary>
    public const double UnknownClassPrice = 2.5, BarrierPrice = 40;

    /// <summary>How much of the way lies over points of a class whose meaning is not known.</summary>
    public double OverUnknownClass { get; init; }

    /// <summary>How much of the way no limit opens.</summary>
    public double Barred { get; init; }

    /// <summary>The dearest thing on the way, and its price.</summary>
    public (Finding? Finding, double Price) Worst { get; init; }

    public static RequiredLimits Of(SurfaceRules rules) => new(
        rules.Vehicle.MaxForwardTilt, rules.Vehicle.MaxLateralTilt, rules.Vehicle.MaxStep * Point.PerMetre,
        rules.Vehicle.TallestGrowth() * Point.PerMetre, rules.Body.Margin, rules.SafetyDistance);

    /// <summary>How great a change this is from the vehicle's own limits.</summary>
    public double PriceOver(RequiredLimits own) =>
        Change((Forward - own.Forward) / DegreesPerPrice) + Change((Lateral - own.Lateral) / DegreesPerPrice)
        + Change(2 * Doublings(Step, own.Step)) + Change(Doublings(Vegetation, own.Vegetation))
        + Change(4 * Doublings(SafetyDistance, own.SafetyDistance))
        + Change(Margin < own.Margin ? 2 - 2 * Margin / own.Margin : 0)
        + (OverUnknownClass > 0 ? UnknownClassPrice + OverUnknownClass / (10 * Point.PerMetre) : 0)
        + (Barred > 0 ? BarrierPrice + Barred / Point.PerMetre : 0);

    /// <summary>Null if nothing need change, or no change is enough.</summary>
    public OpeningLimits? Opening(RequiredLimits own)
    {
        static double? Changed(double wanted, double now) => wanted == now ? null : RouteReport.Metres(wanted);
        return Barred + OverUnknownClass > 0 || PriceOver(own) == 0 ? null : new(Forward, Lateral)
        {
            MaxStep = Changed(Step, own.Step),
            MaxVegetation = Vegetation > Step ? Changed(Vegetation, own.Vegetation) : null,
            Margin = Changed(Margin, own.Margin),
            SafetyDistance = Changed(SafetyDistance, own.SafetyDistance),
        };
    }

    private static double Change(double price) => price > 0 ? AnyChange + price : 0;

    /// <summary>A limit may be zero, so both count from a little below that.</summary>
    private static double Doublings(double wanted, double now) => wanted > now ? Math.Log2((wanted + 50) / (now + 50)) : 0;
}
