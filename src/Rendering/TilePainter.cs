using System.Numerics;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

/// <summary>
/// Paints part of one tile as seen from above: holes, then the ground and its hazards, then bridges and theirs.
/// </summary>
internal sealed class TilePainter
{
    /// <summary>How much the wide, blurred field counts beside the sharp one. It shows only where nodes are sparse.</summary>
    private const float BlurShare = 0.02f;

    /// <summary>A hazard that is a mere point is drawn with this radius in millimetres.</summary>
    private const int SmallestHazard = 220;

    private readonly Scenery scenery;
    private readonly Shading shading;
    private readonly Raster<Vector4> colours;

    /// <param name="area">From the tile's corner.</param>
    private TilePainter(Scenery scenery, Vehicle vehicle, Box area, int level)
    {
        (this.scenery, colours) = (scenery, new(area, level));
        shading = new(vehicle, colours.Side / Point.PerMetre);
    }

    /// <param name="area">Within the tile.</param>
    /// <param name="level">Of a pixel; no higher than the tile's own.</param>
    /// <param name="survey">Nothing is drawn outside it.</param>
    public static Raster<Pixel> Paint(Scenery scenery, Vehicle vehicle, Box area, int level, Box survey)
    {
        var painter = new TilePainter(scenery, vehicle, scenery.FromCorner(area), level);
        painter.PaintGround(new(() => new(scenery, scenery.FromCorner(survey.Intersection(scenery.Square.Box)))));
        painter.PaintHazards(onDeck: false);
        painter.PaintHazards(onDeck: true);
        painter.PaintDecks();

        var pixels = new Raster<Pixel>(area, level);
        var shown = survey.Grown(pixels.Side / 2);
        for (var row = 0; row < pixels.Rows; row++)
        {
            for (var column = 0; column < pixels.Columns; column++)
            {
                if (pixels.CentreOf(column, row) is var centre && shown.Contains(centre.X, centre.Y))
                    pixels[column, row] = Pixel.Of(painter.colours[column, row]);
            }
        }
        return pixels;
    }

    private void PaintGround(Lazy<Holes> holes)
    {
        var nodes = scenery.Nodes.Where(node => !node.IsDeck);
        var sharp = new GroundField(nodes, colours.Box, colours.Level, 2 * scenery.Spacing);
        var blurLevel = Math.Max(colours.Level, (int)Math.Log2(scenery.Reach / 2));
        var blurred = colours.Side >= scenery.Reach
            ? sharp
            : new(nodes, colours.Box.Grown(1L << blurLevel), blurLevel, scenery.Reach);
        for (var row = 0; row < colours.Rows; row++)
        {
            for (var column = 0; column < colours.Columns; column++)
            {
                var ((x, y), (sum, weight)) = (colours.CentreOf(column, row), sharp[column, row]);
                if (weight < 0.5f)
                {
                    var (blur, share) = (blurred.At(x, y), BlurShare * (1 - 2 * weight));
                    (sum, weight) = (sum + share * blur.Sum, weight + share * blur.Weight);
                }
                colours[column, row] = weight > 0.1f * BlurShare ? shading.Colour(sum / weight) : holes.Value.ColourAt(x, y);
            }
        }
    }

    private void PaintDecks()
    {
        if (scenery.Nodes.FindAll(node => node.IsDeck) is not [_, ..] nodes)
            return;
        var decks = new GroundField(nodes, colours.Box, colours.Level, 1.6 * scenery.Spacing);
        for (var row = 0; row < colours.Rows; row++)
        {
            for (var column = 0; column < colours.Columns; column++)
            {
                if (decks[column, row] is (var sum, > 0 and var weight))
                    colours[column, row] = (Math.Min(1, 4 * weight) * shading.Colour(sum / weight)).Over(colours[column, row]);
            }
        }

        // What stands on a deck must show above it.
        PaintDiscs(scenery.Hazards.Where(hazard => hazard.Storey.IsDeck && hazard.Radius < scenery.Spacing));
    }

    private void PaintHazards(bool onDeck)
    {
        foreach (var cover in Enum.GetValues<Cover>())
            PaintDiscs(scenery.Hazards.Where(hazard => Covers.Of(hazard) == cover && hazard.Storey.IsDeck == onDeck));
    }

    private void PaintDiscs(IEnumerable<Hazard> hazards)
    {
        foreach (var hazard in hazards)
        {
            var place = colours.Locate(hazard.X, hazard.Y);
            var radius = (float)Math.Max(hazard.Radius, SmallestHazard) / colours.Side;
            var (left, bottom, right, top) = colours.Around(place, radius + 0.5f);

            // A disc smaller than a pixel only tints it.
            var (colour, most) = (Palette.Of(Covers.Of(hazard)), Math.Min(1, 4 * radius * radius));
            for (var row = bottom; row <= top; row++)
            {
                for (var column = left; column <= right; column++)
                {
                    var cover = Math.Min(radius + 0.5f - Vector2.Distance(new(column, row), place), most);
                    if (cover > 0)
                        colours[column, row] = Vector4.Lerp(colours[column, row], colour, cover);
                }
            }
        }
    }
}
