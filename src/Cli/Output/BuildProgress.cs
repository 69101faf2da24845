using System.Diagnostics;
using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;
using Spectre.Console;

namespace NavCluster.Cli.Output;

/// <summary>Shows a job's progress: as a bar on a terminal, and otherwise as a line now and then.</summary>
internal sealed class BuildProgress
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    private (string Name, int StepsDone, long Time)? stageFirstSeen;

    /// <summary>Returns the job's last status.</summary>
    public static Task<JobStatus> Show(IAsyncEnumerable<JobStatus> updates) =>
        Console.IsErrorRedirected ? new BuildProgress().AsLines(updates) : new BuildProgress().AsBar(updates);

    private static async Task<JobStatus> Last(IAsyncEnumerable<JobStatus> updates, Action<JobStatus> show)
    {
        await foreach (var job in updates)
        {
            if (job.HasEnded())
                return job;
            show(job);
        }
        throw new UnreachableException("The updates of a job stopped before it ended.");
    }

    private Task<JobStatus> AsLines(IAsyncEnumerable<JobStatus> updates)
    {
        var quiet = Stopwatch.StartNew();
        return Last(updates, job =>
        {
            var text = Describe(job);
            if (quiet.Elapsed < BetweenLines)
                return;
            Terminal.Note(text);
            quiet.Restart();
        });
    }

    private Task<JobStatus> AsBar(IAsyncEnumerable<JobStatus> updates) => AnsiConsole
        .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .Columns(new ProgressBarColumn { Width = 20 }, new TaskDescriptionColumn { Alignment = Justify.Left })
        .StartAsync(display =>
        {
            var bar = display.AddTask("starting", maxValue: 1);
            return Last(updates, job =>
            {
                bar.Description = Markup.Escape(Describe(job));
                bar.IsIndeterminate = job.Stage is not { StepsTotal: > 0 };
                bar.Value = job.Stage is { StepsTotal: > 0 } stage ? (double)stage.StepsDone / stage.StepsTotal : 0;
            });
        });

    private string Describe(JobStatus job)
    {
        if (job.Stage is not { } stage)
            return job.State == JobState.Queued ? "queued" : "starting";
        if (stageFirstSeen is not { } first || first.Name != stage.Name || first.StepsDone > stage.StepsDone)
            stageFirstSeen = first = (stage.Name, stage.StepsDone, Stopwatch.GetTimestamp());

        var text = $"{stage.Name} {stage.StepsDone:N0} of {stage.StepsTotal:N0}";
        if (stage.StepsDone == first.StepsDone)
            return text;
        var stepsPerSecond = (stage.StepsDone - first.StepsDone) / Stopwatch.GetElapsedTime(first.Time).TotalSeconds;
        var rate = stage.Points == 0 ? "" : $", {stepsPerSecond * stage.Points / stage.StepsTotal / 1e6:F1} M points/s";
        return $"{text}{rate}, {Words.Duration((stage.StepsTotal - stage.StepsDone) / stepsPerSecond)} left";
    }
}
