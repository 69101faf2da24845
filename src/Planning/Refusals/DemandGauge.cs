using NavCluster.Planning.Driving;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>
/// Asks of a turn and an edge not whether the vehicle can drive them, but what limits it would need. Each is rounded up to a
/// figure that a user would type. For one thread.
/// </summary>
internal sealed class DemandGauge
{
    /// <summary>In millimetres: what heights and margins are rounded to, and what safety distances are.</summary>
    private const double Fine = 50, Coarse = 500;

    /// <summary>Stored slopes and sectors of heading are good to less than this many degrees.</summary>
    private const double TiltSpare = 0.2;

    private const int WorkOfEdge = 20;

    private readonly MotionChecker checker;
    private readonly ClassTable classes;
    private readonly GapWidths gaps;
    private readonly SurfaceRules unlimited;
    private readonly double highestStep;
    private readonly List<Hazard> near = [];

    public DemandGauge(MotionChecker checker, GraphManifest manifest, GapWidths gaps)
    {
        var settings = manifest.Summary.Settings;
        (this.checker, this.gaps, classes, Own) = (checker, gaps, manifest.ClassTable(), Demand.Of(checker.Rules));
        var acrobat = settings.Vehicle with { MaxForwardTilt = 90, MaxLateralTilt = 90, MaxStep = double.PositiveInfinity };
        (unlimited, highestStep) = (new(settings with { Vehicle = acrobat }), Math.Max(Demand.HighestStep, 2 * Own.Step));
    }

    /// <summary>The vehicle's limits as they are.</summary>
    public Demand Own { get; }

    /// <summary>
    /// How many hazards it has looked at, with an allowance for each edge. Unlike time, it is the same on every run.
    /// </summary>
    public long Work { get; private set; }

    /// <summary>Adds what it takes to turn through some headings at a pose.</summary>
    /// <param name="run">The length of way that a barrier here counts for.</param>
    public Demand Turning(Demand demand, Pose at, in GroundNode node, Headings headings, double run)
    {
        if (node.Steeper.Degrees > demand.Lateral)
        {
            var lean = Math.Max(TiltLimits.LeanAt(headings, node.Footprint), TiltLimits.LeanAt(headings, node.WidePlane));
            demand = Tilting(demand, new(0, lean), at.Point, node.Steeper.Degrees, run);
        }
        if (!checker.Zones.IsEmpty && (checker.Zones.Fitting(at.Point, checker.Rules.Body) & headings) != headings)
        {
            var zone = checker.Zones.Sweep(at.Point, at.Point, 0, 0, checker.Rules.Body.Sight)!.Value.Zone;
            demand = Bar(demand, new(zone.Cause, at.Point) { Zone = zone.Name }, run);
        }
        if (node.Room > checker.Rules.Body.TurningRoom)
            return demand;

        var body = checker.Rules.Body;
        return AmongHazards(demand, at, body.TurningRoom + 1, run, (x, y, radius) => body.ClearanceAt(headings, x, y, radius));
    }

