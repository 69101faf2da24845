using NavCluster.Planning.Models;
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

/// <summary>
/// Finds out why a stop cannot be snapped or reached. This class can only name zones, which is all that the points model knows
/// of; <see cref="SurfaceDiagnosis"/> adds the terrain.
/// </summary>
internal class Diagnosis(RouteModel model, Coordinates coordinates, CancellationToken cancellation)
{
    /// <summary>Each costs a look through the tiles about a place.</summary>
    private const int MaxComponentsTried = 8;

    private readonly PagedGraph graph = model.Graph;
    private readonly EdgeRules rules = model.Edges;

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
    public virtual Verdict? Between(SnappedStop from, SnappedStop to, NodeId end) =>
        ZoneBetween(from, to) is { } zone ? Report(zone, Enclose(from, to).ShutIn) : null;

    /// <summary>What the vehicle can reach from each stop, and the stop that is clearly shut in, if one is.</summary>
    protected (Enclosure Start, Enclosure Goal, Stop? ShutIn) Enclose(SnappedStop from, SnappedStop to)
    {
        var (start, goal) = (About(from.Candidates.Select(each => each.Node)), About(to.Candidates.Select(each => each.Node)));
        return (start, goal, start.IsClearlySmallerThan(goal) ? from.Stop : goal.IsClearlySmallerThan(start) ? to.Stop : null);
    }

    protected Enclosure About(IEnumerable<NodeId> nodes) => new(graph, rules, nodes, cancellation);

    /// <summary>If there would be a route but for the zones, the first of them on it is to blame.</summary>
    protected Finding? ZoneBetween(SnappedStop from, SnappedStop to)
    {
        if (!rules.HasZones)
            return null;
        var unhindered = new PathFinder(graph, new(graph, KeepOut.None), PlannerKind.Auto, cancellation);
        var way = Itinerary.Find(unhindered, [from.Candidates, to.Candidates])?.Paths[0].Vertices
            .ConvertAll(vertex => graph.Position(vertex.Node)) ?? [];
        return way.Zip(way.Skip(1))
            .Select(edge => rules.ZoneOn(edge.First, edge.Second) is { } zone ? InZone(zone, edge.Second) : null)
            .FirstOrDefault(finding => finding is not null);
    }

    /// <summary>What keeps the vehicle from standing at a place and turning round there.</summary>
    protected virtual Finding? WhatIsAt(long x, long y, int? z) => ZoneAt(new(x, y, z ?? 0));

    protected Finding? ZoneAt(Point place) => rules.ZoneOn(place, place) is { } zone ? InZone(zone, place) : null;

    private static Finding InZone(Zone zone, Point at) => new(zone.Cause, at) { Zone = zone.Name };

    private NearestPlace Offer(Stop stop, Point point)
    {
        var place = coordinates.Locate(coordinates.ToWaypoint(point));
        var away = RouteReport.Metres(stop.DistanceInPlan(point));
        return new(place.X, place.Y, place.Z, away) { Lon = place.Lon, Lat = place.Lat };
    }

    protected Verdict Report(Finding finding, Stop? stop, OpeningLimits? opening = null)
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
