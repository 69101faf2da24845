using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Refusals;
using NavCluster.Planning.Sampling;
using NavCluster.Planning.Search;
using NavCluster.Planning.Steering;
using NavCluster.Planning.Tracking;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Models;

/// <summary>The default model: the vehicle is a box, and a route is free to leave the graph's nodes.</summary>
internal sealed class SurfaceRouteModel(SurfaceGraph graph, MotionChecker checker)
    : RouteModel(graph, new SurfaceEdgeRules(graph, checker))
{
    public override SurfaceGraph Graph { get; } = graph;

    public MotionChecker Checker { get; } = checker;

    public override int DrivingReach => Graph.Rules.MaxHazardRadius;

    /// <summary>It honours every option.</summary>
    public override void Validate(RouteRequest request)
    {
    }

    public override bool IsGround(NodeId node) => true;

    public override bool CanDriveTo(Stop stop, Point node)
    {
        var there = Checker.Stand(node);
        return Checker.Stand(stop.X, stop.Y, there.Storey) is { } here && Checker.Try(here, there).IsDrivable;
    }

    /// <summary>Above the highest ground or deck that is below the place, or else below the lowest.</summary>
    public override double? HeightAboveGround(long x, long y, double z)
    {
        var ground = z - Checker.Stand(x, y, new((int)z, IsDeck: false))?.Storey.Z;
        var deck = z - Checker.Stand(x, y, new((int)z, IsDeck: true))?.Storey.Z;
        var isOverDeck = deck >= 0 && !(ground >= 0 && ground < deck);
        return ground is null || isOverDeck ? deck : ground;
    }

    /// <summary>Joins the ends with PRM, RRT or RRT*. The path stops at the last end that was reached.</summary>
    public JoinedPath Sample(Candidate[] ends, SamplingOptions options, RoadmapCache roadmaps, CancellationToken cancellation)
    {
        var poses = Array.ConvertAll(ends, end => Checker.Stand(end.Point));
        var parts = new SamplingPlanner(Graph, Checker, options, roadmaps, cancellation).Connect(poses);
        return JoinedPath.Of(new(poses[0]), parts.Select(part => part.Select(pose => new PathPlace(pose))), isOptimal: false);
    }

    /// <summary>Takes shortcuts, moves the stops to the places asked for, pulls the route taut, and fits curves to it.</summary>
    public override RefinedRoute Refine(JoinedPath path, Stop[] stops, double turnRadius, CancellationToken cancellation)
    {
        var route = new Shortcuts(Checker, path.Places.ConvertAll(place => place.Pose), path.StopsAt).Take();
        var smoother = new Smoother(route, cancellation);
        for (var stop = 0; stop < stops.Length; stop++)
            smoother.MoveStop(stop, stops[stop].X, stops[stop].Y);
        smoother.Tighten();
        var (steered, obstruction) = Steerer.Steer(route, turnRadius * Point.PerMetre, cancellation);
        return new(steered, path.IsOptimal && steered == route, obstruction);
    }

    public override (Point Start, List<Leg> Legs) Follow(
        GraphPath path, Stop[] stops, IncrementalRoute last, CancellationToken cancellation) =>
        last.Follow(Checker, path.Vertices.ConvertAll(vertex => Graph.Position(vertex.Node)), stops[0], stops[1], cancellation);

    public override Diagnosis NewDiagnosis(Coordinates coordinates, CancellationToken cancellation) =>
        new SurfaceDiagnosis(this, coordinates, cancellation);

    protected override PathPlace PlaceOf(GraphTile tile, int node) => new(Checker.Stand(tile.Position(node)));
}
