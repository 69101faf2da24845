using System.Drawing;
using System.Numerics;
using NavCluster.Terrain.Geometry;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Planning.Pictures;

/// <summary>The map within a picture, with north up.</summary>
internal sealed class MapPanel
{
    /// <summary>These bound a picture's time. Tiles farther from the route are only sketched.</summary>
    private const int MostTiles = 400, MostNodes = 120_000_000;

    private const float LabelSize = 13;

    private readonly Canvas canvas;
    private readonly Rectangle area;
    private readonly double west, north, millimetresPerPixel;

    /// <param name="shown">Fitted into the area, and centred.</param>
    public MapPanel(Canvas canvas, Rectangle area, Box shown)
    {
        (this.canvas, this.area) = (canvas, area);
        millimetresPerPixel =
            Math.Max((shown.MaxX - shown.MinX + 1.0) / area.Width, (shown.MaxY - shown.MinY + 1.0) / area.Height);
        west = (shown.MinX + shown.MaxX - area.Width * millimetresPerPixel) / 2;
        north = (shown.MinY + shown.MaxY + area.Height * millimetresPerPixel) / 2;
    }

    public void DrawRelief(Relief relief, Point[] route, CancellationToken cancellation)
    {
        var (east, south) = (west + area.Width * millimetresPerPixel, north - area.Height * millimetresPerPixel);
        var seen = new Box((long)west, (long)south, (long)east, (long)north);
        Box[] marks = [.. route.Chunk(route.Length / 300 + 1).Select(chunk => Box.At(chunk[0].X, chunk[0].Y))];
        double Remoteness(Square tile) => marks.Select(tile.Box.SquaredDistanceTo).DefaultIfEmpty().Min();

        var level = Math.Max(0, (int)Math.Round(Math.Log2(millimetresPerPixel)));
        var mostTiles = relief.TilesHolding(MostNodes, MostTiles);
        var (colours, _) = relief.Render(seen, level, mostTiles, Remoteness, sketchFirst: false, cancellation);
        canvas.Fill(area, (column, row) =>
        {
            var x = west + (column - area.Left + 0.5) * millimetresPerPixel;
            var y = north - (row - area.Top + 0.5) * millimetresPerPixel;
            return colours.Sample(x, y, static colour => colour).Over(Palette.Beyond);
        });
    }

    public void DrawRoute(Point[] corners)
    {
        var line = Array.ConvertAll(corners, At);
        canvas.Line(line, 9, Palette.Paper);
        canvas.Line(line, 5, Palette.Route);
        if (corners.Length > 80)
            return;
        foreach (var corner in line)
        {
            canvas.Disc(corner, 4.5f, Palette.Route);
            canvas.Disc(corner, 2.2f, Palette.Paper);
        }
    }

    /// <summary>Dots, which cannot be taken for a route.</summary>
    public void DrawShortfall(Point[] ends)
    {
        if (Array.ConvertAll(ends, At) is not [var from, var to])
            return;
        var length = Vector2.Distance(from, to);
        for (var along = 0f; along < length; along += 9)
            canvas.Disc(Vector2.Lerp(from, to, along / length), 1.8f, Palette.Alarm);
    }

    /// <param name="below">Which side of the mark its label goes.</param>
    public void DrawMark(Point place, string label, Vector4 colour, bool below = false)
    {
        var (at, half) = (At(place), Lettering.Set(label).Width * LabelSize / 2);
        canvas.Disc(at, 12, Palette.Paper);
        canvas.Disc(at, 9, colour);
        canvas.Disc(at, 3.5f, Palette.Paper);

        var centre = new Vector2(
            Math.Clamp(at.X, area.Left + half + 18, area.Right - half - 18),
            Math.Clamp(at.Y + (below ? 31 : -31), area.Top + 16, area.Bottom - 16));
        canvas.Line([centre with { X = centre.X - half }, centre with { X = centre.X + half }], 27, colour);
        canvas.Text(label, centre with { Y = centre.Y + LabelSize / 2 }, LabelSize, Palette.Paper, anchor: 0.5f);
    }

    /// <summary>Whether one place is drawn lower than another.</summary>
    public bool IsBelow(Point one, Point other) => At(one).Y > At(other).Y;

    public void DrawScaleAndNorth()
    {
        var metres = Scales.RoundStep(90 * millimetresPerPixel / Point.PerMetre);
        var (left, y, bar) = (area.Left + 30, area.Bottom - 26, (float)(metres * Point.PerMetre / millimetresPerPixel));
        var label = Scales.Length(metres);
        canvas.Line([new(left, y - 3), new(left + bar + 12 + 12 * Lettering.Set(label).Width, y - 3)], 30, 0.9f * Palette.Paper);
        canvas.Line([new(left, y - 8), new(left, y), new(left + bar, y), new(left + bar, y - 8)], 2, Palette.Ink);
        canvas.Text(label, new(left + bar + 10, y + 3), 12, Palette.Ink);

        var rose = new Vector2(area.Right - 40, area.Top + 40);
        canvas.Disc(rose, 24, 0.9f * Palette.Paper);
        canvas.Line([rose + new Vector2(-6, -7), rose + new Vector2(0, -15), rose + new Vector2(6, -7)], 2, Palette.Ink);
        canvas.Text("N", rose + new Vector2(0, 12), 13, Palette.Ink, anchor: 0.5f);
    }

    private Vector2 At(Point place) => new(
        (float)(area.Left + (place.X - west) / millimetresPerPixel), (float)(area.Top + (north - place.Y) / millimetresPerPixel));
}
