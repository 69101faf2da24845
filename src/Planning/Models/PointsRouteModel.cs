using NavCluster.Errors;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Refusals;
using NavCluster.Planning.Search;
using NavCluster.Planning.Tracking;
using NavCluster.Planning.Zones;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Models;

/// <summary>The classic model: the vehicle is a point, and a route is a chain of the graph's own edges.</summary>
internal sealed class PointsRouteModel(PagedGraph graph, KeepOut zones) : RouteModel(graph, new(graph, zones))
{
    /// <summary>The nodes near a place are looked up for squares of 2 to this power millimetres.</summary>
    private const int SquareLevel = 11;

    /// <summary>Caps the slope at 60°, so that the plane of a wall cannot give a far-off height.</summary>
    private const double MinNormalZ = 0.5;

    private readonly Dictionary<(long X, long Y), List<NodeId>> squares = [];

    public override int DrivingReach => 0;

    public override void Validate(RouteRequest request)
    {
        if (request.TiltCost + request.ObstacleCost > 0)
            throw new BadInputException("`tiltCost` and `obstacleCost` need `model: surface`.");
        if (request.TurnRadius > 0)
            throw new BadInputException(
                $"`turnRadius: {request.TurnRadius}` needs `model: surface`. Use that, or `turnRadius: 0`.");
        if (request.IsSampled)
            throw new BadInputException(
                $"`planner: {request.Planner.Name()}` needs `model: surface`. Use that, or `planner: auto`.");
    }

    public override bool IsGround(NodeId node) => Vehicle.IsGroundOrWater(Graph.Tiles[node.Tile].ClassOf(node.Index));

    /// <summary>This model knows no ground between its nodes.</summary>
    public override bool CanDriveTo(Stop stop, Point node) => false;

    public override double? HeightAboveGround(long x, long y, double z) => z - PlaneAt(x, y);

    public override RefinedRoute Refine(JoinedPath path, Stop[] stops, double turnRadius, CancellationToken cancellation) =>
        new(new EdgeChain(path, Graph.Manifest.Summary.Settings.Vehicle), path.IsOptimal);

    public override (Point Start, List<Leg> Legs) Follow(
        GraphPath path, Stop[] stops, IncrementalRoute last, CancellationToken cancellation)
    {
        var route = Refine(Join([path]), stops, turnRadius: 0, cancellation).Route;
        return (route.Waypoints.First().At, route.Check());
    }

    public override Diagnosis NewDiagnosis(Coordinates coordinates, CancellationToken cancellation) =>
        new(this, coordinates, cancellation);

    protected override PathPlace PlaceOf(GraphTile tile, int node)
    {
        var at = tile.Position(node);
        return new(new(at.X, at.Y, new(at.Z, IsDeck: false)), tile.NormalOf(node));
    }

    /// <summary>The height of the tangent plane of a node close by. It takes a low one, since treetops have edges too.</summary>
    private double? PlaneAt(long x, long y)
    {
        var square = (X: x >> SquareLevel, Y: y >> SquareLevel);
        if (!squares.TryGetValue(square, out var near))
        {
            var corner = Box.At(square.X << SquareLevel, square.Y << SquareLevel);
            var around = corner.Grown((1 << SquareLevel) + Graph.Layout.LongestEdge / 2);
            squares[square] = near = [.. Graph.NodesIn(around).Where(Graph.HasEdges)];
        }
        if (near.Count == 0)
            return null;
        double HeightPlusDistance(Point at) => at.Z + double.Hypot(at.X - x, at.Y - y);
        var node = near.MinBy(each => HeightPlusDistance(Graph.Position(each)));
        var (point, normal) = (Graph.Position(node), Graph.Tiles[node.Tile].NormalOf(node.Index));
        return point.Z - (normal.X * (x - point.X) + normal.Y * (y - point.Y)) / Math.Max(normal.Z, MinNormalZ);
    }
}
