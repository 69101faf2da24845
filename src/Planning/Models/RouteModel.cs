using NavCluster.Errors;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Refusals;
using NavCluster.Planning.Search;
using NavCluster.Planning.Tracking;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Models;

/// <summary>
/// All that planning does differently in the two models, under one request's zones and costs. For one thread.
/// </summary>
internal abstract class RouteModel(PagedGraph graph, EdgeRules edges)
{
    public virtual PagedGraph Graph => graph;

    public EdgeRules Edges => edges;

    /// <summary>Millimetres from a stop within which <see cref="CanDriveTo"/> may hold.</summary>
    public abstract int DrivingReach { get; }

    public static RouteModel For(PagedGraph graph, KeepOut zones, double tiltCost = 0, double obstacleCost = 0) =>
        graph is SurfaceGraph surface
            ? new SurfaceRouteModel(surface, new(surface, zones, new(tiltCost, obstacleCost, surface.Rules)))
            : new PointsRouteModel(graph, zones);

    /// <exception cref="BadInputException">Names an option that the model cannot honour.</exception>
    public abstract void Validate(RouteRequest request);

    /// <summary>Whether a node is ground, and not a roof or a treetop.</summary>
    public abstract bool IsGround(NodeId node);

    /// <summary>Whether the vehicle can stand at a stop and drive straight to a node.</summary>
    public abstract bool CanDriveTo(Stop stop, Point node);

    /// <summary>Millimetres above the ground, or negative below it. Null where there is no ground.</summary>
    public abstract double? HeightAboveGround(long x, long y, double z);

    /// <param name="stops">Those that the path's places stand for, in order.</param>
    /// <param name="turnRadius">In metres.</param>
    public abstract RefinedRoute Refine(JoinedPath path, Stop[] stops, double turnRadius, CancellationToken cancellation);

    /// <summary>Refines and checks a track's next path, reusing what it can of the last. Gives the start and the legs.</summary>
    public abstract (Point Start, List<Leg> Legs) Follow(
        GraphPath path, Stop[] stops, IncrementalRoute last, CancellationToken cancellation);

    public abstract Diagnosis NewDiagnosis(Coordinates coordinates, CancellationToken cancellation);

    public JoinedPath Join(List<GraphPath> paths)
    {
        IEnumerable<PathPlace> PlacesOf(GraphPath path)
        {
            foreach (var ((tile, node), _) in path.Vertices)
                yield return PlaceOf((path.FoundIn ?? graph).Tiles[tile], node);
        }
        return JoinedPath.Of(
            PlacesOf(paths[0]).First(), paths.Select(path => PlacesOf(path).Skip(1)), paths.TrueForAll(path => path.Optimal));
    }

    protected abstract PathPlace PlaceOf(GraphTile tile, int node);
}
