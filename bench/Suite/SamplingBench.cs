using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using NavCluster.Building;
using NavCluster.Planning;
using NavCluster.Planning.Paging;
using NavCluster.Storage;
using NavCluster.Surveys.Las;
using NavCluster.Terrain;

namespace NavCluster.Bench;

/// <summary>
/// The sampling planners beside OMPL's on a flat maze. Both sides get the same obstacles (the hazards of the graph), clearance,
/// longest edge and time limit. Both then smooth: that counts in the lengths and in the seconds printed, but not against the
/// limit. OMPL plans for a disc and tests only obstacles, while NavCluster tests the ground too.
/// </summary>
internal static class SamplingBench
{
    private const double Side = 100, Density = 16;

    /// <summary>So small a box inside its margin that it is all but a disc. OMPL gets the disc that fits within it.</summary>
    private static readonly Vehicle Vehicle = new() { Width = 0.05, Length = 0.05, Margin = 1 };

    private static readonly RouteRequest Trip = new(new(8, 8), new(92, 8));

    private static readonly (PlannerKind Kind, string Name)[] Planners =
        [(PlannerKind.Prm, "prm"), (PlannerKind.Rrt, "rrt"), (PlannerKind.RrtStar, "rrt-star")];

    private static readonly (double West, double South, double East, double North)[] Walls =
    [
        (19, 0, 21, 75), (39, 25, 41, 100), (59, 0, 61, 75), (79, 0, 81, 20), (79, 30, 81, 100),
        (6, 38, 15, 44), (26, 45, 34, 55), (46, 40, 52, 62), (66, 44, 75, 50),
    ];

    /// <param name="peer">The executable built from ompl_plan.cpp.</param>
    public static void Run(string peer, double seconds = 0.5, int seeds = 10)
    {
        var folder = Directory.CreateTempSubdirectory("navcluster-sampling");
        try
        {
            var (planner, map) = (Build(folder.FullName), Path.Combine(folder.FullName, "map.txt"));
            File.WriteAllLines(map, MapFor(planner));
            Console.WriteLine($"astar: {planner.Plan(Trip with { Planner = PlannerKind.AStar }, default).LengthMetres:F2} m");
            Console.WriteLine($"Medians of {seeds} seeds, with a limit of {seconds} s:");
            void Row(string name, Func<int, (double, double)?> run) => Print(name, [.. Enumerable.Range(1, seeds).Select(run)]);
            foreach (var (kind, name) in Planners)
            {
                var request = Trip with { Planner = kind, TimeLimit = seconds, Samples = RouteRequest.MaxSamples };

                // OMPL is compiled ahead of time, so a first run lets the runtime optimise its code too.
                Plan(planner, request with { TimeLimit = 2 });
                Row($"NavCluster {name}", seed => Plan(planner, request with { RandomSeed = seed }));
                Row($"OMPL {name}", seed => RunPeer(peer, map, name, seconds, seed));
            }
            Row("OMPL informed-rrt-star", seed => RunPeer(peer, map, "informed-rrt-star", seconds, seed));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static RoutePlanner Build(string folder)
    {
        var (survey, random) = (Path.Combine(folder, "maze.las"), new Random(1));
        using (var stream = File.Create(survey))
        using (var writer = new LasWriter(stream))
        {
            for (var count = 0; count < Side * Side * Density; count++)
            {
                var (x, y) = (Side * random.NextDouble(), Side * random.NextDouble());
                var isWall = Walls.Any(wall => x >= wall.West && x <= wall.East && y >= wall.South && y <= wall.North);
                writer.Write(x, y, isWall ? 2.5 : 0, (byte)(isWall ? 6 : 2));
            }
        }
        var (store, bytes) = (new FolderStore(Path.Combine(folder, "store")), File.ReadAllBytes(survey));
        var source = new SurveySource("maze.las", survey, bytes.Length, Convert.ToHexString(SHA256.HashData(bytes)));
        var recipe = GraphRecipe.Of([source], new(), new() { Vehicle = Vehicle });
        new GraphCatalog(store).Register(recipe);
        var build = new GraphBuild(store, recipe.GraphId, _ => new MemoryStream(bytes));
        for (BuildStage? stage = null; (stage = build.Advance(stage, default)) is not null;)
            Enumerable.Range(0, stage.Steps).ToList().ForEach(step => build.Run(stage.Kind, step, default));
        return new(store, recipe.GraphId, new(1 << 28));
    }

    private static IEnumerable<string> MapFor(RoutePlanner planner)
    {
        var (graph, clearance) = ((SurfaceGraph)planner.Graph, Vehicle.Margin + Vehicle.Width / 2);
        var discs =
            from tile in Enumerable.Range(0, graph.Layout.Count)
            let ground = graph.Grounds[tile]
            from hazard in ground.Hazards.ToArray()
            let centre = planner.Coordinates.ToWaypoint(new(ground.Square.X + hazard.X, ground.Square.Y + hazard.Y, 0, 0))
            select $"{centre.X} {centre.Y} {hazard.Radius / 1000.0 + clearance}";
        return discs.Distinct().Prepend($"{Side} {Trip.MaxEdge} {Trip.From.X} {Trip.From.Y} {Trip.To.X} {Trip.To.Y}");
    }

    private static (double, double)? Plan(RoutePlanner planner, RouteRequest request) =>
        planner.Plan(request, default) is { LengthMetres: { } length, SearchMs: { } taken } ? (length, taken / 1000) : null;

    private static (double, double)? RunPeer(string peer, string map, string planner, double seconds, int seed)
    {
        using var process =
            Process.Start(new ProcessStartInfo(peer, [map, planner, $"{seconds}", $"{seed}"]) { RedirectStandardOutput = true })!;
        var words = process.StandardOutput.ReadToEnd().Split(' ');
        process.WaitForExit();
        return process.ExitCode != 0 ? throw new InvalidOperationException($"{peer} ended with code {process.ExitCode}.")
            : words is [var length, var taken]
                ? (double.Parse(length, CultureInfo.InvariantCulture), double.Parse(taken, CultureInfo.InvariantCulture))
            : null;
    }

    private static void Print(string name, List<(double Length, double Seconds)?> runs)
    {
        var found = runs.OfType<(double Length, double Seconds)>().ToList();
        static double Median(List<double> sorted) =>
            sorted.Count == 0 ? double.NaN : (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
        var (length, seconds) =
            (Median([.. found.Select(run => run.Length).Order()]), Median([.. found.Select(run => run.Seconds).Order()]));
        Console.WriteLine($"{name,-24} {found.Count,3} found {length,9:F2} m {seconds,7:F3} s");
    }
}
