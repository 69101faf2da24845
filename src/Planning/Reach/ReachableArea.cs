using NavCluster.Planning.Search;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Planning.Reach;

/// <summary>The area that can be reached from one place within a distance.</summary>
public static class ReachableArea
{
    /// <summary>Cells grow with the distance, so that the answer's size is bounded.</summary>
    private const int MaxCellsToRim = 500;

    public static ReachAnswer Reach(this RoutePlanner planner, ReachRequest request, CancellationToken cancellation)
    {
        request.Validate();
        var (graph, coordinates, snap) = (planner.Graph, planner.Coordinates, Point.Millimetres(request.Snap));
        var model = planner.ModelFor(request.Avoid);
        var stop = coordinates.ToStop("from", request.From, request.Lonlat, snap);
        if (new Snapper(model, snap).CandidatesFor(stop) is not [var start, ..])
        {
            var refusal = model.NewDiagnosis(coordinates, cancellation).CannotSnap(stop, request.Snap, request.Lonlat, []);
            return new(RouteStatus.CannotSnap, []) { Message = refusal.Message };
        }

        // Ground that counts as surveyed leaves few squares of half the safety distance empty.
        var distance = request.Distance * Point.PerMetre;
        var minSide = graph.Manifest.Summary.Settings.SafetyDistance!.Value * (Point.PerMetre / 2);
        var rim = Math.Min(distance, Math.Sqrt(graph.Manifest.Extent.Area));
        var side = Math.Ceiling(Math.Max(minSide, rim / MaxCellsToRim));
        HashSet<(long X, long Y)> cells = [];
        var search = new GraphSearch(graph, model.Edges, toward: null, corridor: null, cancellation).StartAt(start.Node);
        while (search.MoveNext() && search.Cost <= distance)
            cells.Add(((long)Math.Floor(search.Position.X / side), (long)Math.Floor(search.Position.Y / side)));

        var lonLat = !request.SurveyCoordinates && coordinates.Locate(coordinates.ToWaypoint(start.Point)).Lon is not null;
        double[] Position(Coordinate cell)
        {
            var corner = coordinates.ToWaypoint(new((long)(cell.X * side), (long)(cell.Y * side), 0));
            return lonLat && coordinates.Locate(corner) is { Lon: { } lon, Lat: { } lat } ? [lon, lat] : [corner.X, corner.Y];
        }

        var polygons = Outline(cells).Select(polygon => Rings(polygon).Select(ring => ring.Select(Position).ToArray()).ToArray());
        var metres = side / Point.PerMetre;
        var properties = new ReachProperties(request.Distance, Math.Round(cells.Count * metres * metres, 1), metres, lonLat);
        return new(RouteStatus.Found, [new(properties, new([.. polygons]))]) { Warning = graph.Manifest.Staleness() };
    }

    /// <summary>The sides between full and empty cells enclose faces, of which the full ones are kept.</summary>
    private static IEnumerable<Polygon> Outline(HashSet<(long X, long Y)> cells)
    {
        var faces = new Polygonizer();
        void Side((long, long) beyond, long x, long y, long endX, long endY)
        {
            if (!cells.Contains(beyond))
                faces.Add(new LineString([new(x, y), new(endX, endY)]));
        }

        foreach (var (x, y) in cells)
        {
            Side((x, y - 1), x, y, x + 1, y);
            Side((x, y + 1), x, y + 1, x + 1, y + 1);
            Side((x - 1, y), x, y, x, y + 1);
            Side((x + 1, y), x + 1, y, x + 1, y + 1);
        }
        bool IsFull(Coordinate inside) => cells.Contains(((long)Math.Floor(inside.X), (long)Math.Floor(inside.Y)));
        return faces.GetPolygons().Cast<Polygon>().Where(face => IsFull(face.InteriorPoint.Coordinate));
    }

    /// <summary>As RFC 7946 asks, the shell runs anticlockwise and holes clockwise.</summary>
    private static IEnumerable<List<Coordinate>> Rings(Polygon polygon) =>
        polygon.Holes.Select(hole => Corners(hole, anticlockwise: false)).Prepend(Corners(polygon.Shell, anticlockwise: true));

    /// <summary>The closed ring, without the positions that lie along its straight sides.</summary>
    private static List<Coordinate> Corners(LinearRing ring, bool anticlockwise)
    {
        var all = ring.Coordinates[..^1];
        bool TurnsAt(int index)
        {
            var (before, after) = (all[(index + all.Length - 1) % all.Length], all[(index + 1) % all.Length]);
            return before.X != after.X && before.Y != after.Y;
        }

        var corners = all.Where((_, index) => TurnsAt(index)).ToList();
        corners.Add(corners[0]);
        if (Orientation.IsCCW(ring.Coordinates) != anticlockwise)
            corners.Reverse();
        return corners;
    }
}
