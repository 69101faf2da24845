using System.CommandLine;
using System.Globalization;
using NavCluster.Planning;

namespace NavCluster.Cli.Flags;

internal static class SamplingFlags
{
    private static readonly Flag Samples = new(
        "--samples", "COUNT", $"How many poses prm, rrt or rrt-star samples. Default for prm: {RouteRequest.DefaultSamples}.");

    private static readonly Flag Neighbours =
        new("--roadmap-neighbours", "K", "How many others prm joins a sample to. Default: 20.");

    private static readonly Flag MaxEdge = new("--max-edge", "METRES", "The longest edge of a roadmap or tree. Default: 20.");

    private static readonly Flag TimeLimit = new(
        "--time-limit", "SECONDS",
        $"How long to sample. Default for rrt and rrt-star without --samples: {RouteRequest.DefaultTimeLimit}.");

    private static readonly Flag Seed =
        new("--random-seed", "NUMBER", "With --samples, the same seed gives the same route. Default: 0.");

    public static Option[] All => [Samples, Neighbours, MaxEdge, TimeLimit, Seed];

    /// <summary>The given request with whatever the flags change.</summary>
    public static RouteRequest Read(ParseResult parsed, RouteRequest request) => request with
    {
        Samples = Samples.Whole(parsed) ?? request.Samples,
        RoadmapNeighbours = Neighbours.Whole(parsed) ?? request.RoadmapNeighbours,
        MaxEdge = MaxEdge.Number(parsed) ?? request.MaxEdge,
        TimeLimit = TimeLimit.Number(parsed) ?? request.TimeLimit,
        RandomSeed = Seed.Text(parsed) is { } text ? ParseSeed(text) : request.RandomSeed,
    };

    private static long ParseSeed(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var seed)
            ? seed
            : throw Flag.Refusal(Seed.Name, text, "a whole number");
}
