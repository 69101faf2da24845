using NavCluster.Planning.Driving;
using NavCluster.Planning.Refusals;
using NavCluster.Planning.Steering;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning;

/// <summary>What every route goes through, whichever planner found it: smoothing, steering and the final check.</summary>
/// <param name="turnRadius">In metres.</param>
internal sealed class Finisher(Coordinates coordinates, double turnRadius, CancellationToken cancellation)
{
    /// <param name="served">The stops that the route's corners stand for, in order.</param>
    /// <param name="optimal">Whether the route comes from the best path on the graph. Curves make no such claim.</param>
    public RouteAnswer Finish(Polyline route, Stop[] served, bool optimal)
    {
        var smoother = new Smoother(route, cancellation);
        for (var stop = 0; stop < served.Length; stop++)
            smoother.MoveStop(stop, served[stop].X, served[stop].Y);
        smoother.Tighten();

        var (steered, obstruction) = Steerer.Steer(route, turnRadius * Point.PerMetre, cancellation);
        var stopsAt = steered.Corners.Select(corner => corner.Stops).ToList();
        var points = steered.Corners.Select(corner => corner.Pose.Point).ToList();
        var answer = Report(points, stopsAt, steered.Measure(), served, optimal && steered == route);
        if (obstruction is not var (cause, at))
            return answer;
        var (place, missed) = (coordinates.ToWaypoint(at), served[Math.Min(stopsAt.Sum(), served.Length - 1)]);
        return RefusalReport.NoCurve(missed, answer, new(cause, [place.X, place.Y, place.Z]) { TurnRadius = turnRadius });
    }

    /// <param name="stopsAt">How many of the stops each point stands for.</param>
    public RouteAnswer Report(List<Point> points, List<int> stopsAt, List<Leg> legs, Stop[] served, bool optimal)
    {
        var reached = points.Zip(stopsAt, Enumerable.Repeat).SelectMany(point => point);
        return RouteReport.Of(points[0], legs, served.Zip(reached), coordinates) with { Optimal = optimal };
    }
}
