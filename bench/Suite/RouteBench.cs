using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;
using NavCluster.Planning;
using NavCluster.Storage;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Bench;

/// <summary>Routes on built graphs of both models.</summary>
internal static class RouteBench
{
    private const int Clients = 16, Trips = 100, WarmingRounds = 4, Rounds = 6;

    /// <summary>Across the whole survey, in a new process that has no tile loaded.</summary>
    public static void Long(Workbench bench) => ForBothModels(bench, (settings, _, planner) =>
    {
        var extent = planner.Graph.Manifest.Extent;
        var trip = TripsOf(planner, 0.7 * double.Hypot(extent.MaxX - extent.MinX, extent.MaxY - extent.MinY)).First();
        foreach (var kind in (string[])["auto", "astar"])
        {
            var run = bench.Command(
                ["route", bench.Survey, .. settings, "--planner", kind, "--from", Text(trip.From), "--to", Text(trip.To)]);
            var (length, time) = (run.Json.GetProperty("lengthMetres"), run.Json.GetProperty("searchMs"));
            Console.WriteLine($"  {kind,-6}{length} m, search {time} ms; process{run}");
        }
    });

    /// <summary>Trips of 1 km from many clients at once, once the tiles are loaded and the code is compiled.</summary>
    public static void Http(Workbench bench) => ForBothModels(bench, (_, id, planner) =>
    {
        var (trips, url) = (TripsOf(planner, 1e6).Take(Trips).ToList(), $"http://127.0.0.1:{FreePort()}");
        var serve = new ProcessStartInfo(bench.Product, ["serve", "--workspace", bench.Workspace, "--urls", url])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var server = Process.Start(serve)!;
        server.BeginOutputReadLine();
        server.BeginErrorReadLine();
        try
        {
            var times = Load(url, id, trips).GetAwaiter().GetResult();
            var (median, worstHundredth) = (times[times.Length / 2], times[times.Length * 99 / 100]);
            Console.WriteLine($"  median {median:F0} ms, 99th percentile {worstHundredth:F0} ms");
        }
        finally
        {
            server.Kill();
            server.WaitForExit();
        }
    });

    public static void Tracking(Workbench bench) => ForBothModels(bench, (_, _, planner) =>
    {
        var trip = TripsOf(planner, 1e6).First();
        TrackingBench.Run(planner, trip.From, trip.To, Console.Out);
    });

    private static void ForBothModels(Workbench bench, Action<string[], string, RoutePlanner> measure)
    {
        foreach (var (name, settings) in new[] { ("points model", Workbench.PointsModel), ("surface model", []) })
        {
            var id = bench.Command(["build", bench.Survey, .. settings]).Json.GetProperty("id").GetString()!;
            Console.WriteLine(name);
            measure(settings, id, new(new FolderStore(Path.Combine(bench.Workspace, "store")), id, new(512 << 20)));
        }
    }

    /// <summary>
    /// Seeded trips that have a route, so many millimetres in a straight line, within a square of three times that.
    /// </summary>
    private static IEnumerable<RouteRequest> TripsOf(RoutePlanner planner, double length)
    {
        var (random, whole) = (new Random(1), planner.Graph.Manifest.Extent);
        var middle = Box.At((whole.MinX + whole.MaxX) / 2, (whole.MinY + whole.MaxY) / 2);
        var area = whole.Intersection(middle.Grown((long)(1.5 * length)));
        Place At(long x, long y)
        {
            var at = planner.Coordinates.ToWaypoint(new(x, y, 0, 0));
            return new(at.X, at.Y);
        }

        for (var attempt = 0; attempt < 20_000; attempt++)
        {
            var (x, y) = (random.NextInt64(area.MinX, area.MaxX), random.NextInt64(area.MinY, area.MaxY));
            var angle = random.NextDouble() * Math.Tau;
            var (endX, endY) = (x + (long)(length * Math.Cos(angle)), y + (long)(length * Math.Sin(angle)));
            var trip = new RouteRequest(At(x, y), At(endX, endY));
            if (area.Contains(endX, endY) && planner.Plan(trip, default).Status == RouteStatus.Found)
                yield return trip;
        }
    }

    private static async Task<double[]> Load(string url, string graph, List<RouteRequest> trips)
    {
        using var client = new HttpClient { BaseAddress = new(url) };
        for (var waited = 0; !await IsReady(client); waited++)
            await (waited < 300 ? Task.Delay(100) : throw new TimeoutException("The server did not start."));

        await Drive(client, graph, trips, WarmingRounds);
        return await Drive(client, graph, trips, Rounds);
    }

    /// <summary>Milliseconds, least first.</summary>
    private static async Task<double[]> Drive(HttpClient client, string graph, List<RouteRequest> trips, int rounds)
    {
        var (times, url) = (new double[trips.Count * rounds], $"/v1/graphs/{graph}/routes");
        var clients = new ParallelOptions { MaxDegreeOfParallelism = Clients };
        await Parallel.ForAsync(0, times.Length, clients, async (index, cancellation) =>
        {
            var (trip, began) = (trips[index % trips.Count], Stopwatch.GetTimestamp());
            var body = new { trip.From, trip.To };
            using var answer = await client.PostAsJsonAsync(url, body, JsonSerializerOptions.Web, cancellation);
            await answer.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(cancellation);
            times[index] = Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        });
        return [.. times.Order()];
    }

    private static async Task<bool> IsReady(HttpClient client)
    {
        try
        {
            return (await client.GetAsync("/readyz")).IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static string Text(Place place) => $"{place.X},{place.Y}";
}
