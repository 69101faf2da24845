using System.Collections;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Jobs;

/// <summary>How far one run of a job has come, and which orders follow from that.</summary>
internal sealed class JobProgress(JobAccepted job)
{
    private BuildAttempt attempt = new(job.Id, job.Run, 0);
    private string? damagedKey = job.DamagedKey;
    private int stagesBegun;
    private BitArray done = new(0);
    private int stepsDone;
    private (int Done, int Total) tiles;

    public StageRecord? Stage { get; private set; }

    public int Repairs => attempt.Repairs;

    public int StepsLeft => done.Length - stepsDone;

    public JobRecord Status => QueueState.Queued(job) with
    {
        State = JobState.Running,
        TilesDone = tiles.Done,
        TilesTotal = tiles.Total,
        Stage = Stage is null ? null : new StageProgress(Stage.Name(), stepsDone, Stage.Steps, Stage.Points),
    };

    /// <summary>What to order once no steps are left.</summary>
    public AdvanceBuild Advance() => new(new WorkId(attempt, stagesBegun, null), Stage, damagedKey);

    public AbandonBuild Abandon() => new(new WorkId(attempt, stagesBegun + 1, null));

    public IEnumerable<int> Undone() => Enumerable.Range(0, done.Length).Where(step => !done[step]);

    public RunStep Run(int step) => new(new WorkId(attempt, stagesBegun, step), Stage!);

    public void Apply(IProgressEvent change)
    {
        switch (change)
        {
            case StageBegan began:
                (Stage, damagedKey, done, stepsDone) = (began.Stage, null, new BitArray(began.Stage.Steps), 0);
                stagesBegun++;
                break;
            case StepsFinished finished:
                foreach (var step in finished.Steps.Where(step => !done[step]))
                {
                    done[step] = true;
                    stepsDone++;
                }
                break;
            case DamageFound damage:
                (Stage, damagedKey, done, stepsDone, tiles) = (null, damage.Key, new BitArray(0), 0, default);
                attempt = attempt with { Repairs = attempt.Repairs + 1 };
                break;
        }

        if (Stage?.Kind == RecordedStageKind.Build)
            tiles = (stepsDone, Stage.Steps);
    }
}
