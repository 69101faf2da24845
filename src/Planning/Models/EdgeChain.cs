using NavCluster.Planning.Driving;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Models;

/// <summary>A route of the points model. Its legs are stored edges, which the build has already tested.</summary>
internal sealed class EdgeChain(JoinedPath path, Vehicle vehicle) : IRoute
{
    public IEnumerable<(Point At, int Stops)> Waypoints
    {
        get
        {
            for (var index = 0; index < path.Places.Count; index++)
                yield return (path.Places[index].Pose.Point, path.StopsAt[index]);
        }
    }

    public List<Leg> Check() => [.. path.Places.Zip(path.Places.Skip(1), Between)];

    /// <summary>An edge stands if it passed on the plane of either end, so it has the tilts on the better of the two.</summary>
    private Leg Between(PathPlace from, PathPlace to)
    {
        var (start, end) = (from.Pose.Point, to.Pose.Point);
        Tilt On(PathPlace place) => place.Normal.TiltAlong(end.X - start.X, end.Y - start.Y, end.Z - start.Z);
        var (one, other) = (On(from), On(to));
        return new(start, end, start.DistanceTo(end), one.Excess(vehicle) <= other.Excess(vehicle) ? one : other)
        {
            Climb = Math.Max(0, end.Z - start.Z),
        };
    }
}
