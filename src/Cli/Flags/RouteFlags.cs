using System.CommandLine;
using NavCluster.Missions;
using NavCluster.Planning;

namespace NavCluster.Cli.Flags;

internal static class RouteFlags
{
    private static readonly Flag To =
        new("--to", PlaceFlags.Shape, "The goal. A height chooses among levels.") { Required = true };

    private static readonly Option<string[]> Via =
        new("--via") { HelpName = PlaceFlags.Shape, Description = "A stop. Repeat it for more." };

    private static readonly Flag Planner = Flag.OneOf<PlannerKind>("--planner", "How to search. Default: auto.");

    public static readonly Flag TiltCost =
        new("--tilt-cost", "WEIGHT", "Accept a longer route for flatter ground; try 1. Default: 0.");

    public static readonly Flag ObstacleCost =
        new("--obstacle-cost", "WEIGHT", "Accept a longer route for more clearance; try 1. Default: 0.");

    private static readonly Flag TurnRadius =
        new("--turn-radius", "METRES", "The tightest curve of a car-like vehicle. Default: the vehicle file's, or 0.");

    private static readonly Option<string[]> Output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = $"Save the route as {RouteExport.Choices}. Repeat it for more.",
    };

    public static Option[] All =>
    [
        PlaceFlags.From, To, Via, .. PlaceFlags.Shared, TiltCost, ObstacleCost, TurnRadius,
        Planner, .. SamplingFlags.All, Output,
    ];

    public static RouteRequest Read(ParseResult parsed)
    {
        var request = new RouteRequest(PlaceFlags.Place(parsed, PlaceFlags.From), PlaceFlags.Place(parsed, To));
        var (lonlat, snap, avoid) = PlaceFlags.ReadShared(parsed);
        request = SamplingFlags.Read(parsed, request) with
        {
            Via = PlaceFlags.Places(parsed, Via),
            Lonlat = lonlat,
            Snap = snap,
            Avoid = avoid,
            Planner = Planner.Choice<PlannerKind>(parsed) ?? request.Planner,
            TiltCost = TiltCost.Number(parsed) ?? request.TiltCost,
            ObstacleCost = ObstacleCost.Number(parsed) ?? request.ObstacleCost,
            TurnRadius = TurnRadius.Number(parsed) ?? VehicleFlags.TurnRadiusOfFile(parsed),
        };
        request.Validate();
        return request;
    }

    /// <summary>The files to write, checked now so that no long build ends in a misspelt name.</summary>
    public static string[] Outputs(ParseResult parsed)
    {
        var paths = parsed.GetValue(Output) ?? [];
        Array.ForEach(paths, RouteExport.Check);
        return paths;
    }
}
