using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;
using static NavCluster.Coordinator.Jobs.JobDecision;

namespace NavCluster.Coordinator.Tests;

public sealed class JobPolicyTests
{
    private static readonly CoordinatorSettings Settings = new() { RetryAfter = TimeSpan.FromSeconds(2), StoreAttempts = 6 };
    private static readonly WorkId Id = new(new("ab", 1, 0), 2, 10);
    private static readonly RunStep Order = new(Id, new(RecordedStageKind.Build, 50, 0)) { Further = 4 };

    [Theory]
    [InlineData(FaultCodes.BadInput, 1)]
    [InlineData(FaultCodes.Damaged, 1)]
    [InlineData(FaultCodes.Internal, JobPolicy.MaxAttempts)]
    [InlineData(FaultCodes.StoreUnavailable, 6)]
    public void An_order_is_tried_as_often_as_its_fault_deserves_and_then_the_job_drains(string code, int attempts)
    {
        List<string> earlier = [FaultCodes.Busy];
        while (JobPolicy.OnReply(Order, Failure(code), null, earlier, Settings) is RetryLater)
            earlier.Add(code);

        Assert.Equal(attempts, earlier.Count);
        Assert.Equal(new Drain(Failure(code)), JobPolicy.OnReply(Order, Failure(code), null, earlier, Settings));
    }

    [Fact]
    public void A_draining_job_retries_nothing_and_keeps_its_first_failure()
    {
        var first = Failure(FaultCodes.BadInput);

        Assert.Equal(new Drain(first), JobPolicy.OnReply(Order, Failure(FaultCodes.StoreUnavailable), first, [], Settings));
    }

    [Fact]
    public void Steps_that_were_not_begun_are_handed_back_unless_the_job_drains()
    {
        FinishSteps Finish(WorkFailed? failure) =>
            Assert.IsType<FinishSteps>(JobPolicy.OnReply(Order, new WorkDone(Id) { Further = 1 }, failure, [], Settings));

        Assert.Equal([10, 11], Finish(null).Done);
        Assert.Equal([12, 13, 14], Finish(null).HandedBack);
        Assert.Empty(Finish(Failure(FaultCodes.Internal)).HandedBack);
    }

    [Fact]
    public void An_order_that_comes_back_undone_is_sent_again_at_once() =>
        Assert.IsType<Resend>(JobPolicy.OnReply(Order, new WorkReturned(Id), null, [], Settings));

    [Fact]
    public void An_idle_job_advances_or_acts_on_its_failure()
    {
        var damage = Failure(FaultCodes.Damaged) with { DamagedKey = "tiles/3" };

        Assert.IsType<Advance>(JobPolicy.OnIdle(null, repairs: 0));
        Assert.Equal(new Repair("tiles/3"), JobPolicy.OnIdle(damage, JobPolicy.MaxRepairs - 1));
        Assert.Equal(new Fail(damage.Fault), JobPolicy.OnIdle(damage, JobPolicy.MaxRepairs));
        Assert.IsType<Abandon>(JobPolicy.OnIdle(Failure(FaultCodes.BadInput), repairs: 0));
    }

    [Fact]
    public void An_abandoned_job_fails_with_the_fault_that_caused_it_even_if_the_removal_fails()
    {
        var cause = Failure(FaultCodes.BadInput);

        Assert.All<IWorkReply>([new WorkDone(Id), Failure(FaultCodes.StoreUnavailable)], reply =>
            Assert.Equal(new Fail(cause.Fault), JobPolicy.OnReply(new AbandonBuild(Id), reply, cause, [], Settings)));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2, 3, 3, 3 }, false)]
    [InlineData(new[] { 0, 10, 20 }, false)]
    [InlineData(new[] { 0, 10, 20, 30 }, true)]
    public void Workers_that_die_in_turn_fail_the_job_and_those_that_die_together_do_not(int[] seconds, bool fails)
    {
        var last = seconds.Aggregate<int, JobDecision>(new CountLoss(default), (before, second) =>
            JobPolicy.OnWorkerLost(((CountLoss)before).Losses, TimeSpan.FromSeconds(second), Settings));

        Assert.Equal(fails, last is Fail);
    }

    private static WorkFailed Failure(string code) => new(Id, new(code, "why"), null);
}
