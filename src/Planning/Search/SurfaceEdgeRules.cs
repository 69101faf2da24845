using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Search;

/// <summary>The rules for edges in the surface model, where the vehicle is a box and a request may have costs.</summary>
internal sealed class SurfaceEdgeRules : EdgeRules
{
    private readonly MotionChecker checker;
    private readonly Body body;
    private readonly Dictionary<(Point At, int Passage), Headings> arcs = [];

    /// <summary>The edges of an outdated graph did not pass today's test of a leg, so each is tested when it is met.</summary>
    private readonly bool retests;

    public SurfaceEdgeRules(SurfaceGraph graph, MotionChecker checker) : base(graph, checker.Zones, graph.Rules.Body.HazardRange)
    {
        (this.checker, body, retests) = (checker, graph.Rules.Body, graph.Manifest.IsOutdated());
        ApplyEverywhere = retests || !checker.Costs.AreLengths;
    }

    /// <summary>A bank or a lane can leave the vehicle unable to turn round.</summary>
    public override bool MayBlock => true;

    public override double Inflation => SearchThresholds.SurfaceInflation;

    public override Zone? ZoneOn(Point from, Point to) =>
        checker.Zones.Sweep(from, to, body.HalfLength, body.HalfWidth, body.Margin)?.Zone;

    /// <summary>A zone close by keeps the vehicle from turning round, as a wall does.</summary>
    public override int PassageAt(Point at, int stored) =>
        ArcAt(at, stored) is { IsAll: false, IsEmpty: false } arc ? Passage.Through(arc) : stored;

    protected override double Factor(in EdgeEnd from, in EdgeEnd to)
    {
        if (MayTouchZone(from.At, to.At, body.TurningRoom) && !ClearsZones(from, to))
            return double.PositiveInfinity;
        if (retests && !checker.Try(checker.Stand(from.At), checker.Stand(to.At)).IsDrivable)
            return double.PositiveInfinity;
        return checker.Costs.AreLengths ? 1 : (FactorAt(from) + FactorAt(to)) / 2;
    }

    protected override Headings FittingAt(Point at, double room) =>
        room <= body.TurningRoom ? checker.Zones.Fitting(at, body) : Headings.All;

    private bool ClearsZones(in EdgeEnd from, in EdgeEnd to)
    {
        var headings = ArcAt(from.At, from.Tile.PassageOf(from.Node)) & ArcAt(to.At, to.Tile.PassageOf(to.Node));
        return headings.Contains(Headings.SectorOf(to.At.X - from.At.X, to.At.Y - from.At.Y)) && ZoneOn(from.At, to.At) is null;
    }

    private double FactorAt(in EdgeEnd end)
    {
        var (normal, room) = (end.Tile.NormalOf(end.Node), Math.Min(end.Tile.RoomAt(end.Node), BesideZones(end.At).Room));
        return checker.Costs.Factor(normal.X * normal.X + normal.Y * normal.Y, room);
    }

    /// <summary>
    /// The headings that zones leave a node; all, if none is close. A node has one axis, so where they cut its arc in two, it
    /// keeps the wider part.
    /// </summary>
    private Headings ArcAt(Point at, int stored)
    {
        var fitting = BesideZones(at).Fitting;
        if (fitting.IsAll || fitting.IsEmpty)
            return fitting;
        if (!arcs.TryGetValue((at, stored), out var arc))
        {
            var own = stored == Passage.Free
                ? Headings.All
                : Passage.ArcOf(stored, checker.PivotsWithoutZones(checker.Stand(at)));
            arcs[(at, stored)] = arc = (own & fitting).WidestArc();
        }
        return arc;
    }
}
