using System.Drawing;
using System.Numerics;
using NavCluster.Terrain;

namespace NavCluster.Rendering;

/// <summary>One quantity against the distance along a route.</summary>
internal sealed class ProfileChart(Canvas canvas, Rectangle area, IReadOnlyList<ProfileSample> samples, double low, double high)
{
    private const float TextSize = 11;

    private readonly double length = Math.Max(samples.Max(sample => sample.DistanceMetres), 0.1);

    public static void DrawHeight(Canvas canvas, Rectangle area, IReadOnlyList<ProfileSample> samples)
    {
        var (low, high) = (samples.Min(sample => sample.HeightMetres), samples.Max(sample => sample.HeightMetres));
        var room = Math.Max(0.1 * (high - low), 0.5);
        var chart = new ProfileChart(canvas, area, samples, low - room, high + room);
        chart.Axes("Height", " m");
        chart.Shade(sample => sample.HeightMetres, 0.12f * Palette.Route);
        chart.Plot(sample => sample.HeightMetres, 2.5f, Palette.Route);
    }

    public static void DrawTilts(Canvas canvas, Rectangle area, IReadOnlyList<ProfileSample> samples, Vehicle vehicle)
    {
        var worst = Math.Min(90, samples.Max(sample => Math.Max(sample.ForwardTilt, sample.LateralTilt)));
        var highest = Math.Max(worst, Math.Max(vehicle.MaxForwardTilt, vehicle.MaxLateralTilt));
        var chart = new ProfileChart(canvas, area, samples, 0, 1.12 * highest + 1);
        chart.Axes("Tilt", "°");
        var end = chart.Tilt("Lateral", sample => sample.LateralTilt, vehicle.MaxLateralTilt, Palette.Lateral, area.Right);
        chart.Tilt("Forward", sample => sample.ForwardTilt, vehicle.MaxForwardTilt, Palette.Forward, end - 28);
    }

    /// <returns>Where its label, which ends at <paramref name="labelEnd"/>, begins.</returns>
    private float Tilt(string name, Func<ProfileSample, double> value, double limit, Vector4 colour, float labelEnd)
    {
        var y = At(0, limit).Y;
        var dashes = Enumerable.Range(0, area.Width / 12).Select(dash => area.Left + 12 * dash);
        canvas.Lines(dashes.Select(x => new Vector2[] { new(x, y), new(x + 6, y) }), 1.2f, colour);
        Plot(value, 1.6f, colour);
        var label = $"{name}, limit {Scales.Number(limit)}°";
        return labelEnd - canvas.Text(label, new(labelEnd, area.Top - 14), 12, colour, anchor: 1);
    }

    private void Axes(string title, string unit)
    {
        canvas.Text(title, new(area.Left, area.Top - 14), 14, Palette.Ink);
        foreach (var tick in Scales.Ticks(low, high, 5))
        {
            var y = (int)At(0, tick).Y;
            canvas.Fill(new(area.Left, y, area.Width, 1), Palette.Rule);
            canvas.Text(Scales.Number(tick) + unit, new(area.Left - 9, y + TextSize / 2), TextSize, Palette.Faint, anchor: 1);
        }
        canvas.Fill(new(area.Left, area.Bottom, area.Width, 1), Palette.Faint);
        foreach (var tick in Scales.Ticks(0, length, 8))
        {
            var x = (int)At(tick, low).X;
            canvas.Fill(new(x, area.Bottom, 1, 5), Palette.Faint);
            canvas.Text(Scales.Length(tick), new(x, area.Bottom + 23), TextSize, Palette.Faint, anchor: 0.5f);
        }
    }

    private void Plot(Func<ProfileSample, double> value, float thickness, Vector4 colour) =>
        canvas.Line(Curve(value), thickness, colour);

    private void Shade(Func<ProfileSample, double> value, Vector4 colour)
    {
        var (curve, x) = (Curve(value), area.Left);
        foreach (var (from, to) in curve.Zip(curve.Skip(1)))
        {
            for (; x < to.X; x++)
            {
                var y = (int)float.Lerp(from.Y, to.Y, Math.Clamp((x - from.X) / (to.X - from.X + 1e-6f), 0, 1));
                canvas.Fill(new(x, y, 1, area.Bottom - y), colour);
            }
        }
    }

    private Vector2[] Curve(Func<ProfileSample, double> value) =>
        [.. samples.Select(sample => At(sample.DistanceMetres, value(sample)))];

    private Vector2 At(double distance, double value) => new(
        (float)(area.Left + area.Width * distance / length),
        (float)(area.Bottom - area.Height * Math.Clamp((value - low) / (high - low), 0, 1)));
}
