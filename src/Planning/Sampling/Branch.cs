using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>A site in a <see cref="RandomTree"/>, and the leg that arrives at it.</summary>
internal sealed class Branch(Site site)
{
    private Branch? parent;
    private double legCost;

    public Site Site => site;

    public Pose? Before { get; set; }

    /// <summary>From the root.</summary>
    public double Cost { get; private set; }

    public List<Branch> Children { get; } = [];

    /// <summary>Moves it, with all that grows from it, onto another parent.</summary>
    public Branch Graft(Branch onto, double cost)
    {
        parent?.Children.Remove(this);
        (parent, legCost, Before) = (onto, cost, onto.Site.Pose);
        onto.Children.Add(this);
        for (Stack<Branch> stale = new([this]); stale.TryPop(out var branch);)
        {
            branch.Cost = branch.parent!.Cost + branch.legCost;
            branch.Children.ForEach(stale.Push);
        }
        return this;
    }

    /// <summary>The poses after the root, up to this one.</summary>
    public List<Pose> Path()
    {
        List<Pose> path = [];
        for (var branch = this; branch.parent is not null; branch = branch.parent)
            path.Add(branch.Site.Pose);
        path.Reverse();
        return path;
    }
}
