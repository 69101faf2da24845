using NavCluster.Planning.Driving;
using NavCluster.Planning.Models;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>Finds the slope, hazard or gap that is in the way, and the limits that would open it.</summary>
internal sealed class SurfaceDiagnosis : Diagnosis
{
    private readonly SurfaceGraph graph;
    private readonly MotionChecker checker;
    private readonly CancellationToken cancellation;

    public SurfaceDiagnosis(SurfaceRouteModel model, Coordinates coordinates, CancellationToken cancellation)
        : base(model, coordinates, cancellation) =>
        (graph, checker, this.cancellation) = (model.Graph, model.Checker, cancellation);

    public override Verdict? Between(SnappedStop from, SnappedStop to, NodeId end)
    {
        var (start, goal, shutIn) = Enclose(from, to);
        if (ZoneBetween(from, to) is { } zone)
            return Report(zone, shutIn);

        // From a stop that is shut in there is less to flood. Where both are large, they come closest at the partial route's end.
        var (source, target, toward) = shutIn == to.Stop
            ? (goal, start, graph.Position(end))
            : (start.IsWhole ? start : About([end]), goal, to.Candidates[0].Point);
        var gauge = NewGauge();
        var required = new BottleneckSearch(graph, checker, gauge, cancellation).Find(source, target, toward);
        if (required?.Worst.Finding is { } worst)
            return Report(worst, shutIn, required.Opening(gauge.Own));

        var (last, next) = (checker.Stand(graph.Position(end)), checker.Stand(to.Candidates[0].Point));
        var ahead = checker.Try(last, next).Obstruction is var (cause, at) ? new Finding(cause, at) : null;
        return Report(ahead ?? WhatIsAt(last.X, last.Y, last.Storey.Z), shutIn) with { IsBottleneck = false };
    }

    protected override Finding WhatIsAt(long x, long y, int? z)
    {
        var place = new Point(x, y, z ?? 0);
        var storey = new Storey(place.Z, IsDeck: false);
        var pose = checker.Stand(x, y, storey) ?? checker.Stand(x, y, storey with { IsDeck = true });
        if (ZoneAt(pose?.Point ?? place) is { } zone)
            return zone;

        var gauge = NewGauge();
        if (pose is { } on && checker.NodeAt(x, y, on.Storey) is var (_, node))
        {
            // The node's room is not the place's, so none is assumed.
            return gauge.Turning(gauge.Own, on, node with { Room = 0 }, Headings.All, run: 1).Worst.Finding
                ?? new(Cause.Tilt, on.Point) { Slope = node.Steeper.Degrees };
        }

        // A tile keeps nothing of the inside of a building or a lake, so the nearest part of its rim has to tell.
        if (checker.MapAt(x, y) is not { } map || map.Hazards.ToArray().Where(each => each.Kind == HazardKind.Gap).ToList()
            is not [_, ..] rim)
        {
            return new(Cause.NoData, place);
        }
        var nearest = gauge.Describe(map, rim.MinBy(gap => double.Hypot(map.Square.X + gap.X - x, map.Square.Y + gap.Y - y)));
        return nearest with { At = place with { Z = nearest.At.Z } };
    }

    private LimitGauge NewGauge() => new(checker, graph.Manifest, new(graph));
}
