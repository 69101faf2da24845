using NavCluster.Coordinator.Jobs;

namespace NavCluster.Coordinator.Tests;

public sealed class BacklogTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Runs_skip_what_is_done_and_cover_the_rest_once_however_much_is_handed_back(int seed)
    {
        var random = new Random(seed);
        var undone = Enumerable.Range(0, 2000).Where(_ => random.Next(10) > 0).ToList();
        var (backlog, ordered, done) = (new Backlog(), new List<(int First, int Further)>(), new List<int>());
        backlog.Prepend(undone);

        while (backlog.Count + ordered.Count > 0)
        {
            while (ordered.Count < 4 && backlog.Count > 0)
                ordered.Add((backlog.Next, backlog.Take(maxFurther: 7)));
            Assert.All(ordered, run => Assert.InRange(run.Further, 0, 7));
            var (first, further) = ordered[random.Next(ordered.Count)];
            ordered.Remove((first, further));
            var finished = random.Next(1 + further) + 1;
            done.AddRange(Enumerable.Range(first, finished));
            backlog.Prepend(Enumerable.Range(first + finished, 1 + further - finished));
        }

        Assert.Equal(undone, done.Order());
    }
}
