using NavCluster.Planning.Paging;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Pictures;

/// <summary>
/// What there is to draw of one tile, in the same terms whatever it comes from. Places count from the tile's corner.
/// </summary>
/// <param name="Spacing">The usual millimetres between nodes.</param>
/// <param name="Reach">Farther than this from any node, there is no ground.</param>
internal sealed record Scenery(Square Square, GroundNode[] Nodes, Hazard[] Hazards, double Spacing, double Reach)
{
    private const int BuildingClass = 6, WaterClass = 9;

    /// <summary>The hazards that tell what fills a hole in the ground.</summary>
    public Hazard[] Fences { get; init; } = [];

    /// <summary>How far into a hole a fence speaks for it. The points model has points all over a roof or a lake.</summary>
    public double FenceReach { get; init; } = double.PositiveInfinity;

    public static Scenery Of(PagedGraph graph, int tile, double spacing) =>
        graph.Surface is { } rules ? OfSurface(graph.Grounds[tile], rules, spacing) : OfPoints(graph, graph.Tiles[tile], spacing);

    /// <summary>The lie of the land from the coarse graph alone, which is a small fraction of the tile.</summary>
    public static Scenery Sketch(PagedGraph graph, int tile)
    {
        var (outline, spacing) = (graph.Outlines[tile], 1L << graph.Manifest.PatchLevel);
        var nodes =
            outline.Hubs.Select((hub, number) => new GroundNode(hub.X, hub.Y, hub.Z, false) { Patch = SlopeAt(outline, number) });
        return new(outline.Square, [.. nodes], [], spacing, 2 * spacing);
    }

    private static Scenery OfSurface(GroundMap ground, SurfaceRules rules, double spacing)
    {
        var hazards = ground.Hazards.ToArray();
        return new(ground.Square, ground.Nodes.ToArray(), hazards, spacing, rules.WidestHazard)
        {
            Fences = Array.FindAll(hazards, hazard => hazard.Radius == rules.SafetyDistance / 2 && hazard.Cause != Cause.Step),
        };
    }

    /// <summary>The points model keeps every point. Where none has a drivable class, all of them stand for the ground.</summary>
    private static Scenery OfPoints(PagedGraph graph, GraphTile tile, double spacing)
    {
        var drivable = (graph.Manifest.Summary.Settings.Vehicle.Drivable ?? Vehicle.GroundClasses).ToHashSet();
        var isLabelled = Enumerable.Range(0, tile.Nodes).Any(node => tile.ClassOf(node) > 1);
        List<GroundNode> nodes = [];
        List<Hazard> solids = [], others = [];
        for (var node = 0; node < tile.Nodes; node++)
        {
            var (point, normal) = (tile.PointOf(node), tile.NormalOf(node));
            var (x, y) = ((int)(point.X - tile.Square.X), (int)(point.Y - tile.Square.Y));
            if (!isLabelled || drivable.Contains(point.Class))
            {
                nodes.Add(new(x, y, point.Z, false) { Patch = Slope.Of(normal.Rise(1, 0), normal.Rise(0, 1)) });
                continue;
            }
            var hazard =
                new Hazard(x, y, (int)spacing, new(point.Z, false), point.Class == WaterClass ? Cause.Water : Cause.Obstacle);
            (point.Class is WaterClass or BuildingClass ? solids : others).Add(hazard);
        }
        return new(tile.Square, [.. nodes], [.. solids], spacing, 5 * spacing)
        {
            Fences = [.. solids, .. others],
            FenceReach = 5 * spacing,
        };
    }

    /// <summary>The plane through a hub that best fits its neighbours; level if they lie in a line.</summary>
    private static Slope SlopeAt(TileOutline outline, int hub)
    {
        double xx = 0, xy = 0, yy = 0, xz = 0, yz = 0;
        foreach (var neighbour in outline.NeighboursOf(hub))
        {
            var (from, to) = (outline.Hubs[hub], outline.Hubs[neighbour]);
            double x = to.X - from.X, y = to.Y - from.Y, z = to.Z - from.Z;
            (xx, xy, yy, xz, yz) = (xx + x * x, xy + x * y, yy + y * y, xz + x * z, yz + y * z);
        }
        var determinant = xx * yy - xy * xy;
        return determinant > 0.05 * xx * yy ? Slope.Of(
            (xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant) : default;
    }
}
