using NavCluster.Surveys.Las;

namespace NavCluster.Bench;

/// <summary>From a file to a stored graph, as whole processes.</summary>
internal static class BuildBench
{
    /// <summary>Both models beside the nanoflann peer.</summary>
    public static void Run(Workbench bench)
    {
        Build(bench, "points model", bench.Survey, Workbench.PointsModel);
        Build(bench, "surface model", bench.Survey, []);
        if (bench.Peer("points_graph", "libnanoflann-dev", "-fopenmp") is not { } peer)
            return;
        if (Workbench.Run(peer, bench.Survey, bench.PathOf("peer.bin")) is { ExitCode: 0 } run)
            Console.WriteLine($"{"nanoflann peer",-22}{run}, {run.Json.GetProperty("edges").GetInt64():N0} edges");
        File.Delete(bench.PathOf("peer.bin"));
    }

    /// <summary>The same number of points, laid out in ways that defeat a fixed grid of tiles.</summary>
    public static void Shapes(Workbench bench)
    {
        var (random, count) = (new Random(1), (int)(bench.Millions * 1e6));
        double side = Math.Sqrt(count / 4.0), corridor = count / 4.0 / 60;
        (double, double) Rows(double share) => (random.NextDouble() * side, share * side);
        (string Name, Func<double, (double X, double Y)> Place)[] shapes =
        [
            ("a square, in rows", Rows),
            ("random order", _ => Rows(random.NextDouble())),
            ("a stray 1,000 km away", share => share == 0 ? (1e6, 0) : Rows(share)),
            ("a 100 times denser part", share => share < 0.5
                ? Rows(share)
                : (random.NextDouble() * side / 10, (share - 0.5) * side / 10)),
            ("a diagonal corridor", share =>
                (share * corridor / Math.Sqrt(2) + random.NextDouble() * 60 * Math.Sqrt(2), share * corridor / Math.Sqrt(2))),
        ];
        foreach (var (name, place) in shapes)
        {
            using (var file = File.Create(bench.PathOf("shape.las")))
            using (var writer = new LasWriter(file))
            {
                for (var point = 0; point < count; point++)
                {
                    var (x, y) = place((double)point / count);
                    writer.Write(x, y, 6 * Math.Sin(x / 40) * Math.Cos(y / 55) + random.NextDouble() / 25, classification: 2);
                }
            }
            Console.WriteLine(name);
            Build(bench, "  points model", bench.PathOf("shape.las"), Workbench.PointsModel);
            Build(bench, "  surface model", bench.PathOf("shape.las"), []);
        }
    }

    private static void Build(Workbench bench, string name, string survey, string[] settings)
    {
        bench.Forget();
        var run = bench.Command(["build", survey, .. settings]);
        var (nodes, edges) = (run.Json.GetProperty("nodes").GetInt64(), run.Json.GetProperty("edges").GetInt64());
        var bytes = bench.Command("graphs").Json[0].GetProperty("bytes").GetDouble();
        Console.WriteLine($"{name,-22}{run}, {edges:N0} edges, {nodes:N0} nodes of {bytes / nodes:F1} stored bytes");
    }
}
