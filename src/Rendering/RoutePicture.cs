using System.Drawing;
using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Geometry;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Rendering;

/// <summary>A route over shaded relief, with its stops, coordinates and figures, a legend and its profile.</summary>
public static class RoutePicture
{
    private const int Width = 1600, Margin = 32, Heading = 84, LegendHeight = 112, ChartsHeight = 250, AxisWidth = 62;
    private const int MapLeft = Margin + AxisWidth, MapWidth = Width - Margin - MapLeft, LowestMap = 560, TallestMap = 1040;

    /// <summary>The millimetres of ground that show about even the shortest route.</summary>
    private const long MinSurroundings = 12_000;

    /// <summary>A PNG. It frames the stops, the route so far and what blocks it, or else the whole survey.</summary>
    /// <exception cref="BadInputException">The route is not on this graph's survey.</exception>
    public static byte[] Render(RoutePlanner planner, RouteAnswer route, CancellationToken cancellation) =>
        Render(planner, route, null, cancellation);

    /// <param name="goal">In the survey's coordinates. It is marked if an answer without its stops falls short of it.</param>
    public static byte[] Render(RoutePlanner planner, RouteAnswer route, Place? goal, CancellationToken cancellation)
    {
        var corners = RouteProfile.CornersOf(planner, route);
        var marks = new RouteMarks(planner, route, corners, goal);
        var profile = RouteProfile.Of(planner, route, cancellation);

        var shown = Framing([.. corners, .. marks.Marks.Select(mark => mark.At)], planner.Graph.Manifest.Extent);
        var aspect = (shown.MaxY - shown.MinY + 1.0) / (shown.MaxX - shown.MinX + 1);
        var mapHeight = (int)Math.Clamp(MapWidth * aspect, LowestMap, TallestMap);
        var canvas = new Canvas(Width, Heading + mapHeight + LegendHeight + (profile.Count > 0 ? ChartsHeight : 0));
        DrawHeading(canvas, route);

        var map = new MapPanel(canvas, new(MapLeft, Heading, MapWidth, mapHeight), shown);
        map.DrawRelief(Relief.Of(planner.Graph), corners, cancellation);
        map.GraticuleOf(planner.Coordinates.Frame).Draw(canvas);
        map.DrawScaleAndNorth();
        map.DrawRoute(corners);
        map.DrawMarks(marks);
        DrawLegend(canvas, Heading + mapHeight + 44);
        DrawKey(canvas, Heading + mapHeight + 86, marks, planner.Graph.Manifest.Georeference.Reference);

        if (profile.Count > 0)
        {
            var (top, vehicle) = (Heading + mapHeight + LegendHeight + 46, planner.Graph.Manifest.Summary.Settings.Vehicle);
            var chart = new Rectangle(MapLeft, top, Width / 2 - MapLeft - 12, 152);
            ProfileChart.DrawHeight(canvas, chart, profile);
            ProfileChart.DrawTilts(canvas, chart with { X = Width - Margin - chart.Width }, profile, vehicle);
        }
        return canvas.ToPng();
    }

    /// <summary>The places with their surroundings, but little that is beyond the survey.</summary>
    private static Box Framing(Point[] places, Box survey)
    {
        var box = places.Length == 0 ? survey : places.Aggregate(Box.Empty, (all, place) => all.Union(Box.At(place.X, place.Y)));
        var room = Math.Max(Math.Max(box.MaxX - box.MinX, box.MaxY - box.MinY) / 7, MinSurroundings);
        return box.Grown(room).Intersection(survey).Union(box.Grown(room / 6));
    }

    private static void DrawHeading(Canvas canvas, RouteAnswer route)
    {
        var (isFound, driven) = (route.Status == RouteStatus.Found, route.Partial ?? route);
        var title = isFound ? "Route" : route.Status == RouteStatus.CannotSnap ? "No drivable ground near a stop" : "No route";
        canvas.Text(title, new(Margin, 56), 24, isFound ? Palette.Ink : Palette.Alarm);

        static string Angle(double degrees) => $"{Scales.Number(degrees)}°";
        (string Name, double? Value, Func<double, string> Write)[] figures =
        [
            (isFound ? "Length" : "Length so far", driven.LengthMetres, Scales.Length),
            ("Climb", driven.ClimbMetres, Scales.Length),
            ("Forward tilt", driven.MaxForwardTilt, Angle),
            ("Lateral tilt", driven.MaxLateralTilt, Angle),
            ("Clearance", driven.MinClearanceMetres, metres => $"{Scales.Number(metres)} m"),
        ];
        var x = Width - Margin;
        foreach (var (name, value, write) in figures.Where(figure => Math.Abs(figure.Value ?? double.NaN) < 1e9).Reverse())
        {
            canvas.Text(name, new(x, 33), 11, Palette.Faint, anchor: 1);
            canvas.Text(write(value!.Value), new(x, 62), 18, Palette.Ink, anchor: 1);
            x -= 160;
        }
    }

    private static void DrawLegend(Canvas canvas, int top)
    {
        var x = MapLeft;
        foreach (var (name, colour) in Palette.Legend)
        {
            canvas.Fill(new(x, top - 2, 26, 18), 0.5f * Palette.Faint);
            canvas.Fill(new(x + 1, top - 1, 24, 16), colour);
            x += 66 + (int)canvas.Text(name, new(x + 35, top + 13), 12, Palette.Ink);
        }
    }

    /// <summary>What the symbols on this map mean, and what its edges count in.</summary>
    private static void DrawKey(Canvas canvas, int middle, RouteMarks marks, SpatialReference reference)
    {
        var x = MapLeft;
        foreach (var symbol in marks.Marks.Select(mark => mark.Symbol).Distinct().Order())
        {
            var name = symbol switch
            {
                Symbol.Ring => "Stop as asked for",
                Symbol.Dot => "Where the vehicle can stand",
                _ => "Blockage",
            };
            symbol.Draw(canvas, new(x + 13, middle), symbol == Symbol.Cross ? Palette.Alarm : Palette.Ink);
            x += 66 + (int)canvas.Text(name, new(x + 35, middle + 6), 12, Palette.Ink);
        }
        var units = reference.HorizontalUnit switch
        {
            _ when reference.HorizontalFactor is not null => "the units of the survey",
            Unit.Degree => "degrees",
            Unit.Foot => "feet",
            Unit.UsSurveyFoot => "US survey feet",
            _ => "metres",
        };
        var caption = $"Coordinates in {units}: x along the bottom, y up the side";
        canvas.Text(caption, new(Width - Margin, middle + 6), 12, Palette.Faint, anchor: 1);
    }
}
