using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

/// <summary>The ground at one place along a route. The tilts are the worst since the sample before, so no peak is lost.</summary>
/// <param name="X">With <paramref name="Y"/>, in the survey's coordinates.</param>
public sealed record ProfileSample(
    double DistanceMetres, double X, double Y, double HeightMetres, double ForwardTilt, double LateralTilt);

/// <summary>Height and tilt along a route: over the ground, and not only at its waypoints.</summary>
public static class RouteProfile
{
    private const int MaxSamples = 1500, MaxStrides = 400_000, MaxWaypoints = 1_000_000;

    /// <summary>Of the route, or else of its partial route. Empty if it has neither.</summary>
    /// <exception cref="BadInputException">The route is not on this graph's survey.</exception>
    public static IReadOnlyList<ProfileSample> Of(RoutePlanner planner, RouteAnswer route, CancellationToken cancellation)
    {
        var (waypoints, corners) = (WaypointsOf(route), CornersOf(planner, route));
        var run = corners.Zip(corners.Skip(1), Run).Sum();
        var checker = planner.Graph is SurfaceGraph surface ? new MotionChecker(surface) : null;

        List<ProfileSample> samples = [];
        var (worst, sinceSample) = (default(Tilt), double.PositiveInfinity);
        for (var leg = 0; leg + 1 < corners.Length; leg++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (from, to) = (corners[leg], corners[leg + 1]);
            var stated = new Tilt(waypoints[leg].ForwardTilt, waypoints[leg].LateralTilt);

            // The points model has no ground between its nodes, and so no tilts but those of its edges.
            List<(Point Place, Tilt Tilt)> places = checker is null
                ? [(from, stated), (to, stated)]
                : [.. Walk(checker, from, to, Math.Max(checker.Rules.Stride, run / MaxStrides), stated)];
            var strides = places.Count - 1;
            foreach (var (stride, (place, tilt)) in places.Index())
            {
                worst = worst.Max(tilt);
                sinceSample += stride == 0 ? 0 : Run(from, to) / strides;
                if (sinceSample <= run / MaxSamples && !(stride == strides && leg + 2 == corners.Length))
                    continue;
                var at = planner.Coordinates.ToWaypoint(place);
                var share = (double)stride / strides;
                var distance = double.Lerp(waypoints[leg].DistanceMetres, waypoints[leg + 1].DistanceMetres, share);
                var (forward, lateral) = (Math.Round(worst.Forward, 1), Math.Round(worst.Lateral, 1));
                samples.Add(new(Math.Round(distance, 2), at.X, at.Y, place.Z / Point.PerMetre, forward, lateral));
                (worst, sinceSample) = (default, 0);
            }
        }
        return samples;
    }

    /// <summary>The waypoints in the graph's millimetres. They may come from a client, so they are checked.</summary>
    internal static Point[] CornersOf(RoutePlanner planner, RouteAnswer route)
    {
        var waypoints = WaypointsOf(route);
        Limits.RequireQuantity("The number of waypoints", waypoints.Count, 0, MaxWaypoints);
        foreach (var waypoint in waypoints)
            Limits.RequireQuantity("A waypoint's distanceMetres", waypoint?.DistanceMetres ?? double.NaN, 0, 1e9);
        return [.. waypoints.Select(waypoint => Locate(planner, new(waypoint.X, waypoint.Y, waypoint.Z)))];
    }

    /// <param name="slack">How many more millimetres outside the survey it may lie.</param>
    internal static Point Locate(RoutePlanner planner, Place place, long slack = 0)
    {
        // A gap in the data that blocks a route may be centred beyond the last point.
        var near = planner.Graph.Manifest.Extent.Grown(planner.Graph.Layout.LongestEdge + 1000 + slack);
        var (x, y, z) = planner.Coordinates.ToMillimetres(place, lonLat: false);
        var point = new Point((long)Math.Round(x), (long)Math.Round(y), (int)Math.Clamp(Math.Round(z), -1e9, 1e9));
        return near.Contains(point.X, point.Y) ? point : throw new BadInputException(
            $"The route passes {place.X},{place.Y}, which is outside the survey. Give a route that was planned on this graph.");
    }

    private static IReadOnlyList<Waypoint> WaypointsOf(RouteAnswer route) => route.Waypoints ?? route.Partial?.Waypoints ?? [];

    private static double Run(Point from, Point to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    /// <param name="stated">The tilt wherever no ground is found.</param>
    private static IEnumerable<(Point Place, Tilt Tilt)> Walk(
        MotionChecker checker, Point from, Point to, double spacing, Tilt stated)
    {
        var (dx, dy, storey) = (to.X - from.X, to.Y - from.Y, checker.Stand(from).Storey);
        var strides = Math.Max(1, (int)Math.Ceiling(Run(from, to) / spacing));
        (long X, long Y, GroundNode Node)? behind = null;
        for (var stride = 0; stride <= strides; stride++)
        {
            var share = (double)stride / strides;
            var (x, y) = (from.X + (long)Math.Round(dx * share), from.Y + (long)Math.Round(dy * share));
            var place = new Point(x, y, (int)double.Lerp(from.Z, to.Z, share));
            var found = checker.NodeAt(x, y, storey) ?? checker.NodeAt(x, y, new(storey.Z, !storey.IsDeck));
            if (found is not var (map, node))
            {
                yield return (place, stated);
                continue;
            }
            storey = node.Storey;
            var height = (int)node.HeightAt((int)(place.X - map.Square.X), (int)(place.Y - map.Square.Y));
            var (nodeX, nodeY) = (map.Square.X + node.X, map.Square.Y + node.Y);
            var bank = behind is var (lastX, lastY, last)
                ? checker.Rules.Heights.BankBetween(last, node, nodeX - lastX, nodeY - lastY)?.TiltAlong(dx, dy)
                : null;
            behind = (nodeX, nodeY, node);
            var onPlanes = node.Footprint.TiltAlong(dx, dy).Max(node.WidePlane.TiltAlong(dx, dy));
            yield return (place with { Z = height }, onPlanes.Max(bank ?? default));
        }
    }
}
