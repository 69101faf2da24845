using System.CommandLine;
using System.Text.Json;
using NavCluster.Cli.Backends;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Planning;
using NavCluster.Planning.Reach;
using NavCluster.Surveys;

namespace NavCluster.Cli.Commands;

internal static class ReachCommand
{
    private static readonly Flag Distance = new("--distance", "METRES", "How far the vehicle may drive.") { Required = true };
    private static readonly Flag Output = new("--output", "FILE.geojson", "Save the area.") { Aliases = { "-o" } };

    private static readonly Option<bool> SurveyCoordinates =
        new("--survey-coordinates") { Description = "Answer in the survey's coordinates, not in longitude and latitude." };

    public static Command Create() => new Command("reach", "Find the area that can be reached within a distance, as GeoJSON.")
        .With([.. SurveyFlags.All, PlaceFlags.From, Distance, .. PlaceFlags.Shared, SurveyCoordinates, Output, .. GraphFlags.All])
        .WithExamples("reach survey.laz --from 512804.9,5403661.7 --distance 300 -o reach.geojson")
        .Running(Run);

    private static async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var order = GraphFlags.Order(parsed);
        var (lonlat, snap, avoid) = PlaceFlags.ReadShared(parsed);
        var request = new ReachRequest(PlaceFlags.Place(parsed, PlaceFlags.From), Distance.Number(parsed)!.Value)
        {
            Lonlat = lonlat,
            Snap = snap,
            Avoid = avoid,
            SurveyCoordinates = parsed.GetValue(SurveyCoordinates),
        };
        request.Validate();
        VehicleFlags.WarnOfTurnRadius(parsed);
        var path = Output.OptionalOutput(parsed, ".geojson", order.Files);

        await using var backend = CommonFlags.Backend(parsed, cancellation);
        var (_, area) = await backend.BuildAndAsk(order, graph => backend.Reach(graph, request));
        if (path is not null && area.Status == RouteStatus.Found)
        {
            OutputFile.Replace(path, stream => JsonSerializer.Serialize(stream, area, ResultJson.Default.ReachAnswer));
            Terminal.Note($"Wrote {path}.");
        }
        Terminal.Print(parsed, area with { Message = area.Message?.InFlags() }, ResultJson.Default.ReachAnswer, Summary);
        return area.Status == RouteStatus.Found ? ExitCodes.Done : ExitCodes.NoRoute;
    }

    private static string Summary(ReachAnswer area) => area.Features is [{ Properties: var found }]
        ? $"{found.AreaSquareMetres:N0} m² can be reached within {found.DistanceMetres:0.###} m, "
            + $"counted in squares of {found.CellMetres:0.##} m."
        : area.Message!;
}
