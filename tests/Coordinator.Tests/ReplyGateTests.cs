using NavCluster.Workers;

namespace NavCluster.Coordinator.Tests;

public class ReplyGateTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(1, 2, 1)]
    [InlineData(1, 16, 8)]
    [InlineData(4, 64, 30)]
    public void Replies_go_together_while_as_many_orders_still_wait(int threads, int orders, int together)
    {
        using var gate = new ReplyGate(threads, Timeout.InfiniteTimeSpan);
        for (var order = 0; order < orders; order++)
            gate.Began();

        var replies = Enumerable.Range(0, together - 1).Select(_ => gate.Finished()).ToList();
        Assert.DoesNotContain(replies, reply => reply.IsCompleted);
        replies.Add(gate.Finished());
        Assert.All(replies, reply => Assert.True(reply.IsCompleted));

        replies.AddRange(Enumerable.Range(together, orders - together).Select(_ => gate.Finished()));
        Assert.All(replies, reply => Assert.True(reply.IsCompleted));
    }

    [Fact]
    public async Task A_reply_does_not_wait_for_a_slow_step()
    {
        using var gate = new ReplyGate(threads: 1, TimeSpan.FromMilliseconds(10));
        for (var order = 0; order < 16; order++)
            gate.Began();

        var reply = gate.Finished();

        Assert.Same(reply, await Task.WhenAny(reply, Task.Delay(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken)));
    }
}
