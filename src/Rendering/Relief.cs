using System.Numerics;
using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

/// <summary>
/// Shaded relief of any part of one graph, at any scale. Close views are painted from the tiles. Far views are put together from
/// a small thumbnail of each tile, which is painted once and kept. Safe for many threads.
/// </summary>
internal sealed class Relief
{
    /// <summary>Of all thumbnails together, at four bytes each, and a third more for their smaller sizes.</summary>
    private const double MaxThumbnailPixels = 8e6;

    private const int FinestThumbnailLevel = 9;

    /// <summary>So many sketches cost about as much as one tile.</summary>
    private const int SketchesPerTile = 16;

    /// <summary>A sketch has no hazards, so it is faded, and does not pass for drivable ground.</summary>
    private const float SketchOpacity = 0.4f;

    /// <summary>A close view may paint this many, whatever its budget. Past both, it enlarges thumbnails instead.</summary>
    private const int FewTiles = 64;

    /// <summary>The most that those few tiles may hold.</summary>
    private const double FewNodes = 5e6;

    /// <summary>How many tiles away the shore of a lake is looked for.</summary>
    private const int FarthestShore = 8;

    private static readonly ConditionalWeakTable<PagedGraph, Relief> OfGraph = [];

    private readonly PagedGraph graph;
    private readonly Thumbnail?[] thumbnails, sketches;
    private readonly int thumbnailLevel;
    private readonly double spacing;

    private Relief(PagedGraph graph)
    {
        this.graph = graph;
        (thumbnails, sketches) = (new Thumbnail?[graph.Layout.Count], new Thumbnail?[graph.Layout.Count]);
        var area = Enumerable.Range(0, graph.Layout.Count).Sum(tile => Surveyed(tile).Area);
        thumbnailLevel = Math.Max(FinestThumbnailLevel, (int)Math.Ceiling(Math.Log2(area / MaxThumbnailPixels) / 2));

        // Empty ground within the tiles makes the nodes seem farther apart than they are.
        var widest = Point.Millimetres(graph.Manifest.Summary.Settings.SafetyDistance ?? 10) / 3.0;
        spacing = Math.Max(Math.Min(Math.Sqrt(area / Math.Max(graph.Manifest.Summary.Nodes, 1)), widest), 20);
    }

    public static Relief Of(PagedGraph graph) => OfGraph.GetValue(graph, key => new(key));

    /// <summary>How many tiles of the usual size hold so many nodes, from one to <paramref name="most"/>.</summary>
    public int TilesHolding(double nodes, int most) =>
        (int)Math.Clamp(nodes * graph.Layout.Count / Math.Max(graph.Manifest.Summary.Nodes, 1), 1, most);

    /// <param name="level">A pixel's side is two to this power, in millimetres.</param>
    /// <param name="maxTiles">How many thumbnails may be painted. Tiles beyond that are sketched, or left plain.</param>
    /// <param name="rank">Tiles of low rank are painted first.</param>
    /// <param name="sketchFirst">
    /// For a caller that will ask again: no thumbnail is painted until the view is sketched, so all of it shows soon.
    /// </param>
    /// <returns>The pixels, and whether asking again would add nothing.</returns>
    public (Raster<Vector4> Colours, bool IsComplete) Render(
        Box area, int level, int maxTiles, Func<Square, double> rank, bool sketchFirst, CancellationToken cancellation)
    {
        var colours = new Raster<Vector4>(area, level);
        var tiles = graph.Layout.Overlapping(colours.Box).FindAll(tile => Surveyed(tile).Overlaps(colours.Box));
        var isClose = level < thumbnailLevel && tiles.Count <= Math.Max(maxTiles, TilesHolding(FewNodes, FewTiles));
        var isBare = sketchFirst && tiles.Exists(tile => (thumbnails[tile] ?? sketches[tile]) is null);
        var (paintsLeft, sketchesLeft, isComplete) = (isBare ? 0 : maxTiles, SketchesPerTile * maxTiles, true);
        foreach (var tile in tiles.OrderBy(tile => rank(graph.Layout[tile])))
        {
            cancellation.ThrowIfCancellationRequested();
            if (isClose)
            {
                colours.Add(Paint(tile, Surveyed(tile).Intersection(colours.Box), level));
            }
            else if (thumbnails[tile] is not null || paintsLeft-- > 0)
            {
                thumbnails[tile] ??= new(Paint(tile, Surveyed(tile), thumbnailLevel), LevelOf(tile));
                colours.Add(thumbnails[tile]![level]);
                sketches[tile] = null;
            }
            else
            {
                isComplete = false;
                if (sketches[tile] is null && sketchesLeft-- > 0)
                    sketches[tile] = new(Paint(Scenery.Sketch(graph, tile), Surveyed(tile), thumbnailLevel + 1), LevelOf(tile));
                colours.Add(sketches[tile]?[level] ?? Plain(tile), SketchOpacity);
            }
        }
        return (colours, isComplete);
    }

    private Box Surveyed(int tile) => graph.Layout[tile].Box.Intersection(graph.Manifest.Extent);

    private int LevelOf(int tile) => (int)graph.Layout[tile].Level;

    private Raster<Pixel> Plain(int tile) => new(graph.Layout[tile].Box, LevelOf(tile)) { [0, 0] = Pixel.Of(Palette.Ground) };

    private Raster<Pixel> Paint(int tile, Box area, int level)
    {
        var scenery = Scenery.Of(graph, tile, spacing, area, Math.Min(level, LevelOf(tile)), keep: level < thumbnailLevel);
        if (graph is SurfaceGraph surface && scenery is { Nodes: [], Rims: [] })
            scenery = scenery with { Rims = ShoreOf(surface, tile) };
        return Paint(scenery, area, level);
    }

    private Raster<Pixel> Paint(Scenery scenery, Box area, int level)
    {
        var (vehicle, survey) = (graph.Manifest.Summary.Settings.Vehicle, graph.Manifest.Extent);
        return TilePainter.Paint(scenery, vehicle, area, (int)Math.Min(level, scenery.Square.Level), survey);
    }

    /// <summary>A tile in the middle of a lake holds nothing, and borrows a hazard from the nearest rim.</summary>
    private static List<Hazard> ShoreOf(SurfaceGraph graph, int tile)
    {
        var own = graph.Layout[tile].Box;
        var near = graph.Layout.Overlapping(own.Grown(FarthestShore * graph.Layout[tile].Side));
        foreach (var other in near.OrderBy(other => graph.Layout[other].Box.SquaredDistanceTo(own)))
        {
            var corner = graph.Layout[other];
            if (Scenery.RimsOf(graph.Grounds[other], graph.Rules) is [_, ..] rim)
                return [rim.MinBy(hazard => own.SquaredDistanceTo(Box.At(corner.X + hazard.X, corner.Y + hazard.Y)))];
        }
        return [];
    }
}
