using System.Numerics;
using System.Runtime.CompilerServices;
using NavCluster.Planning.Paging;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Pictures;

/// <summary>
/// Shaded relief of any part of one graph, at any scale. Close views are painted from the tiles. Far views are put together from
/// a small thumbnail of each tile, which is painted once and kept. Safe for many threads.
/// </summary>
internal sealed class Relief
{
    /// <summary>Of all thumbnails together, at four bytes each.</summary>
    private const double MostThumbnailPixels = 8e6;

    private const int FinestThumbnailLevel = 9;

    /// <summary>So many sketches cost about as much as one tile.</summary>
    private const int SketchesPerTile = 16;

    /// <summary>A sketch has no hazards, so it is faded, and does not pass for drivable ground.</summary>
    private const float SketchOpacity = 0.4f;

    /// <summary>A close view may always paint this many. Past its budget, it enlarges thumbnails instead.</summary>
    private const int FewTiles = 64;

    /// <summary>How many tiles away the shore of a lake is looked for.</summary>
    private const int FarthestShore = 8;

    private static readonly ConditionalWeakTable<PagedGraph, Relief> OfGraph = [];

    private readonly PagedGraph graph;
    private readonly Raster<Pixel>?[] thumbnails, sketches;
    private readonly int thumbnailLevel;
    private readonly double spacing;

    private Relief(PagedGraph graph)
    {
        this.graph = graph;
        (thumbnails, sketches) = (new Raster<Pixel>?[graph.Layout.Count], new Raster<Pixel>?[graph.Layout.Count]);
        var area = Enumerable.Range(0, graph.Layout.Count).Sum(tile => Surveyed(tile).Area);
        thumbnailLevel = Math.Max(FinestThumbnailLevel, (int)Math.Ceiling(Math.Log2(area / MostThumbnailPixels) / 2));

        // Empty ground within the tiles makes the nodes seem farther apart than they are.
        var widest = Point.Millimetres(graph.Manifest.Summary.Settings.SafetyDistance ?? 10) / 3.0;
        spacing = Math.Max(Math.Min(Math.Sqrt(area / Math.Max(graph.Manifest.Summary.Nodes, 1)), widest), 20);
    }

    public static Relief Of(PagedGraph graph) => OfGraph.GetValue(graph, key => new(key));

    /// <param name="level">A pixel's side is two to this power, in millimetres.</param>
    /// <param name="mostTiles">How many thumbnails may be painted. Tiles beyond that are sketched, or left plain.</param>
    /// <param name="rank">Tiles of low rank are painted first.</param>
    /// <returns>The pixels, and whether asking again would add nothing.</returns>
    public (Raster<Vector4> Colours, bool IsComplete) Render(
        Box area, int level, int mostTiles, Func<Square, double> rank, CancellationToken cancellation)
    {
        var colours = new Raster<Vector4>(area, level);
        var tiles = graph.Layout.Overlapping(colours.Box).FindAll(tile => Surveyed(tile).Overlaps(colours.Box));
        var (paintsLeft, sketchesLeft, isComplete) = (mostTiles, SketchesPerTile * mostTiles, true);
        foreach (var tile in tiles.OrderBy(tile => rank(graph.Layout[tile])))
        {
            cancellation.ThrowIfCancellationRequested();
            if (level < thumbnailLevel && tiles.Count <= Math.Max(mostTiles, FewTiles))
            {
                Add(Paint(SceneryOf(tile), Surveyed(tile).Intersection(colours.Box), level), colours);
            }
            else if (thumbnails[tile] is not null || paintsLeft-- > 0)
            {
                Add(thumbnails[tile] ??= Paint(SceneryOf(tile), Surveyed(tile), thumbnailLevel), colours);
                sketches[tile] = null;
            }
            else
            {
                isComplete = false;
                if (sketches[tile] is null && sketchesLeft-- > 0)
                    sketches[tile] = Paint(Scenery.Sketch(graph, tile), Surveyed(tile), thumbnailLevel + 2);
                Add(sketches[tile] ?? Plain(tile), colours, SketchOpacity);
            }
        }
        return (colours, isComplete);
    }

    /// <summary>Each pixel of the part counts by the share of a cell that it covers.</summary>
    private static void Add(Raster<Pixel> part, Raster<Vector4> whole, float opacity = 1)
    {
        var (shared, level) = (part.Box.Intersection(whole.Box), Math.Min(part.Level, whole.Level));
        var share = MathF.ScaleB(opacity, 2 * (level - whole.Level));
        for (var y = shared.MinY; y <= shared.MaxY; y += 1L << level)
        {
            var (from, to) = ((int)((y - part.South) >> part.Level), (int)((y - whole.South) >> whole.Level));
            for (var x = shared.MinX; x <= shared.MaxX; x += 1L << level)
                whole[(int)((x - whole.West) >> whole.Level), to] +=
                    share * part[(int)((x - part.West) >> part.Level), from].ToColour();
        }
    }

    private Box Surveyed(int tile) => graph.Layout[tile].Box.Intersection(graph.Manifest.Extent);

    private Raster<Pixel> Paint(Scenery scenery, Box area, int level) => TilePainter.Paint(
        scenery, graph.Manifest.Summary.Settings.Vehicle, area, (int)Math.Min(level, scenery.Square.Level),
            graph.Manifest.Extent);

    private Raster<Pixel> Plain(int tile) =>
        new(graph.Layout[tile].Box, (int)graph.Layout[tile].Level) { [0, 0] = Pixel.Of(Palette.Ground) };

    /// <summary>
    /// A tile in the middle of a lake holds nothing at all, and borrows a fence from the nearest tile that has one.
    /// </summary>
    private Scenery SceneryOf(int tile)
    {
        var scenery = Scenery.Of(graph, tile, spacing);
        if (graph.Surface is null || scenery.Nodes.Length + scenery.Fences.Length > 0)
            return scenery;
        var own = scenery.Square.Box;
        var shore = graph.Layout.Overlapping(own.Grown(FarthestShore * scenery.Square.Side))
            .OrderBy(other => graph.Layout[other].Box.SquaredDistanceTo(own))
            .Select(other => Scenery.Of(graph, other, spacing))
            .FirstOrDefault(other => other.Fences.Length > 0);
        return shore is null ? scenery : scenery with
        {
            Fences = [shore.Fences.MinBy(at => own.SquaredDistanceTo(Box.At(shore.Square.X + at.X, shore.Square.Y + at.Y)))],
        };
    }
}
