using System.Drawing;
using System.Numerics;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Geometry;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Rendering;

/// <summary>The map within a picture, with north up.</summary>
internal sealed class MapPanel
{
    /// <summary>These bound a picture's time. Tiles farther from the route are only sketched.</summary>
    private const int MaxTiles = 400, MaxNodes = 120_000_000;

    private const float LabelSize = 13, LabelHeight = 27, MarkRadius = 15;

    private readonly Canvas canvas;
    private readonly Rectangle area;
    private readonly Clutter clutter;
    private readonly double west, north, millimetresPerPixel;

    /// <param name="shown">Fitted into the area, and centred.</param>
    public MapPanel(Canvas canvas, Rectangle area, Box shown)
    {
        (this.canvas, this.area, clutter) = (canvas, area, new(area));
        millimetresPerPixel =
            Math.Max((shown.MaxX - shown.MinX + 1.0) / area.Width, (shown.MaxY - shown.MinY + 1.0) / area.Height);
        west = (shown.MinX + shown.MaxX - area.Width * millimetresPerPixel) / 2;
        north = (shown.MinY + shown.MaxY + area.Height * millimetresPerPixel) / 2;
    }

    public Graticule GraticuleOf(SurveyFrame frame) => new(area, pixel =>
    {
        var (x, y, _) = frame.ToSurvey(
            (west + (pixel.X - area.Left) * millimetresPerPixel) / Point.PerMetre,
            (north - (pixel.Y - area.Top) * millimetresPerPixel) / Point.PerMetre, 0);
        return (x, y);
    });

    public void DrawRelief(Relief relief, Point[] route, CancellationToken cancellation)
    {
        var (east, south) = (west + area.Width * millimetresPerPixel, north - area.Height * millimetresPerPixel);
        var seen = new Box((long)west, (long)south, (long)east, (long)north);
        Box[] marks = [.. route.Chunk(route.Length / 300 + 1).Select(chunk => Box.At(chunk[0].X, chunk[0].Y))];
        double Remoteness(Square tile) => marks.Select(tile.Box.SquaredDistanceTo).DefaultIfEmpty().Min();

        var level = Math.Max(0, (int)Math.Round(Math.Log2(millimetresPerPixel)));
        var maxTiles = relief.TilesHolding(MaxNodes, MaxTiles);
        var (colours, _) = relief.Render(seen, level, maxTiles, Remoteness, sketchFirst: false, cancellation);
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
        clutter.AddLine(line);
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

    public void DrawMarks(RouteMarks route)
    {
        foreach (var (from, to, colour) in route.Links)
            DrawDots(At(from), At(to), colour);
        foreach (var mark in route.Marks.OrderBy(mark => mark.Symbol))
        {
            mark.Symbol.Draw(canvas, At(mark.At), mark.Colour);
            clutter.AddMark(At(mark.At), new(MarkRadius));
        }
        foreach (var mark in route.Marks)
        {
            if (mark.Label is { } label)
                DrawLabel(At(mark.At), label, mark.Colour);
        }
    }

    public void DrawScaleAndNorth()
    {
        var metres = Scales.RoundStep(90 * millimetresPerPixel / Point.PerMetre);
        var (left, y, bar) = (area.Left + 30, area.Bottom - 26, (float)(metres * Point.PerMetre / millimetresPerPixel));
        var label = Scales.Length(metres);
        canvas.Line([new(left, y - 3), new(left + bar + 12 + 12 * Lettering.Set(label).Width, y - 3)], 30, 0.9f * Palette.Paper);
        canvas.Line([new(left, y - 8), new(left, y), new(left + bar, y), new(left + bar, y - 8)], 2, Palette.Ink);
        canvas.Text(label, new(left + bar + 10, y + 3), 12, Palette.Ink);
        clutter.AddMark(new(left + bar / 2 + 30, y - 3), new(bar / 2 + 45, 15));

        var rose = new Vector2(area.Right - 40, area.Top + 40);
        clutter.AddMark(rose, new(24));
        canvas.Disc(rose, 24, 0.9f * Palette.Paper);
        canvas.Line([rose + new Vector2(-6, -7), rose + new Vector2(0, -15), rose + new Vector2(6, -7)], 2, Palette.Ink);
        canvas.Text("N", rose + new Vector2(0, 12), 13, Palette.Ink, anchor: 0.5f);
    }

    /// <summary>Dots cannot be taken for a route. They start outside the ring.</summary>
    private void DrawDots(Vector2 from, Vector2 to, Vector4 colour)
    {
        clutter.AddLine([from, to]);
        var length = Vector2.Distance(from, to);
        for (var along = MarkRadius + 4; along < length; along += 9)
        {
            canvas.Disc(Vector2.Lerp(from, to, along / length), 3.2f, Palette.Paper);
            canvas.Disc(Vector2.Lerp(from, to, along / length), 2, colour);
        }
    }

    private void DrawLabel(Vector2 mark, string label, Vector4 colour)
    {
        var half = new Vector2(Lettering.Set(label).Width * LabelSize / 2, 0);
        var centre = clutter.PlaceLabel(mark, half + new Vector2(LabelHeight / 2), MarkRadius + 5);
        canvas.Line([centre - half, centre + half], LabelHeight + 3, Palette.Paper);
        canvas.Line([centre - half, centre + half], LabelHeight, colour);
        canvas.Text(label, centre with { Y = centre.Y + LabelSize / 2 }, LabelSize, Palette.Paper, anchor: 0.5f);
    }

    private Vector2 At(Point place) => new(
        (float)(area.Left + (place.X - west) / millimetresPerPixel), (float)(area.Top + (north - place.Y) / millimetresPerPixel));
}
