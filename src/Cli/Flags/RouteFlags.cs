using System.CommandLine;
using NavCluster.Planning;
using NavCluster.Planning.Exports;
using NavCluster.Surveys;

namespace NavCluster.Cli.Flags;

internal static class RouteFlags
{
    private const string PlaceShape = "X,Y[,Z]";

    private static readonly Flag From = new("--from", PlaceShape, "The start, in the survey's coordinates.") { Required = true };
    private static readonly Flag To = new("--to", PlaceShape, "The goal. A height chooses among levels.") { Required = true };

    private static readonly Option<string[]> Via =
        new("--via") { HelpName = PlaceShape, Description = "A stop. Repeat it for more." };

    private static readonly Option<bool> Lonlat = new("--lonlat") { Description = "Places are longitude,latitude in WGS 84." };
    private static readonly Flag Snap = new("--snap", "METRES", "How far a place may move to reach drivable ground. Default: 5.");
    private static readonly Flag Planner = Flag.OneOf<PlannerKind>("--planner", "How to search. Default: auto.");

    private static readonly Flag Avoid = new("--avoid", "FILE.geojson", "Keep-out zones: polygons, lines, and points with a radius.");
    private static readonly Flag TiltCost = new("--tilt-cost", "WEIGHT", "Accept a longer route for flatter ground; try 1. Default: 0.");

    private static readonly Flag ObstacleCost =
        new("--obstacle-cost", "WEIGHT", "Accept a longer route for more clearance; try 1. Default: 0.");

    private static readonly Option<string[]> Output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = $"Save the route as {string.Join(", ", RouteExport.Extensions)}. Repeat it for more.",
    };

    public static Option[] All => [From, To, Via, Lonlat, Snap, Planner, Avoid, TiltCost, ObstacleCost, Output];

    public static RouteRequest Read(ParseResult parsed)
    {
        var request = new RouteRequest(ParsePlace(From, From.Text(parsed)!), ParsePlace(To, To.Text(parsed)!));
        request = request with
        {
            Via = [.. (parsed.GetValue(Via) ?? []).Select(text => ParsePlace(Via, text))],
            Lonlat = parsed.GetValue(Lonlat),
            Snap = Snap.Number(parsed) ?? request.Snap,
            Planner = Planner.Choice<PlannerKind>(parsed) ?? request.Planner,
            Avoid = Avoid.Text(parsed) is { } zones ? JsonFile.Read(zones) : null,
            TiltCost = TiltCost.Number(parsed) ?? request.TiltCost,
            ObstacleCost = ObstacleCost.Number(parsed) ?? request.ObstacleCost,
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

    private static Place ParsePlace(Option option, string text) => Array.ConvertAll(text.Split(','), Flag.ParseNumber) switch
    {
        [{ } x, { } y] => new Place(x, y),
        [{ } x, { } y, { } z] => new Place(x, y, z),
        _ => throw Flag.Refusal(option.Name, text, "X,Y or X,Y,Z, such as 512804.9,5403661.7"),
    };
}
