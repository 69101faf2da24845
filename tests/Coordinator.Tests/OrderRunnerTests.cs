using NavCluster.Messages;
using NavCluster.Workers;

namespace NavCluster.Coordinator.Tests;

public sealed class OrderRunnerTests
{
    [Fact]
    public async Task A_run_ends_after_a_slow_step_and_says_how_far_it_came()
    {
        var build = new ScriptedBuild { OnTile = (tile, _) => Thread.Sleep(tile == 12 ? 1000 : 0) };
        using var runner = new OrderRunner(_ => build, threads: 1, Task.CompletedTask);
        var order = new RunStep(new(new("a", 1, 0), 2, 10), new(RecordedStageKind.Build, 50, 0)) { Further = 5 };

        var done = Assert.IsType<WorkDone>(await runner.Start(order, TestContext.Current.CancellationToken));

        Assert.InRange(done.Further, 0, 2);
        Assert.Equal(Enumerable.Range(10, 1 + done.Further), build.TilesBuilt);
    }
}
