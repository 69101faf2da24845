using System.Drawing;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;
using Point = NavCluster.Terrain.Geometry.Point;

namespace NavCluster.Planning.Pictures;

/// <summary>A route over shaded relief, with its figures, a legend and its profile.</summary>
public static class RoutePicture
{
    private const int Width = 1600, Margin = 32, Heading = 84, LegendHeight = 56, ChartsHeight = 250, AxisWidth = 62;
    private const int MapWidth = Width - 2 * Margin, LowestMap = 560, TallestMap = 1040;

    /// <summary>The millimetres of ground that show about even the shortest route.</summary>
    private const long LeastSurroundings = 12_000;

    /// <summary>A PNG. With no route it shows the partial route and what blocks it, and with neither the whole survey.</summary>
    /// <exception cref="BadInputException">The route is not on this graph's survey.</exception>
    public static byte[] Render(RoutePlanner planner, RouteAnswer route, CancellationToken cancellation) =>
        Render(planner, route, null, cancellation);

    /// <param name="goal">In the survey's coordinates. It is marked if the route stops short of it.</param>
    public static byte[] Render(RoutePlanner planner, RouteAnswer route, Place? goal, CancellationToken cancellation)
    {
        var corners = RouteProfile.CornersOf(planner, route);
        Point[] blocked = route.Blocked?.At is [var x, var y, ..] ? [RouteProfile.Locate(planner, new(x, y))] : [];
        Point[] unreached = goal is not null && route.Status != RouteStatus.Found ? [RouteProfile.Locate(planner, goal)] : [];
        Point[] places = [.. corners, .. blocked];
        var profile = RouteProfile.Of(planner, route, cancellation);

        var shown = Framing([.. places, .. unreached], planner.Graph.Manifest.Extent);
        var aspect = (shown.MaxY - shown.MinY + 1.0) / (shown.MaxX - shown.MinX + 1);
        var mapHeight = (int)Math.Clamp(MapWidth * aspect, LowestMap, TallestMap);
        var canvas = new Canvas(Width, Heading + mapHeight + LegendHeight + (profile.Count > 0 ? ChartsHeight : 0));
        DrawHeading(canvas, route);

        var map = new MapPanel(canvas, new(Margin, Heading, MapWidth, mapHeight), shown);
        map.DrawRelief(Relief.Of(planner.Graph), corners, cancellation);
        map.DrawScaleAndNorth();
        map.DrawShortfall([.. corners.TakeLast(1), .. unreached]);
        map.DrawRoute(corners);

        // A label goes on the side of its mark that the route does not leave by.
        var inward = Math.Min(corners.Length / 20 + 1, corners.Length - 1);
        if (corners is [var start, ..])
            map.DrawMark(start, "Start", Palette.Start, below: map.IsBelow(start, corners[inward]));
        if (route.Status == RouteStatus.Found && corners is [.., var last])
        {
            map.DrawMark(last, "Goal", Palette.Ink, below: map.IsBelow(last, corners[^(inward + 1)]));
        }
        else if (places is [.., var end])
        {
            var other = unreached.FirstOrDefault(places[0]);
            if (unreached.Length > 0)
                map.DrawMark(other, "Goal", Palette.Ink, below: !map.IsBelow(end, other));
            map.DrawMark(end, Words(route.Blocked?.Reason), Palette.Alarm, below: map.IsBelow(end, other));
        }
        DrawLegend(canvas, Heading + mapHeight + 22);

        if (profile.Count > 0)
        {
            var (top, vehicle) = (Heading + mapHeight + LegendHeight + 46, planner.Graph.Manifest.Summary.Settings.Vehicle);
            var chart = new Rectangle(Margin + AxisWidth, top, MapWidth / 2 - AxisWidth - 12, 152);
            ProfileChart.DrawHeight(canvas, chart, profile);
            ProfileChart.DrawTilts(canvas, chart with { X = Width - Margin - chart.Width }, profile, vehicle);
        }
        return canvas.ToPng();
    }

    /// <summary>The places with their surroundings, but little that is beyond the survey.</summary>
    private static Box Framing(Point[] places, Box survey)
    {
        var box = places.Length == 0 ? survey : places.Aggregate(Box.Empty, (all, place) => all.Union(Box.At(place.X, place.Y)));
        var room = Math.Max(Math.Max(box.MaxX - box.MinX, box.MaxY - box.MinY) / 7, LeastSurroundings);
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
        var x = Margin;
        foreach (var (name, colour) in Palette.Legend)
        {
            canvas.Fill(new(x, top - 2, 26, 18), 0.5f * Palette.Faint);
            canvas.Fill(new(x + 1, top - 1, 24, 16), colour);
            x += 66 + (int)canvas.Text(name, new(x + 35, top + 13), 12, Palette.Ink);
        }
    }

    private static string Words(Cause? cause) => cause switch
    {
        null => "Nearest reachable place",
        Cause.Tilt => "Blocked: too steep",
        Cause.Step => "Blocked: a step",
        Cause.Water => "Blocked: water",
        Cause.NoData => "Blocked: no data",
        Cause.KeepOut => "Blocked: a keep-out zone",
        _ => "Blocked: an obstacle",
    };
}
