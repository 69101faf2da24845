using NavCluster.Messages;

namespace NavCluster.Coordinator.Jobs;

/// <summary>The jobs that the queue's events add up to.</summary>
internal sealed class QueueState
{
    public const int MaxRemembered = 1000;

    private readonly List<JobAccepted> open = [];
    private readonly List<JobRecord> ended = [];

    /// <summary>The jobs that have not ended, oldest first.</summary>
    public IReadOnlyList<JobAccepted> Open => open;

    public IEnumerable<JobRecord> NewestFirst => ended.Concat(open.Select(Queued)).Reverse();

    public static JobRecord Queued(JobAccepted job) => new(job.Id, JobState.Queued) { Submitted = job.At };

    public JobRecord? Find(string id) =>
        open.Find(job => job.Id == id) is { } found ? Queued(found) : ended.Find(job => job.Id == id);

    public QueueCompacted Compacted() => new([.. open], [.. ended]);

    public void Apply(IQueueEvent change)
    {
        switch (change)
        {
            case JobAccepted job:
                Forget(job.Id);
                open.Add(job);
                break;
            case JobEnded { Status: var status }:
                Forget(status.Id);
                ended.Add(status);
                ended.RemoveRange(0, Math.Max(0, ended.Count - MaxRemembered));
                break;
            case JobForgotten job:
                Forget(job.Id);
                break;
            case QueueCompacted all:
                open.Clear();
                open.AddRange(all.Open);
                ended.Clear();
                ended.AddRange(all.Ended);
                break;
        }
    }

    private void Forget(string id)
    {
        open.RemoveAll(job => job.Id == id);
        ended.RemoveAll(job => job.Id == id);
    }
}
