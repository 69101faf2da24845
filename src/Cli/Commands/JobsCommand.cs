using System.CommandLine;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Coordinator.Jobs;

namespace NavCluster.Cli.Commands;

internal static class JobsCommand
{
    private static readonly Argument<string?> Shown =
        new("ID") { Description = "The job to show.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Argument<string> Cancelled = new("ID") { Description = "The job to cancel." };

    public static Command Create() => new Command("jobs", "List jobs, or show one.")
        .With(Shown, new Command("cancel", "Cancel a job that is queued or running.").With(Cancelled).Running(Cancel))
        .WithExamples("jobs --server http://localhost:8080", "jobs ID --json", "jobs cancel ID")
        .Running(Show);

    private static async Task<int> Show(ParseResult parsed, CancellationToken cancellation)
    {
        await using var backend = CommonFlags.Backend(parsed, cancellation);
        if (parsed.GetValue(Shown) is { } id and not "list")
        {
            Terminal.Print(parsed, (await backend.Job(id)).InFlags(), ResultJson.Default.JobStatus, Summaries.Of);
        }
        else
        {
            IReadOnlyList<JobStatus> jobs = [.. (await backend.Jobs()).Select(FlagWording.InFlags)];
            Terminal.Print(parsed, jobs, ResultJson.Default.IReadOnlyListJobStatus, Summaries.Of);
        }
        return ExitCodes.Done;
    }

    private static async Task<int> Cancel(ParseResult parsed, CancellationToken cancellation)
    {
        await using var backend = CommonFlags.Backend(parsed, cancellation);
        var job = await backend.Cancel(parsed.GetRequiredValue(Cancelled));
        Terminal.Print(parsed, job.InFlags(), ResultJson.Default.JobStatus, Summaries.Of);
        return ExitCodes.Done;
    }
}
