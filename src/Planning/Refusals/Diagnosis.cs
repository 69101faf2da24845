using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Search;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Refusals;

/// <summary>What is in the way, and the words for it.</summary>
/// <param name="Kind">Where it is a hazard of the survey.</param>
/// <param name="IsBottleneck">False where the search for that gave up, and this is only what ends the partial route.</param>
internal sealed record Verdict(Blockage Blockage, HazardKind? Kind, bool IsBottleneck = true);

/// <summary>Finds out why a stop cannot be snapped or reached.</summary>
/// <param name="checker">Null in the points model, where only zones can be named.</param>
internal sealed class Diagnosis(
    PagedGraph graph, Coordinates coordinates, MotionChecker? checker, EdgeRules rules, CancellationToken cancellation)
{
    /// <summary>Each costs a look through the tiles about a place.</summary>
    private const int MaxComponentsTried = 8;

    /// <param name="candidates">Of all the trip's stops. The place offered is connected to those that have any.</param>
    public RouteAnswer CannotSnap(Stop stop, double snapMetres, bool lonLat, IEnumerable<List<Candidate>> candidates)
    {
        var shared = candidates.Where(near => near.Count > 0).Select(near => near.Select(each => (Component?)each.Component))
            .DefaultIfEmpty([]).Aggregate(Enumerable.Intersect).Distinct().Take(MaxComponentsTried).ToList();
        double Distance(Point at) => rules.Admit(at) ? stop.DistanceInPlan(at) : double.PositiveInfinity;
        NearestPlace? NearestIn(IEnumerable<Component?> components) => components
            .Select(component => graph.NearestIn(component, stop.X, stop.Y, Distance))
            .OfType<NodeId>().Select(graph.Position).OrderBy(Distance).Select(point => Offer(stop, point)).FirstOrDefault();
        var any = NearestIn([null]);
        var nearest = shared.Count > 0 ? NearestIn(shared) : any;
        var isolated = 2 * any?.AwayMetres < nearest?.AwayMetres ? any?.AwayMetres : null;
        var why = WhatIsAt(stop.X, stop.Y, stop.Z);
        return RefusalReport.CannotSnap(stop, snapMetres, lonLat, why is null ? null : Report(why, stop), nearest, isolated);
    }

    /// <param name="end">Of the partial route.</param>
    public Verdict? Between(SnappedStop from, SnappedStop to, NodeId end)
    {
        if (checker is null && !rules.HasZones)
            return null;
        Enclosure About(IEnumerable<NodeId> nodes) => new(graph, rules, nodes, cancellation);
        var (start, goal) = (About(from.Candidates.Select(each => each.Node)), About(to.Candidates.Select(each => each.Node)));
        var shutIn = start.IsClearlySmallerThan(goal) ? from.Stop : goal.IsClearlySmallerThan(start) ? to.Stop : null;
        if (ZoneBetween(from, to) is { } zone)
            return Report(zone, shutIn);
        if (checker is null)
            return null;

        // From a stop that is shut in there is less to flood. Where both are large, they come closest at the partial route's end.
        var (source, target, toward) = shutIn == to.Stop
            ? (goal, start, graph.Position(end))
            : (start.IsWhole ? start : About([end]), goal, to.Candidates[0].Point);
        var gauge = NewGauge(checker);
        var demand = new BottleneckSearch(graph, checker, gauge, cancellation).Find(source, target, toward);
        if (demand?.Worst.Finding is { } worst)
            return Report(worst, shutIn, demand.Opening(gauge.Own));

        var (last, next) = (checker.Stand(graph.Position(end)), checker.Stand(to.Candidates[0].Point));
        var ahead = checker.Try(last, next).Obstruction is var (cause, at) ? new Finding(cause, at) : null;
        return Report(ahead ?? WhatIsAt(last.X, last.Y, last.Storey.Z)!, shutIn) with { IsBottleneck = false };
    }

    /// <summary>If there would be a route but for the zones, the first of them on it is to blame.</summary>
    private Finding? ZoneBetween(SnappedStop from, SnappedStop to)
    {
        if (!rules.HasZones)
            return null;
        var unhindered = new PathFinder(graph, new(graph, KeepOut.None, checker: null), PlannerKind.Auto, cancellation);
        var way = Itinerary.Find(unhindered, [from.Candidates, to.Candidates])?.Paths[0].Vertices
            .ConvertAll(vertex => graph.Position(vertex.Node)) ?? [];
        return way.Zip(way.Skip(1))
            .Select(edge => rules.ZoneOn(edge.First, edge.Second) is { } zone ? InZone(zone, edge.Second) : null)
            .FirstOrDefault(finding => finding is not null);
    }

    /// <summary>What keeps the vehicle from standing at a place and turning round there.</summary>
    private Finding? WhatIsAt(long x, long y, int? z)
    {
        var place = new Point(x, y, z ?? 0, 0);
        if (checker is null)
            return rules.ZoneOn(place, place) is { } inside ? InZone(inside, place) : null;
        var storey = new Storey(place.Z, IsDeck: false);
        var pose = checker.Stand(x, y, storey) ?? checker.Stand(x, y, storey with { IsDeck = true });
        if (rules.ZoneOn(place, place) is { } zone)
            return InZone(zone, pose?.Point ?? place);
        var gauge = NewGauge(checker);
        if (pose is { } on && checker.NodeAt(x, y, on.Storey) is var (_, node))
        {
            // The node's room is not the place's, so none is assumed.
            return gauge.Turning(gauge.Own, on, node with { Room = 0 }, Headings.All, run: 1).Worst.Finding
                ?? new(Cause.Tilt, on.Point) { Slope = node.Steeper.Degrees };
        }

        // A tile keeps nothing of the inside of a building or a lake, so the nearest part of its fence has to tell.
        if (checker.MapAt(x, y) is not { } map || map.Hazards.ToArray().Where(each => each.Kind == HazardKind.Gap).ToList()
            is not [_, ..] fence)
        {
            return new(Cause.NoData, place);
        }
        var nearest = gauge.Describe(map, fence.MinBy(gap => double.Hypot(map.Square.X + gap.X - x, map.Square.Y + gap.Y - y)));
        return nearest with { At = place with { Z = nearest.At.Z } };
    }

    private static Finding InZone(Zone zone, Point at) => new(zone.Cause, at) { Zone = zone.Name };

    private DemandGauge NewGauge(MotionChecker on) => new(on, graph.Manifest, new(graph, on.Rules));

    private NearestPlace Offer(Stop stop, Point point)
    {
        var place = coordinates.Locate(coordinates.ToWaypoint(point));
        var away = RouteReport.Metres(stop.DistanceInPlan(point));
        return new(place.X, place.Y, place.Z, away) { Lon = place.Lon, Lat = place.Lat };
    }

    private Verdict Report(Finding finding, Stop? stop, OpeningLimits? opening = null)
    {
        static double? Metres(double? millimetres) => millimetres is { } length ? Math.Round(length / Point.PerMetre, 2) : null;
        var at = coordinates.ToWaypoint(finding.At);

        // Points in place of the ground may be a bridge. Points above it can only be ignored.
        var meaning = finding.Kind == HazardKind.Gap ? "bridge" : "ignore";
        var blockage = new Blockage(finding.Cause, [at.X, at.Y, at.Z])
        {
            Stop = stop?.Name,
            HeightMetres = Metres(finding.Height),
            WidthMetres = Metres(finding.Width),
            Slope = finding.Slope is { } degrees ? Math.Round(degrees, 1) : null,
            Class = finding.Class,
            Classes = finding.Class is { } code && graph.Manifest.ClassTable().IsUnknown(code) ? $"{code}={meaning}" : null,
            Zone = finding.Zone,
            OpensAt = opening,
        };
        return new(blockage, finding.Kind);
    }
}
