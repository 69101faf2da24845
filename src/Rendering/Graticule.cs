using System.Drawing;
using System.Globalization;
using System.Numerics;

namespace NavCluster.Rendering;

/// <summary>
/// Lines of round x and y in the survey's own coordinates, labelled at the map's edges. For a survey in degrees they are not
/// quite parallel, so each edge has ticks of its own.
/// </summary>
/// <param name="surveyAt">The survey's coordinates at a pixel of the canvas.</param>
internal sealed class Graticule(Rectangle area, Func<Vector2, (double X, double Y)> surveyAt)
{
    /// <summary>The least pixels between lines, which leaves room for the longest label.</summary>
    private const int MinSpacing = 92;

    private const float TextSize = 11, TickLength = 6;

    /// <summary>Where each labelled value of x meets the top and bottom edges.</summary>
    public IEnumerable<(string Label, Vector2 From, Vector2 To)> Columns =>
        Lines(pixel => surveyAt(pixel).X, Vector2.UnitX, area.Width, new(0, area.Height));

    /// <summary>Where each labelled value of y meets the left and right edges.</summary>
    public IEnumerable<(string Label, Vector2 From, Vector2 To)> Rows =>
        Lines(pixel => surveyAt(pixel).Y, Vector2.UnitY, area.Height, new(area.Width, 0));

    public void Draw(Canvas canvas)
    {
        var (low, high) = (new Vector2(area.Left, area.Top), new Vector2(area.Right, area.Bottom));
        canvas.Line([low, new(high.X, low.Y), high, new(low.X, high.Y), low], 1, Palette.Faint);
        foreach (var (label, top, bottom) in Columns)
        {
            DrawLine(canvas, top, bottom);
            if (bottom.X + Lettering.Set(label).Width * TextSize / 2 < canvas.Width)
                canvas.Text(label, bottom + new Vector2(0, TickLength + 5 + TextSize), TextSize, Palette.Ink, anchor: 0.5f);
        }
        foreach (var (label, left, right) in Rows)
        {
            DrawLine(canvas, left, right);
            canvas.Text(label, left + new Vector2(-TickLength - 4, TextSize / 2), TextSize, Palette.Ink, anchor: 1);
        }
    }

    private static void DrawLine(Canvas canvas, Vector2 from, Vector2 to)
    {
        var tick = Vector2.Normalize(to - from) * TickLength;
        canvas.Line([from, to], 1, 0.16f * Palette.Ink);
        canvas.Lines([[from - tick, from], [to, to + tick]], 1.2f, Palette.Ink);
    }

    /// <param name="along">The direction of the two edges, which are <paramref name="length"/> pixels long.</param>
    /// <param name="across">From the edge through the top left corner to the opposite one.</param>
    private IEnumerable<(string, Vector2, Vector2)> Lines(
        Func<Vector2, double> valueAt, Vector2 along, int length, Vector2 across)
    {
        var corner = new Vector2(area.Left, area.Top);
        var step = Scales.RoundStep(MinSpacing * Math.Abs(valueAt(corner + along) - valueAt(corner)));
        var format = $"F{Math.Max(0, (int)Math.Ceiling(-Math.Log10(step) - 1e-9))}";

        IEnumerable<(double Value, Vector2 At)> Crossings(Vector2 start) =>
            from pixel in Enumerable.Range(0, length)
            let at = start + pixel * along
            let steps = (Here: valueAt(at) / step, Next: valueAt(at + along) / step)
            where Math.Abs(Math.Floor(steps.Next) - Math.Floor(steps.Here)) == 1
            let whole = Math.Floor(Math.Max(steps.Here, steps.Next))
            select ((long)whole * step, at + along * (float)((whole - steps.Here) / (steps.Next - steps.Here)));

        return from near in Crossings(corner)
               join far in Crossings(corner + across) on near.Value equals far.Value
               select (near.Value.ToString(format, CultureInfo.InvariantCulture), near.At, far.At);
    }
}
