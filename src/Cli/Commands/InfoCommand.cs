using System.CommandLine;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Surveys;

namespace NavCluster.Cli.Commands;

internal static class InfoCommand
{
    public static Command Create() => new Command("info", "Count a survey's points and classes, and show its bounds and units.")
        .With(SurveyFlags.All)
        .WithExamples("info survey.laz", "info tiles/ --json", "info points.csv --crs EPSG:27700 --columns x,y,z,class")
        .Running(Run);

    private static Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var info = SurveyInfo.Read(SurveyFlags.Files(parsed), SurveyFlags.Read(parsed), cancellation);
        Terminal.Warn(info.Warnings);
        Terminal.Print(parsed, info, InfoJson.Default.SurveyInfo, Summaries.Of);
        return Task.FromResult(ExitCodes.Done);
    }
}
