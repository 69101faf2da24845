using NavCluster.Planning.Paging;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

/// <summary>
/// What there is to draw of one tile, in the same terms whatever it comes from. Places count from the tile's corner.
/// </summary>
/// <param name="Spacing">The usual millimetres between nodes.</param>
/// <param name="Reach">Farther than this from any node, there is no ground.</param>
internal sealed record Scenery(Square Square, List<GroundNode> Nodes, List<Hazard> Hazards, double Spacing, double Reach)
{
    /// <summary>The hazards that tell what fills a hole in the ground.</summary>
    public List<Hazard> Rims { get; init; } = [];

    /// <summary>How far into a hole a hazard colours it. The points model limits this, as its points cover the hole.</summary>
    public double RimReach { get; init; } = double.PositiveInfinity;

    /// <summary>It has all the tile's rims. Of the rest, it has only what shows in an area at a pixel size.</summary>
    /// <param name="keep">Whether the tile is worth a place in the cache.</param>
    public static Scenery Of(PagedGraph graph, int tile, double spacing, Box area, int level, bool keep = true)
    {
        T Read<T>(CachedTiles<T> tiles) where T : class => keep ? tiles[tile] : tiles.Borrow(tile);
        Scenery Bare(double reach) => new(graph.Layout[tile], [], [], spacing, reach);
        return graph is SurfaceGraph surface
            ? Bare(surface.Rules.MaxHazardRadius).With(Read(surface.Grounds), surface.Rules, area, level)
            : Bare(5 * spacing).With(Read(graph.Tiles), graph.Manifest.Summary.Settings.Vehicle, area, level);
    }

    public static List<Hazard> RimsOf(GroundMap ground, SurfaceRules rules) =>
        Where(ground.Hazards, hazard => hazard.Radius == rules.SafetyDistance / 2 && hazard.Cause != Cause.Step);

    /// <summary>The lie of the land from the coarse graph alone, which is a small fraction of the tile.</summary>
    public static Scenery Sketch(PagedGraph graph, int tile)
    {
        var (outline, spacing) = (graph.Outlines[tile], 1L << graph.Manifest.PatchLevel);
        GroundNode NodeOf(Hub hub, int number) => new(hub.X, hub.Y, hub.Z, false) { WidePlane = SlopeAt(outline, number) };
        return new(outline.Square, [.. outline.Hubs.Select(NodeOf)], [], spacing, 2 * spacing);
    }

    public Box FromCorner(Box box) => new(box.MinX - Square.X, box.MinY - Square.Y, box.MaxX - Square.X, box.MaxY - Square.Y);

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
        return determinant > 0.05 * xx * yy
            ? Slope.Of((xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant)
            : default;
    }

    private static List<T> Where<T>(ReadOnlySpan<T> items, Predicate<T> isWanted)
    {
        List<T> wanted = [];
        foreach (var item in items)
        {
            if (isWanted(item))
                wanted.Add(item);
        }
        return wanted;
    }

    private Scenery With(GroundMap ground, SurfaceRules rules, Box area, int level)
    {
        var visible = new VisibilityFilter(FromCorner(area), level, Spacing, Reach);
        return this with
        {
            Nodes = Where(ground.Nodes, node => visible.Passes(node.X, node.Y, node.IsDeck)),
            Hazards = Where(ground.Hazards, hazard => visible.Passes(hazard)),
            Rims = RimsOf(ground, rules),
        };
    }

    /// <summary>The points model keeps every point. Where none has a drivable class, all of them stand for the ground.</summary>
    private Scenery With(GraphTile tile, Vehicle vehicle, Box area, int level)
    {
        var visible = new VisibilityFilter(FromCorner(area), level, Spacing, Reach);
        var drivable = (vehicle.Drivable ?? Vehicle.GroundClasses).ToHashSet();
        var isLabelled = Enumerable.Range(0, tile.Nodes).Any(node => tile.ClassOf(node) > PointClasses.Unclassified);
        List<GroundNode> nodes = [];
        List<Hazard> solids = [], others = [];
        for (var node = 0; node < tile.Nodes; node++)
        {
            var point = tile.PointOf(node);
            var (x, y) = ((int)(point.X - Square.X), (int)(point.Y - Square.Y));
            if (isLabelled && !drivable.Contains(point.Class))
            {
                var (cause, kind) = point.Class switch
                {
                    PointClasses.Water => (Cause.Water, HazardKind.Water),
                    >= PointClasses.LowVegetation and <= PointClasses.HighVegetation => (Cause.Obstacle, HazardKind.Growth),
                    _ => (Cause.Obstacle, HazardKind.Solid),
                };
                var list = point.Class is PointClasses.Water or PointClasses.Building ? solids : others;
                list.Add(new(x, y, (int)Spacing, new(point.Z, false), cause, kind));
            }
            else if (visible.Passes(x, y, isDeck: false))
            {
                var normal = tile.NormalOf(node);
                nodes.Add(new(x, y, point.Z, false) { WidePlane = Slope.Of(normal.Rise(1, 0), normal.Rise(0, 1)) });
            }
        }
        return this with { Nodes = nodes, Hazards = solids, Rims = [.. solids, .. others], RimReach = Reach };
    }
}
