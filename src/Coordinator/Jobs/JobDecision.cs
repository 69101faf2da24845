using NavCluster.Messages;

namespace NavCluster.Coordinator.Jobs;

/// <summary>What a job does next. <see cref="JobPolicy"/> decides it, and <see cref="JobActor"/> does it.</summary>
internal abstract record JobDecision
{
    /// <summary>Send the order again now.</summary>
    public sealed record Resend : JobDecision;

    /// <summary>Send the order again after a pause.</summary>
    public sealed record RetryLater(Fault Fault) : JobDecision;

    /// <summary>Send no more orders, and wait for those that are out, so that nothing writes to what is then removed.</summary>
    public sealed record Drain(WorkFailed Failure) : JobDecision;

    /// <param name="HandedBack">The steps of the order that the worker did not begin.</param>
    public sealed record FinishSteps(IReadOnlyList<int> Done, IReadOnlyList<int> HandedBack) : JobDecision;

    /// <summary>Have a worker end the stage and plan the next.</summary>
    public sealed record Advance : JobDecision;

    public sealed record BeginStage(StageRecord Stage) : JobDecision;

    /// <summary>Discard a stored file with all that depends on it, and build that again.</summary>
    public sealed record Repair(string DamagedKey) : JobDecision;

    /// <summary>Remove all that was stored, since the graph can never be built.</summary>
    public sealed record Abandon : JobDecision;

    public sealed record CountLoss(WorkerLosses Losses) : JobDecision;

    public sealed record Succeed(GraphRecord Graph) : JobDecision;

    public sealed record Fail(Fault Fault) : JobDecision;
}

/// <summary>The workers that have died since an order was last answered.</summary>
/// <param name="Latest">When the last one was counted, on a monotonic clock.</param>
internal readonly record struct WorkerLosses(int Count, TimeSpan Latest);
