using Akka.Actor;
using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Tests;

public sealed class ShardBalancerTests
{
    private const int Shards = 64, Steps = 2000, PerThread = 4;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Workers_of_unequal_speed_all_stay_busy_while_shards_move_between_them(int seed)
    {
        var random = new Random(seed);
        double[] speeds = [1, 1, 3, 0.25];
        var costs = Enumerable.Range(0, Steps).Select(_ => 0.2 + 3 * Math.Pow(random.NextDouble(), 3)).ToArray();
        var workers = speeds.Select((_, number) => new Address("akka.tcp", "navcluster", "127.0.0.1", number + 1)).ToArray();
        var threads = workers.ToDictionary(worker => worker, _ => 1);
        var holders = Enumerable.Range(0, Shards).Select(shard => shard * workers.Length / Shards).ToArray();
        var (balancer, busyUntil) = (new ShardBalancer(Shards, random), new double[workers.Length]);
        var answers = new PriorityQueue<(WorkId Step, int Worker), double>();

        var now = 0.0;
        for (var step = 0; step < Steps; step++)
        {
            if (answers.Count == PerThread * workers.Length && answers.TryDequeue(out var answer, out now))
                balancer.Answered(answer.Step, workers[answer.Worker]);
            if (step == Steps / 2)
                random.Shuffle(holders);
            var id = new WorkId(new("graph", 1, 0), 1, step);
            balancer.Assign(id, threads, PerThread);
            var worker = holders[balancer.ShardOf(id)];
            answers.Enqueue((id, worker), busyUntil[worker] = Math.Max(now, busyUntil[worker]) + costs[step] / speeds[worker]);
        }

        // Equal shares would take five times the ideal.
        Assert.InRange(busyUntil.Max() / (costs.Sum() / speeds.Sum()), 1, 1.15);
    }
}
