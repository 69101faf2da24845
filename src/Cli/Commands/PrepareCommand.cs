using System.CommandLine;
using NavCluster.Building;
using NavCluster.Building.LasExport;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Terrain;

namespace NavCluster.Cli.Commands;

internal static class PrepareCommand
{
    private static readonly Flag Output = new("--output", "OUT.las", "The LAS file to write.") { Aliases = { "-o" } };

    public static Command Create() => new Command("prepare", "Denoise, label or thin a survey, and write it as one LAS file.")
        .With([.. SurveyFlags.OfFiles, Output, .. PreparationFlags.All])
        .WithExamples(
            "prepare tiles/ --denoise --ground detect -o clean.las",
            "prepare scan.pcd --ground plane --thin 0.1 -o scan.las",
            "prepare points.csv --crs EPSG:27700 -o points.las")
        .Running(Run);

    private static Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var preparation = PreparationFlags.Read(parsed, new() { Ground = GroundSource.Labels });
        var survey = PreparedLas.Write(
            SurveyFlags.Files(parsed), SurveyFlags.Read(parsed), preparation, Output.Output(parsed, ".las"),
            CommonFlags.Threads(parsed), Announce, cancellation);
        Terminal.Warn(survey.Warnings);
        Terminal.Print(parsed, survey with { Warnings = survey.Warnings.InFlags() }, ResultJson.Default.PreparedSurvey, Summary);
        return Task.FromResult(ExitCodes.Done);
    }

    /// <summary>A small survey is done before anyone could read of it.</summary>
    private static void Announce(BuildStage stage)
    {
        if (stage.Points > 2_000_000)
            Terminal.Note($"Preparing: {stage.Kind.ToString().ToLowerInvariant()}, {stage.Points:N0} points.");
    }

    private static string Summary(PreparedSurvey survey) =>
        $"Wrote {survey.Points:N0} points to {survey.File}: {survey.Dropped:N0} dropped, {survey.Reclassified:N0} reclassified.";
}