    /// <summary>Adds what it takes to drive from one node to another, and to stand on that.</summary>
    public Demand Driving(Demand demand, Pose from, in GroundNode start, Pose to, in GroundNode end)
    {
        var ((dx, dy), run) = (from.Toward(to), from.DistanceInPlan(to));
        Work += WorkOfEdge;
        demand = Turning(demand, to, end, Headings.Swept((dx, dy), (dx, dy)), run);
        if (run > 2 * checker.Rules.Body.HalfLength)
            demand = Beside(Beside(demand, from, to, run), to, from, run);

        var middle = new Point((from.X + to.X) / 2, (from.Y + to.Y) / 2, (from.Storey.Z + to.Storey.Z) / 2, 0);
        if (run >= demand.SafetyDistance && demand.Barred + demand.OverUnknownClass == 0)
            demand = Spanning(demand, new(Cause.NoData, middle) { Kind = HazardKind.Gap, Width = run }, run);
        if (HeightRules.LedgeBetween(start, end, dx, dy) is var ledge && ledge > demand.Step)
        {
            var finding = new Finding(Cause.Step, middle) { Kind = HazardKind.Ledge, Height = Math.Abs(end.Z - start.Z) };
            demand = ledge > highestStep ? Bar(demand, finding, run) : Raise(demand, finding, each => WithStep(each, ledge));
        }

        // Over a gap there is nothing to walk on, and the two ends are all that is known.
        var leg = new LegWalk(checker, unlimited, from, to) { Measures = true, IgnoresHazards = true }.Run();
        var tilt = leg.IsDrivable ? leg.Tilt : start.Steeper.TiltAlong(dx, dy).Max(end.Steeper.TiltAlong(dx, dy))
            .Max(unlimited.Heights.BankBetween(start, end, dx, dy)?.TiltAlong(dx, dy) ?? default)
            .Max(new(HeightRules.Chord(from, to).Degrees, 0));
        var slope = Math.Max(Math.Max(tilt.Forward, tilt.Lateral), end.Steeper.Degrees);
        return Tilting(demand, tilt, middle, slope, run);
    }

    public Finding Describe(GroundMap map, Hazard hazard) =>
        new(hazard.Cause, new(map.Square.X + hazard.X, map.Square.Y + hazard.Y, hazard.Storey.Z, 0))
        {
            Kind = hazard.Kind,
            Height = hazard.Height > 0 ? hazard.Height : null,
            Class = HasClass(hazard) ? hazard.Class : null,
        };

    /// <summary>A graph of format 1 stores neither heights nor classes, and an empty gap has no class.</summary>
    private bool HasClass(Hazard hazard) => hazard.Kind switch
    {
        HazardKind.Solid or HazardKind.Growth => hazard.Height > 0,
        HazardKind.Gap => classes.IsUnknown(hazard.Class) || (hazard.Cause == Cause.Obstacle && hazard.Class > 0),
        _ => false,
    };

    private static double Up(double value, double unit) => (Math.Floor(value / unit) + 1) * unit;

    private static Demand WithStep(Demand demand, double height) => demand with { Step = Up(height, Fine) };

    private static bool IsMet(Demand demand, Hazard hazard) => hazard.Height > 0
        && hazard.Height <= (hazard.Kind == HazardKind.Growth ? Math.Max(demand.Step, demand.Vegetation) : demand.Step);

    private static Demand Blame(Demand demand, Finding finding, double price) =>
        price > demand.Worst.Price ? demand with { Worst = (finding, price) } : demand;

    /// <summary>Of several barriers, a thing is named before the gap or the slope that it makes.</summary>
    private static double PriceOfBarrier(Cause cause, HazardKind? kind) =>
        Demand.BarrierPrice + (cause is Cause.NoData or Cause.Tilt ? 0 : 2) + (kind is null or HazardKind.Gap ? 0 : 1);

    private static Demand Bar(Demand demand, Finding finding, double run) =>
        Blame(demand with { Barred = demand.Barred + run }, finding, PriceOfBarrier(finding.Cause, finding.Kind));

    /// <summary>The hazards near one end of an edge that is longer than the vehicle.</summary>
    private Demand Beside(Demand demand, Pose end, Pose other, double run)
    {
        var (body, (dx, dy)) = (checker.Rules.Body, end.Toward(other));
        double Clearance(double x, double y, double radius) =>
            Math.Sqrt(body.SquaredDistanceFromSweep((x * dx + y * dy) / run, (y * dx - x * dy) / run, run)) - radius;
        return AmongHazards(demand, end, Math.Min(run / 2, checker.Rules.SafetyDistance) + body.TurningRoom, run / 2, Clearance);
    }

