using System.CommandLine;
using NavCluster.Cli.Backends;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Errors;

namespace NavCluster.Cli.Commands;

internal static class BuildCommand
{
    private static readonly Option<bool> Detach =
        new("--detach") { Description = "With --server: print the job, and do not wait." };

    public static Command Create() => new Command("build", "Build a survey's graph for a vehicle, or find it already built.")
        .With([.. SurveyFlags.All, .. GraphFlags.All, Detach])
        .WithExamples("build survey.laz --max-lateral-tilt 15", "build tiles/ --server http://localhost:8080 --detach")
        .Running(Run);

    private static async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var order = GraphFlags.Order(parsed);
        if (parsed.GetValue(Detach) && !CommonFlags.HasServer(parsed))
            throw new BadInputException("--detach needs --server, since a build in this process ends with it.");

        await using var backend = CommonFlags.Backend(parsed, cancellation);
        if (parsed.GetValue(Detach))
            Terminal.Print(parsed, (await backend.Submit(order)).InFlags(), ResultJson.Default.JobStatus, Summaries.Of);
        else
            Terminal.Print(parsed, await backend.Build(order), ResultJson.Default.GraphSummary, Summaries.Of);
        return ExitCodes.Done;
    }
}
