using System.Diagnostics;
using NavCluster.Occupancy;
using NavCluster.Surveys;
using NavCluster.Tests;

namespace NavCluster.Bench;

/// <summary>How quickly points come in: from a file, from a scan into the octree, and from a rover's logs.</summary>
internal static class InputBench
{
    /// <summary>Reads the survey on one thread. Give a LAZ file to time the decoder.</summary>
    public static void Reading(Workbench bench)
    {
        var rates = Enumerable.Range(0, 9).Select(_ =>
        {
            var began = Stopwatch.GetTimestamp();
            return Batches(bench.Survey).Sum(batch => (long)batch.Count) / Stopwatch.GetElapsedTime(began).TotalSeconds;
        });
        Console.WriteLine($"{rates.Order().ElementAt(4) / 1e6:F1} million points a second, the median of 9 readings");
    }

    /// <summary>Inserts one scan from the origin 20 times, beside OctoMap.</summary>
    /// <param name="given">A scan as text with three columns; null for a generated yard.</param>
    public static void Occupancy(Workbench bench, string? given)
    {
        const int Repeats = 20;
        var scan = given ?? Yard(bench.PathOf("scan.xyz"));
        var points = Batches(scan)
            .SelectMany(batch => Enumerable.Range(0, batch.Count)
            .Select(i => new ScanPoint(new(batch.X[i], batch.Y[i], batch.Z[i]))))
            .ToArray();
        var (map, began) = (new OccupancyMap(new()), Stopwatch.GetTimestamp());
        for (var repeat = 0; repeat < Repeats; repeat++)
            map.Insert(default, points);
        Console.WriteLine(
            $"NavCluster {Repeats * points.Length / Stopwatch.GetElapsedTime(began).TotalSeconds,12:N0} points a second");

        if (bench.Peer("octomap_insert", "liboctomap-dev", "-loctomap", "-loctomath") is not { } peer)
            return;
        var seconds = Workbench.Run(peer, scan, "0.2", "60", $"{Repeats}").Json.GetProperty("seconds").GetDouble();
        Console.WriteLine($"OctoMap    {Repeats * points.Length / seconds,12:N0} points a second");
    }

    /// <summary>A short and a long simulated drive at the scanner's full rate, as whole processes.</summary>
    public static void Georeference(Workbench bench)
    {
        foreach (var seconds in new[] { 30, 120 })
        {
            var folder = Directory.CreateDirectory(bench.PathOf("drive")).FullName;
            new SimulatedDrive(seconds) { Thinning = 1 }.Write(folder);
            string In(string name) => Path.Combine(folder, name);
            var run = bench.Command("georeference", In("drive.pcap"), "--imu", In("imu.csv"), "--gnss", In("gnss.csv"),
                "--mount", "2,15,90", "--antenna", "0.4,-0.3,0", "-o", In("drive.las"));
            var points = run.Json.GetProperty("points").GetDouble();
            Console.WriteLine(
                $"{seconds,3} s of driving:{run}, {seconds / run.Seconds:F0} times real time, "
                + $"{points / run.Seconds / 1e6:F1} million points a second");
        }
    }

    private static IEnumerable<PointBatch> Batches(string path)
    {
        using var stream = File.OpenRead(path);
        var (file, buffer) = (PointFile.Open(stream, path, new()), new PointBatch());
        foreach (var batch in file.Split(1_000_000).SelectMany(part => file.Read(part, buffer)))
            yield return batch;
    }

    /// <summary>Three turns of a 16-beam scanner that stands 1.5 m above the floor of a walled yard.</summary>
    private static string Yard(string path)
    {
        File.WriteAllLines(path,
            from firing in Enumerable.Range(0, 5400)
            from beam in Enumerable.Range(0, 16)
            let azimuth = Math.Tau * firing / 5400
            let rise = double.TanPi((2 * beam - 15) / 180.0)
            let wall = Math.Min(20 / Math.Abs(Math.Cos(azimuth)), 12 / Math.Abs(Math.Sin(azimuth)))
            let run = rise < 0 ? Math.Min(wall, -1.5 / rise) : wall
            select $"{run * Math.Cos(azimuth):F3} {run * Math.Sin(azimuth):F3} {run * rise:F3}");
        return path;
    }
}
