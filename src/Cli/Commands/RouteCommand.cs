using System.CommandLine;
using NavCluster.Cli.Backends;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Missions;
using NavCluster.Planning;
using NavCluster.Surveys;

namespace NavCluster.Cli.Commands;

internal static class RouteCommand
{
    private static readonly Option<bool> Partial =
        new("--save-partial") { Description = "If there is no route, save the partial one to the -o files." };

    public static Command Create() => new Command("route", "Plan a route, building the graph first if need be.")
        .With([.. SurveyFlags.All, .. RouteFlags.All, Partial, .. GraphFlags.All])
        .WithExamples(
            "route survey.laz --from 512804.9,5403661.7 --to 512825.1,5403800 -o route.csv",
            "route tiles/ --lonlat --from -3.19,55.94 --via -3.17,55.94 --to -3.16,55.95 -o route.gpx -o mission.plan")
        .Running((parsed, cancellation) =>
            Run(parsed, GraphFlags.Order(parsed), RouteFlags.Read(parsed), RouteFlags.Outputs(parsed), cancellation));

    public static async Task<int> Run(
        ParseResult parsed, GraphOrder order, RouteRequest request, IReadOnlyList<string> outputs, CancellationToken cancellation)
    {
        foreach (var output in outputs)
            FileFlags.Spare(order.Files, output);

        await using var backend = CommonFlags.Backend(parsed, cancellation);
        var answer = await backend.BuildAndRoute(order, request);
        var saved = parsed.GetValue(Partial) ? answer.Partial ?? answer : answer;
        Save(saved, [.. outputs.Where(path => !RouteExport.IsPicture(path))]);
        var missedGoal = answer.Status == RouteStatus.NoRoute && !request.Lonlat ? request.To : null;
        foreach (var path in outputs.Where(RouteExport.IsPicture))
            await Draw(backend, answer, missedGoal, path);
        Terminal.Print(parsed, answer, RouteJson.Default.RouteAnswer, Summaries.Of);
        return answer.Status == RouteStatus.Found ? ExitCodes.Done : ExitCodes.NoRoute;
    }

    private static async Task Draw(IBackend backend, RouteAnswer answer, Place? goal, string path)
    {
        var picture = await backend.Picture(answer.Graph!.Id, answer, goal);
        OutputFile.Replace(path, stream => stream.Write(picture));
        Terminal.Note($"Wrote {path}.");
    }

    private static void Save(RouteAnswer answer, IReadOnlyList<string> outputs)
    {
        // These are refused for a survey with no coordinate system, which should happen before anything is written.
        foreach (var path in outputs.OrderByDescending(RouteExport.NeedsLonLat))
        {
            Terminal.Warn(RouteExport.Save(answer, path));
            if (answer.Status == RouteStatus.Found)
                Terminal.Note($"Wrote {path}.");
        }
        if (answer.LonLatAccuracy is { } accuracy && outputs.Any(RouteExport.NeedsLonLat))
            Terminal.Note($"Longitude and latitude are {accuracy}.");
    }
}
