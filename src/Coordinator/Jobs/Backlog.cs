namespace NavCluster.Coordinator.Jobs;

/// <summary>The steps of a stage that are not done, and not in any order that awaits an answer.</summary>
internal sealed class Backlog
{
    private readonly Stack<int> steps = [];

    public int Count => steps.Count;

    public int Next => steps.Peek();

    /// <summary>Puts ascending steps before all the others.</summary>
    public void Prepend(IEnumerable<int> ascending)
    {
        foreach (var step in ascending.Reverse())
            steps.Push(step);
    }

    /// <summary>Takes the next step and up to so many of those that follow it without a gap, and returns how many did.</summary>
    public int Take(int maxFurther)
    {
        var (first, further) = (steps.Pop(), 0);
        while (further < maxFurther && steps.TryPeek(out var next) && next == first + further + 1)
        {
            steps.Pop();
            further++;
        }
        return further;
    }

    public void Clear() => steps.Clear();
}