    /// <param name="clearanceFrom">Of the vehicle from a disc, whose centre is given from the pose.</param>
    private Demand AmongHazards(
        Demand demand, Pose at, double within, double run, Func<double, double, double, double> clearanceFrom)
    {
        var (map, before) = (checker.MapAt(at.X, at.Y)!, demand);
        var (x, y) = ((int)(at.X - map.Square.X), (int)(at.Y - map.Square.Y));
        near.Clear();
        map.HazardsNear(x, y, (int)within, near);
        Work += near.Count;
        foreach (var hazard in near)
        {
            // Beside a barrier, the other hazards change nothing but what it is called.
            var isMoot = demand.Barred > before.Barred && PriceOfBarrier(hazard.Cause, hazard.Kind) <= demand.Worst.Price;
            if (!isMoot && hazard.Storey.Meets(at.Storey) && !IsMet(demand, hazard))
                demand = Passing(demand, map, hazard, clearanceFrom(hazard.X - x, hazard.Y - y, hazard.Radius), run);
        }

        // Many hazards at one place bar no more of the way than one does.
        return demand.Barred + demand.OverUnknownClass == 0 ? demand : demand with
        {
            Barred = Math.Min(demand.Barred, before.Barred + run),
            OverUnknownClass = Math.Min(demand.OverUnknownClass, before.OverUnknownClass + run),
        };
    }

    /// <summary>Takes the cheaper of squeezing past a hazard and doing away with it.</summary>
    private Demand Passing(Demand demand, GroundMap map, Hazard hazard, double clearance, double run)
    {
        if (clearance > demand.Margin)
            return demand;
        var (finding, margin) = (Describe(map, hazard), Math.Ceiling(clearance / Fine - 1) * Fine);
        var removed = Removing(demand, hazard, finding, run);
        if (margin < Demand.MinMargin)
            return removed;
        var squeezed = Raise(demand, finding, each => each with { Margin = margin });
        return squeezed.PriceOver(Own) < removed.PriceOver(Own) ? squeezed : removed;
    }

    private Demand Removing(Demand demand, Hazard hazard, Finding finding, double run)
    {
        if (finding.Class is { } code && classes.IsUnknown(code))
        {
            // The gap that a class leaves in the ground says more about it than a point at its edge does.
            var price = Demand.UnknownClassPrice + (hazard.Kind == HazardKind.Gap ? 1 : 0);
            return Blame(demand with { OverUnknownClass = demand.OverUnknownClass + run }, finding, price);
        }
        return hazard switch
        {
            { Kind: HazardKind.Growth } => Raise(demand, finding, each => each with { Vegetation = Up(hazard.Height, Fine) }),
            { Kind: HazardKind.Gap, Cause: Cause.NoData } =>
                Spanning(demand, finding with { Width = gaps.At(new(finding.At.X, finding.At.Y, hazard.Storey)) }, run),
            { Height: > 0 } when hazard.Height <= highestStep => Raise(demand, finding, each => WithStep(each, hazard.Height)),
            _ => Bar(demand, finding, run),
        };
    }

    private Demand Spanning(Demand demand, Finding gap, double run) =>
        gap.Width is not { } width || width > gaps.Widest ? Bar(demand, gap, run)
        : width < demand.SafetyDistance ? demand
        : Raise(demand, gap, each => each with { SafetyDistance = Up(width, Coarse) });

    private Demand Tilting(Demand demand, Tilt tilt, Point at, double slope, double run)
    {
        if (tilt.Forward <= demand.Forward && tilt.Lateral <= demand.Lateral)
            return demand;
        static double Limit(double angle, double now) => angle <= now ? now : Math.Ceiling(angle + TiltSpare);
        var finding = new Finding(Cause.Tilt, at) { Slope = slope };
        var steepest = new Tilt(Own.Forward, Own.Lateral).Max(new(Demand.SteepestTilt, Demand.SteepestTilt));
        return tilt.Forward > steepest.Forward || tilt.Lateral > steepest.Lateral
            ? Bar(demand, finding, run)
            : Raise(demand, finding, each => each with
            {
                Forward = Limit(tilt.Forward, each.Forward),
                Lateral = Limit(tilt.Lateral, each.Lateral),
            });
    }

    /// <summary>A finding is priced by what it alone would change.</summary>
    private Demand Raise(Demand demand, Finding finding, Func<Demand, Demand> change) =>
        Blame(change(demand), finding, change(Own).PriceOver(Own));
}
