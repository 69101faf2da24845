namespace NavCluster.Terrain;

/// <summary>A set of LAS classes.</summary>
public sealed class ClassSet
{
    private readonly bool[] members = new bool[PointClasses.Count];

    public ClassSet(IEnumerable<int> classes)
    {
        foreach (var member in classes)
            members[member] = true;
    }

    public static ClassSet All { get; } = new(Enumerable.Range(0, PointClasses.Count));

    public bool Contains(int pointClass) => members[(byte)pointClass];
}
