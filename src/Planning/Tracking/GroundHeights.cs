using NavCluster.Occupancy;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Tracking;

/// <summary>
/// The survey's ground under the points of one scan. A plane fitted to the scan would do on a yard, but would take a hillside
/// for an obstacle, and the top of a crate for ground.
/// </summary>
internal sealed class GroundHeights(PagedGraph graph)
{
    /// <summary>In the points model, nodes are looked up for squares of 2 to this power millimetres.</summary>
    private const int SquareLevel = 11;

    private readonly MotionChecker? checker = graph.Surface is { } surface ? new(graph, KeepOut.None, new(0, 0, surface)) : null;
    private readonly Dictionary<(long X, long Y), List<NodeId>> squares = [];

    /// <summary>
    /// Metres above the highest ground that is below a place, or else below the lowest. Null where there is none.
    /// </summary>
    public double? Above(Position place)
    {
        var (x, y, z) = (Point.Millimetres(place.X), Point.Millimetres(place.Y), Math.Clamp(place.Z * Point.PerMetre, -1e9, 1e9));
        if (checker is null)
            return (z - PlaneAt(x, y)) / Point.PerMetre;
        var ground = z - checker.Stand(x, y, new((int)z, IsDeck: false))?.Storey.Z;
        var deck = z - checker.Stand(x, y, new((int)z, IsDeck: true))?.Storey.Z;
        var isOverDeck = deck >= 0 && !(ground >= 0 && ground < deck);
        return (ground is null || isOverDeck ? deck : ground) / Point.PerMetre;
    }

    /// <summary>On the tangent plane of a node close by: of those with edges, a low one, since treetops have edges too.</summary>
    private double? PlaneAt(long x, long y)
    {
        var square = (X: x >> SquareLevel, Y: y >> SquareLevel);
        if (!squares.TryGetValue(square, out var near))
        {
            var corner = Box.At(square.X << SquareLevel, square.Y << SquareLevel);
            var around = corner.Grown((1 << SquareLevel) + graph.Layout.LongestEdge / 2);
            squares[square] = near = [.. graph.NodesIn(around).Where(graph.HasEdges)];
        }
        if (near.Count == 0)
            return null;
        double HeightPlusDistance(Point at) => at.Z + double.Hypot(at.X - x, at.Y - y);
        var node = near.MinBy(each => HeightPlusDistance(graph.Position(each)));
        var (point, normal) = (graph.Position(node), graph.Tiles[node.Tile].NormalOf(node.Index));
        return point.Z - (normal.X * (x - point.X) + normal.Y * (y - point.Y)) / Math.Max(normal.Z, 0.5);
    }
}
