using System.Diagnostics;
using NavCluster.Messages;
using static NavCluster.Coordinator.Jobs.JobDecision;

namespace NavCluster.Coordinator.Jobs;

/// <summary>Every decision of a running job, as pure functions.</summary>
internal static class JobPolicy
{
    /// <summary>For an unexpected exception, which may come from one worker's bad luck.</summary>
    public const int MaxAttempts = 3;

    /// <summary>A store that damages what it is given would otherwise be repaired for ever.</summary>
    public const int MaxRepairs = 5;

    /// <summary>A step that kills its worker never reports a failure, and would go on to kill every other.</summary>
    public const int MaxLosses = 4;

    /// <param name="failure">The failure that the job is draining for, if any.</param>
    /// <param name="earlierFaults">The codes with which this order has failed before.</param>
    public static JobDecision OnReply(
        IWorkOrder order, IWorkReply reply, WorkFailed? failure, IEnumerable<string> earlierFaults,
        CoordinatorSettings settings) =>
        (order, reply) switch
        {
            (_, WorkReturned) => new Resend(),
            (_, WorkFailed failed) when failure is null && MayRetry(failed.Fault, earlierFaults, settings) =>
                new RetryLater(failed.Fault),
            (AbandonBuild, _) => new Fail(failure!.Fault),
            (_, WorkFailed failed) => new Drain(failure ?? failed),
            (_, StagePlanned planned) => new BeginStage(planned.Stage),
            (_, GraphFinished finished) => new Succeed(finished.Graph),
            (RunStep run, WorkDone done) => Finish(run, done, isDraining: failure is not null),
            _ => throw new UnreachableException($"{reply.GetType()} is no reply to {order.GetType()}."),
        };

    /// <summary>When no order is out, and no step is left to send.</summary>
    /// <param name="failure">The failure that the job has drained for, if any.</param>
    public static JobDecision OnIdle(WorkFailed? failure, int repairs) => failure switch
    {
        null => new Advance(),
        { DamagedKey: { } key } when repairs < MaxRepairs => new Repair(key),
        { Fault.Code: FaultCodes.BadInput } => new Abandon(),
        _ => new Fail(failure.Fault),
    };

    public static JobDecision OnWorkerLost(WorkerLosses losses, TimeSpan now, CoordinatorSettings settings)
    {
        // Workers that die together count once.
        if (losses.Count > 0 && now - losses.Latest < 2 * settings.RetryAfter)
            return new CountLoss(losses);
        return losses.Count + 1 < MaxLosses
            ? new CountLoss(new(losses.Count + 1, now))
            : new Fail(new(FaultCodes.Internal,
                $"Workers died {MaxLosses} times with no step finished in between. They may need more memory."));
    }

    private static bool MayRetry(Fault fault, IEnumerable<string> earlierFaults, CoordinatorSettings settings) =>
        1 + earlierFaults.Count(code => code == fault.Code) < fault.Code switch
        {
            FaultCodes.StoreUnavailable => settings.StoreAttempts,
            FaultCodes.Internal => MaxAttempts,
            _ => 1,
        };

    private static FinishSteps Finish(RunStep order, WorkDone reply, bool isDraining)
    {
        int[] ordered = [.. Enumerable.Range(order.Id.Step!.Value, 1 + order.Further)];
        return new(ordered[..(1 + reply.Further)], isDraining ? [] : ordered[(1 + reply.Further)..]);
    }
}
