using System.CommandLine;
using NavCluster.Cli.Backends;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Surveys;
using NavCluster.Surveys.Samples;
using NavCluster.Terrain;

namespace NavCluster.Cli.Commands;

internal static class DemoCommand
{
    private const string DefaultFolder = "navcluster-demo";

    private static readonly string[] RouteFiles = ["route.csv", "route.json", "route.png"];

    private static readonly Flag Folder =
        new("--output", "DIR", $"Where to write. Default: {DefaultFolder}.") { Aliases = { "-o" } };

    public static Command Create() => new Command("demo", "Generate a sample survey, and plan a route across it.")
        .With([Folder, .. GraphFlags.All])
        .WithExamples("demo", "demo --max-forward-tilt 10 -o gentle")
        .Running(Run);

    private static Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        // The points model crosses from ground to bridge only if told that both are drivable.
        var settings = GraphFlags.Read(parsed, new GraphSettings { Vehicle = new() { Drivable = Vehicle.GroundClasses } });
        var folder = CreateFolder(Folder.Text(parsed) ?? DefaultFolder);
        var survey = Path.Combine(folder, "valley.las");
        OutputFile.Replace(survey, stream => DemoSurvey.Write(stream));
        Terminal.Note($"Wrote {survey}: a valley with hills, woods, a hamlet, a cliff, and a river with one bridge.");

        var request = new RouteRequest(new(DemoSurvey.Start.X, DemoSurvey.Start.Y), new(DemoSurvey.Goal.X, DemoSurvey.Goal.Y))
        {
            TurnRadius = VehicleFlags.TurnRadiusOfFile(parsed),
        };
        var order = new GraphOrder([Path.GetFullPath(survey)], new SurveyOptions(), settings);
        return RouteCommand.Run(parsed, order, request, [.. RouteFiles.Select(name => Path.Combine(folder, name))], cancellation);
    }

    private static string CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return folder;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"Cannot create the folder {folder} ({failure.Message}). Choose another with -o.", failure);
        }
    }
}
