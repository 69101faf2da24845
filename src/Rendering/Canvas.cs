using System.Drawing;
using System.Numerics;

namespace NavCluster.Rendering;

/// <summary>An opaque picture to draw on with smooth edges. Y runs down.</summary>
internal sealed class Canvas
{
    /// <summary>
    /// A line is drawn in pieces of this many pixels, so that a long diagonal does not visit its whole bounding box.
    /// </summary>
    private const float Piece = 12;

    private readonly int width, height;
    private readonly Pixel[] pixels;

    /// <summary>How much of each pixel the current stroke covers. Blending once keeps its joints from showing.</summary>
    private readonly Dictionary<int, float> cover = [];

    public Canvas(int width, int height)
    {
        (this.width, this.height, pixels) = (width, height, new Pixel[width * height]);
        Array.Fill(pixels, Pixel.Of(Palette.Paper));
    }

    public int Width => width;

    public void Fill(Rectangle area, Vector4 colour) => Fill(area, (_, _) => colour);

    public void Fill(Rectangle area, Func<int, int, Vector4> colourAt)
    {
        area.Intersect(new(0, 0, width, height));
        for (var y = area.Top; y < area.Bottom; y++)
        {
            for (var x = area.Left; x < area.Right; x++)
                Blend(y * width + x, colourAt(x, y));
        }
    }

    public void Disc(Vector2 centre, float radius, Vector4 colour) => Line([centre, centre], 2 * radius, colour);

    public void Line(Vector2[] points, float thickness, Vector4 colour) => Lines([points], thickness, colour);

    public void Lines(IEnumerable<Vector2[]> lines, float thickness, Vector4 colour)
    {
        foreach (var (from, to) in lines.SelectMany(line => line.Zip(line.Skip(1))))
        {
            var pieces = MathF.Floor(Vector2.Distance(from, to) / Piece) + 1;
            for (var piece = 0; piece < pieces; piece++)
                Cover(Vector2.Lerp(from, to, piece / pieces), Vector2.Lerp(from, to, (piece + 1) / pieces), thickness / 2);
        }
        foreach (var (index, share) in cover)
            Blend(index, share * colour);
        cover.Clear();
    }

    /// <param name="at">On the baseline.</param>
    /// <param name="size">The height of a capital.</param>
    /// <param name="anchor">Where along the text <paramref name="at"/> lies: 0 at its start, 1 at its end.</param>
    /// <returns>The text's width.</returns>
    public float Text(string text, Vector2 at, float size, Vector4 colour, float anchor = 0)
    {
        var (strokes, length) = Lettering.Set(text);
        var start = at with { X = at.X - anchor * length * size };
        Lines(strokes.Select(stroke => Array.ConvertAll(stroke, point => start + point * size)), 0.135f * size, colour);
        return length * size;
    }

    public byte[] ToPng() => Png.Encode(width, height, (x, y) => pixels[y * width + x].ToColour());

    private void Blend(int index, Vector4 colour) => pixels[index] = Pixel.Of(colour.Over(pixels[index].ToColour()));

    private void Cover(Vector2 from, Vector2 to, float radius)
    {
        var (margin, along) = (new Vector2(radius + 1), to - from);
        var low = Vector2.Max(Vector2.Min(from, to) - margin, Vector2.Zero);
        var high = Vector2.Min(Vector2.Max(from, to) + margin, new(width - 1, height - 1));
        for (var y = (int)low.Y; y <= high.Y; y++)
        {
            for (var x = (int)low.X; x <= high.X; x++)
            {
                var offset = new Vector2(x + 0.5f, y + 0.5f) - from;
                var nearest = along * Math.Clamp(Vector2.Dot(offset, along) / (along.LengthSquared() + 1e-9f), 0, 1);
                var share = Math.Min(radius + 0.5f - Vector2.Distance(offset, nearest), 1);
                if (share > cover.GetValueOrDefault(y * width + x))
                    cover[y * width + x] = share;
            }
        }
    }
}
