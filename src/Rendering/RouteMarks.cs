using System.Numerics;
using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

internal sealed record Mark(Point At, Symbol Symbol, Vector4 Colour, string? Label = null);

/// <summary>The places of an answer that its picture points out.</summary>
internal sealed class RouteMarks
{
    /// <summary>A stop may be asked for this many millimetres outside the survey: the widest snap.</summary>
    private const long FarthestStop = 500_000;

    /// <summary>A shorter move is to the nearest node of open ground, and not worth words.</summary>
    private const double NotableMoveMetres = 1;

    /// <param name="corners">Of the route, or of its partial route.</param>
    /// <param name="goal">Stands in for the places asked for, where the answer lacks them.</param>
    /// <exception cref="BadInputException">A place is not on this graph's survey.</exception>
    public RouteMarks(RoutePlanner planner, RouteAnswer route, Point[] corners, Place? goal)
    {
        Point Locate(double x, double y) => RouteProfile.Locate(planner, new(x, y), FarthestStop);
        Limits.RequireQuantity("The number of places asked for", route.Asked?.Count, 0, RouteRequest.MaxStops + 2);
        Point[] asked = [.. (route.Asked ?? []).OfType<AskedPlace>().Select(place => Locate(place.X, place.Y))];
        var isFound = route.Status == RouteStatus.Found;

        if (asked.Length > 0)
            AddStops(asked, (route.Partial ?? route).Snapped ?? [], corners);
        else
            AddEnds(corners, isFound, isFound || goal is null ? null : Locate(goal.X, goal.Y));

        if (route.Blocked is { At: [var x, var y, ..] } blocked)
            Marks.Add(new(Locate(x, y), Symbol.Cross, Palette.Alarm, $"Blocked: {Words(blocked.Reason)}"));
        else if (!isFound && corners is [.., var end])
            Marks.Add(new(end, Symbol.Dot, Palette.Alarm, "Nearest reachable place"));

        if (route.Nearest is { } nearest)
        {
            var at = Locate(nearest.X, nearest.Y);
            Marks.Add(new(at, Symbol.Dot, Palette.Route, "Nearest drivable place"));
            if (asked.Length > 0)
                Links.Add((AtDistance(asked, at, nearest.AwayMetres), at, Palette.Route));
        }
    }

    public List<Mark> Marks { get; } = [];

    /// <summary>Each joins a place that was asked for to the place that serves it, or that comes nearest.</summary>
    public List<(Point From, Point To, Vector4 Colour)> Links { get; } = [];

    /// <summary>An answer tells how far apart two places are, but not always which they are.</summary>
    private static Point AtDistance(Point[] candidates, Point from, double metres) =>
        candidates.MinBy(place => Math.Abs(Metres(from, place) - metres));

    private static double Metres(Point from, Point to) => double.Hypot(to.X - from.X, to.Y - from.Y) / Point.PerMetre;

    private static string Words(Cause cause) => cause switch
    {
        Cause.Tilt => "too steep",
        Cause.Step => "a step",
        Cause.Water => "water",
        Cause.NoData => "unseen ground",
        Cause.KeepOut => "a keep-out zone",
        _ => "an obstacle",
    };

    /// <param name="served">The first stops, as far as the route goes.</param>
    private void AddStops(Point[] asked, IReadOnlyList<SnappedPlace?> served, Point[] corners)
    {
        foreach (var (number, place) in asked.Index())
        {
            var colour = number == 0 ? Palette.Start : Palette.Ink;
            var label = number == 0 ? "Start" : number == asked.Length - 1 ? "Goal" : $"Via {number}";
            if (corners.Length > 0 && served.ElementAtOrDefault(number) is { } snapped)
            {
                var actual = AtDistance(corners, place, snapped.MovedMetres);
                Marks.Add(new(actual, Symbol.Dot, colour));
                Links.Add((place, actual, colour));
                if (Metres(place, actual) is var moved and >= NotableMoveMetres)
                    label += $", moved {Scales.Length(moved)}";
            }
            else if (corners.Length > 0 && number == served.Count)
            {
                Links.Add((place, corners[^1], Palette.Alarm));
            }
            Marks.Add(new(place, Symbol.Ring, colour, label));
        }
    }

    private void AddEnds(Point[] corners, bool isFound, Point? missedGoal)
    {
        if (corners is [var start, ..])
            Marks.Add(new(start, Symbol.Dot, Palette.Start, "Start"));
        if (isFound && corners is [.., var end])
            Marks.Add(new(end, Symbol.Dot, Palette.Ink, "Goal"));
        if (missedGoal is not { } goal)
            return;
        Marks.Add(new(goal, Symbol.Ring, Palette.Ink, "Goal"));
        Links.AddRange(corners.TakeLast(1).Select(last => (goal, last, Palette.Alarm)));
    }
}
