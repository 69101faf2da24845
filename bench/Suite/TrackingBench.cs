using System.Diagnostics;
using System.Text.Json;
using NavCluster.Planning;
using NavCluster.Planning.Tracking;

namespace NavCluster.Bench;

/// <summary>
/// Chases a wandering target past zones that come and go, and plans each situation anew as well. Times are from the update to
/// the checked route. The survey's coordinates must be metres.
/// </summary>
public static class TrackingBench
{
    private const int WarmUp = 40, Updates = 240;
    private const double Stride = 2, ZoneRadius = 4;

    public static void Run(RoutePlanner planner, Place from, Place to, TextWriter output)
    {
        var (tracker, random) = (new Tracker(planner, new(from) { To = to }), new Random(1));
        var (request, route) = (new RouteRequest(from, to), tracker.Route(default));
        if (route.Status != RouteStatus.Found)
            throw new InvalidOperationException($"The benchmark needs a route: {route.Message}");
        output.WriteLine($"Tracking a route of {route.LengthMetres:F0} m through {Updates} updates, with steps of {Stride} m");

        List<Sample> samples = [];
        var heading = random.NextDouble() * Math.Tau;
        for (var number = 0; number < WarmUp + Updates; number++)
        {
            heading += random.NextDouble() - 0.5;
            var (kind, update, next) = number % 20 == 9 ? Block(request, route, random)
                : number % 20 == 19 ? ("zone cleared", new() { Clear = "works" }, request with { Avoid = null })
                : number % 2 == 0 ? Advance(request, route)
                : Wander(planner, request, ref heading);
            request = next;

            var began = Stopwatch.GetTimestamp();
            tracker.Apply(update, null, default);
            var tracked = tracker.Route(default);
            var between = Stopwatch.GetTimestamp();
            var anew = planner.Plan(request, default);
            var (trackedTime, anewTime) = (Stopwatch.GetElapsedTime(began, between), Stopwatch.GetElapsedTime(between));
            if (tracked.Status != anew.Status)
                throw new InvalidOperationException(
                    $"Update {number} gave {tracked.Status}, but planning anew gave {anew.Status}.");
            route = tracked.Status == RouteStatus.Found ? tracked : route;
            if (number >= WarmUp)
                samples.Add(new(
                    kind, trackedTime.TotalMilliseconds, anewTime.TotalMilliseconds, tracked.LengthMetres / anew.LengthMetres));
        }

        output.WriteLine(
            "| Update | Count | Median ms | 95% ms | Anew, median ms | Times faster | Length to anew, median | Worst |");
        output.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (var kind in samples.GroupBy(sample => sample.Kind))
            Report(kind.Key, [.. kind], output);
        Report("all", samples, output);
    }

    private static (string, TrackUpdate, RouteRequest) Advance(RouteRequest request, RouteAnswer route)
    {
        var place = Along(route, Stride);
        return ("vehicle", new() { Position = [place.X, place.Y] }, request with { From = place });
    }

    /// <summary>The target keeps to ground that it could drive itself, and turns where that ends.</summary>
    private static (string, TrackUpdate, RouteRequest) Wander(RoutePlanner planner, RouteRequest request, ref double heading)
    {
        var place = request.To;
        for (var turn = 0; turn < 12 && place == request.To; turn++)
        {
            var next = new Place(place.X + Stride * Math.Cos(heading), place.Y + Stride * Math.Sin(heading));
            var (x, y, _) = planner.Coordinates.ToMillimetres(next, lonLat: false);
            if (planner.Graph.Manifest.Extent.Contains((long)x, (long)y)
                && planner.Plan(new(place, next) { Snap = Stride }, default).LengthMetres < 3 * Stride)
                place = next;
            else
                heading += Math.Tau / 12;
        }
        return ("target", new() { Target = [place.X, place.Y] }, request with { To = place });
    }

    private static (string, TrackUpdate, RouteRequest) Block(RouteRequest request, RouteAnswer route, Random random)
    {
        var place = Along(route, route.LengthMetres!.Value * (0.1 + 0.8 * random.NextDouble()));
        var zone =
            JsonElement.Parse($$"""{"type": "Point", "coordinates": [{{place.X}}, {{place.Y}}], "radius": {{ZoneRadius}}}""");
        return ("zone on the route", new() { Avoid = zone, Id = "works" }, request with { Avoid = zone });
    }

    private static Place Along(RouteAnswer route, double metres)
    {
        var before = route.Waypoints!.Last(waypoint => waypoint.DistanceMetres <= metres);
        var after = route.Waypoints!.FirstOrDefault(waypoint => waypoint.DistanceMetres > metres);
        var share = after is null ? 0 : (metres - before.DistanceMetres) / (after.DistanceMetres - before.DistanceMetres);
        return new(double.Lerp(before.X, after?.X ?? 0, share), double.Lerp(before.Y, after?.Y ?? 0, share));
    }

    private static void Report(string kind, List<Sample> samples, TextWriter output)
    {
        double Quantile(Func<Sample, double?> figure, double share) =>
            samples.Select(figure).OfType<double>().Order().ToList() is { Count: > 0 } sorted
                ? sorted[(int)(share * (sorted.Count - 1))] : double.NaN;
        var (tracked, anew) = (Quantile(sample => sample.TrackedMs, 0.5), Quantile(sample => sample.AnewMs, 0.5));
        output.WriteLine($"| {kind} | {samples.Count} | {tracked:F1} | {Quantile(sample => sample.TrackedMs, 0.95):F1} "
            + $"| {anew:F1} | {anew / tracked:F1} | {Quantile(sample => sample.LengthRatio, 0.5):F4} "
            + $"| {Quantile(sample => sample.LengthRatio, 1):F4} |");
    }

    private sealed record Sample(string Kind, double TrackedMs, double AnewMs, double? LengthRatio);
}
