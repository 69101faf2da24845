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
internal sealed class LimitGauge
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

    public LimitGauge(MotionChecker checker, GraphManifest manifest, GapWidths gaps)
    {
        var settings = manifest.Summary.Settings;
        (this.checker, this.gaps, classes, Own) = (checker, gaps, manifest.ClassTable(), RequiredLimits.Of(checker.Rules));
        var unbounded = settings.Vehicle with { MaxForwardTilt = 90, MaxLateralTilt = 90, MaxStep = double.PositiveInfinity };
        unlimited = new(settings with { Vehicle = unbounded });
        highestStep = Math.Max(RequiredLimits.HighestStep, 2 * Own.Step);
    }

    /// <summary>The vehicle's limits as they are.</summary>
    public RequiredLimits Own { get; }

    /// <summary>
    /// How many hazards it has looked at, with an allowance for each edge. Unlike time, it is the same on every run.
    /// </summary>
    public long Work { get; private set; }

    /// <summary>Adds what it takes to turn through some headings at a pose.</summary>
    /// <param name="run">The length of way that a barrier here counts for.</param>
    public RequiredLimits Turning(RequiredLimits required, Pose at, in GroundNode node, Headings headings, double run)
    {
        if (node.Steeper.Degrees > required.Lateral)
        {
            var lean = Math.Max(TiltLimits.LeanAt(headings, node.Footprint), TiltLimits.LeanAt(headings, node.WidePlane));
            required = Tilting(required, new(0, lean), at.Point, node.Steeper.Degrees, run);
        }
        if (!checker.Zones.IsEmpty && (checker.Zones.Fitting(at.Point, checker.Rules.Body) & headings) != headings)
        {
            var zone = checker.Zones.Sweep(at.Point, at.Point, 0, 0, checker.Rules.Body.HazardRange)!.Value.Zone;
            required = Bar(required, new(zone.Cause, at.Point) { Zone = zone.Name }, run);
        }
        if (node.Room > checker.Rules.Body.TurningRoom)
            return required;

        var body = checker.Rules.Body;
        return AmongHazards(required, at, body.TurningRoom + 1, run, (x, y, radius) => body.ClearanceAt(headings, x, y, radius));
    }

    /// <summary>Adds what it takes to drive from one node to another, and to stand on that.</summary>
    public RequiredLimits Driving(RequiredLimits required, Pose from, in GroundNode start, Pose to, in GroundNode end)
    {
        var ((dx, dy), run) = (from.Toward(to), from.DistanceInPlan(to));
        Work += WorkOfEdge;
        required = Turning(required, to, end, Headings.Swept((dx, dy), (dx, dy)), run);
        if (run > 2 * checker.Rules.Body.HalfLength)
            required = Beside(Beside(required, from, to, run), to, from, run);

        var middle = new Point((from.X + to.X) / 2, (from.Y + to.Y) / 2, (from.Storey.Z + to.Storey.Z) / 2);
        if (run >= required.SafetyDistance && required.Barred + required.OverUnknownClass == 0)
            required = Spanning(required, new(Cause.NoData, middle) { Kind = HazardKind.Gap, Width = run }, run);
        if (HeightRules.LedgeBetween(start, end, dx, dy) is var ledge && ledge > required.Step)
        {
            var finding = new Finding(Cause.Step, middle) { Kind = HazardKind.Ledge, Height = Math.Abs(end.Z - start.Z) };
            required = ledge > highestStep
                ? Bar(required, finding, run)
                : Raise(required, finding, each => WithStep(each, ledge));
        }

        // Over a gap there is nothing to walk on, and the two ends are all that is known.
        var leg = new LegWalk(checker, unlimited, from, to) { Measures = true, IgnoresHazards = true }.Run();
        var tilt = leg.IsDrivable ? leg.Tilt : start.Steeper.TiltAlong(dx, dy).Max(end.Steeper.TiltAlong(dx, dy))
            .Max(unlimited.Heights.BankBetween(start, end, dx, dy)?.TiltAlong(dx, dy) ?? default)
            .Max(new(HeightRules.Chord(from, to).Degrees, 0));
        var slope = Math.Max(Math.Max(tilt.Forward, tilt.Lateral), end.Steeper.Degrees);
        return Tilting(required, tilt, middle, slope, run);
    }

    public Finding Describe(GroundMap map, Hazard hazard) =>
        new(hazard.Cause, new(map.Square.X + hazard.X, map.Square.Y + hazard.Y, hazard.Storey.Z))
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

    private static RequiredLimits WithStep(RequiredLimits required, double height) => required with { Step = Up(height, Fine) };

    private static bool IsMet(RequiredLimits required, Hazard hazard) => hazard.Height > 0
        && hazard.Height <= (hazard.Kind == HazardKind.Growth ? Math.Max(required.Step, required.Vegetation) : required.Step);

    private static RequiredLimits Blame(RequiredLimits required, Finding finding, double price) =>
        price > required.Worst.Price ? required with { Worst = (finding, price) } : required;

    /// <summary>Of several barriers, a thing is named before the gap or the slope that it makes.</summary>
    private static double PriceOfBarrier(Cause cause, HazardKind? kind) =>
        RequiredLimits.BarrierPrice + (cause is Cause.NoData or Cause.Tilt ? 0 : 2) + (kind is null or HazardKind.Gap ? 0 : 1);

    private static RequiredLimits Bar(RequiredLimits required, Finding finding, double run) =>
        Blame(required with { Barred = required.Barred + run }, finding, PriceOfBarrier(finding.Cause, finding.Kind));

    /// <summary>The hazards near one end of an edge that is longer than the vehicle.</summary>
    private RequiredLimits Beside(RequiredLimits required, Pose end, Pose other, double run)
    {
        var (body, (dx, dy)) = (checker.Rules.Body, end.Toward(other));
        double Clearance(double x, double y, double radius) =>
            Math.Sqrt(body.SquaredDistanceFromSweep((x * dx + y * dy) / run, (y * dx - x * dy) / run, run)) - radius;
        var within = Math.Min(run / 2, checker.Rules.SafetyDistance) + body.TurningRoom;
        return AmongHazards(required, end, within, run / 2, Clearance);
    }

    /// <param name="clearanceFrom">Of the vehicle from a disc, whose centre is given from the pose.</param>
    private RequiredLimits AmongHazards(
        RequiredLimits required, Pose at, double within, double run, Func<double, double, double, double> clearanceFrom)
    {
        var (map, before) = (checker.MapAt(at.X, at.Y)!, required);
        var (x, y) = ((int)(at.X - map.Square.X), (int)(at.Y - map.Square.Y));
        near.Clear();
        map.HazardsNear(x, y, (int)within, near);
        Work += near.Count;
        foreach (var hazard in near)
        {
            // Beside a barrier, the other hazards change nothing but what it is called.
            var isMoot = required.Barred > before.Barred && PriceOfBarrier(hazard.Cause, hazard.Kind) <= required.Worst.Price;
            if (!isMoot && hazard.Storey.Meets(at.Storey) && !IsMet(required, hazard))
                required = Passing(required, map, hazard, clearanceFrom(hazard.X - x, hazard.Y - y, hazard.Radius), run);
        }

        // Many hazards at one place bar no more of the way than one does.
        return required.Barred + required.OverUnknownClass == 0 ? required : required with
        {
            Barred = Math.Min(required.Barred, before.Barred + run),
            OverUnknownClass = Math.Min(required.OverUnknownClass, before.OverUnknownClass + run),
        };
    }

    /// <summary>Takes the cheaper of squeezing past a hazard and doing away with it.</summary>
    private RequiredLimits Passing(RequiredLimits required, GroundMap map, Hazard hazard, double clearance, double run)
    {
        if (clearance > required.Margin)
            return required;
        var (finding, margin) = (Describe(map, hazard), Math.Ceiling(clearance / Fine - 1) * Fine);
        var removed = Removing(required, hazard, finding, run);
        if (margin < RequiredLimits.MinMargin)
            return removed;
        var squeezed = Raise(required, finding, each => each with { Margin = margin });
        return squeezed.PriceOver(Own) < removed.PriceOver(Own) ? squeezed : removed;
    }

    private RequiredLimits Removing(RequiredLimits required, Hazard hazard, Finding finding, double run)
    {
        if (finding.Class is { } code && classes.IsUnknown(code))
        {
            // The gap that a class leaves in the ground says more about it than a point at its edge does.
            var price = RequiredLimits.UnknownClassPrice + (hazard.Kind == HazardKind.Gap ? 1 : 0);
            return Blame(required with { OverUnknownClass = required.OverUnknownClass + run }, finding, price);
        }
        return hazard switch
        {
            { Kind: HazardKind.Growth } => Raise(required, finding, each => each with { Vegetation = Up(hazard.Height, Fine) }),
            { Kind: HazardKind.Gap, Cause: Cause.NoData } =>
                Spanning(required, finding with { Width = gaps.At(new(finding.At.X, finding.At.Y, hazard.Storey)) }, run),
            { Height: > 0 } when hazard.Height <= highestStep => Raise(required, finding, each => WithStep(each, hazard.Height)),
            _ => Bar(required, finding, run),
        };
    }

    private RequiredLimits Spanning(RequiredLimits required, Finding gap, double run) =>
        gap.Width is not { } width || width > gaps.Widest ? Bar(required, gap, run)
        : width < required.SafetyDistance ? required
        : Raise(required, gap, each => each with { SafetyDistance = Up(width, Coarse) });

    private RequiredLimits Tilting(RequiredLimits required, Tilt tilt, Point at, double slope, double run)
    {
        if (tilt.Forward <= required.Forward && tilt.Lateral <= required.Lateral)
            return required;
        static double Limit(double angle, double now) => angle <= now ? now : Math.Ceiling(angle + TiltSpare);
        var finding = new Finding(Cause.Tilt, at) { Slope = slope };
        var steepest = new Tilt(Own.Forward, Own.Lateral).Max(new(RequiredLimits.SteepestTilt, RequiredLimits.SteepestTilt));
        return tilt.Forward > steepest.Forward || tilt.Lateral > steepest.Lateral
            ? Bar(required, finding, run)
            : Raise(required, finding, each => each with
            {
                Forward = Limit(tilt.Forward, each.Forward),
                Lateral = Limit(tilt.Lateral, each.Lateral),
            });
    }

    /// <summary>A finding is priced by what it alone would change.</summary>
    private RequiredLimits Raise(RequiredLimits required, Finding finding, Func<RequiredLimits, RequiredLimits> change) =>
        Blame(change(required), finding, change(Own).PriceOver(Own));
}
