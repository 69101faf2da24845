using System.CommandLine;
using NavCluster.Building.Importing;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;

namespace NavCluster.Cli.Commands;

internal static class InfoCommand
{
    public static Command Create() => new Command("info", "Show a survey's points, classes, bounds, units and ground density.")
        .With(SurveyFlags.All)
        .WithExamples("info survey.laz", "info tiles/ --json", "info points.csv --crs EPSG:27700 --columns x,y,z,class")
        .Running(Run);

    private static Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var info = SurveyPreview.Read(SurveyFlags.Files(parsed), SurveyFlags.Read(parsed), cancellation);
        Terminal.Warn(info.Warnings);
        Terminal.Print(parsed, info with { Warnings = info.Warnings.InFlags() }, InfoJson.Default.SurveyInfo, Summaries.Of);
        return Task.FromResult(ExitCodes.Done);
    }
}
