namespace NavCluster.Terrain.Graph;

/// <summary>Union-find. A set is named by its least member, whatever the order of joining.</summary>
internal sealed class DisjointSets
{
    private readonly Buffer<int> parents = new();

    public int Count => parents.Count;

    public void Reset(int count)
    {
        parents.Clear();
        Add(count);
    }

    public void Add(int count)
    {
        for (var i = 0; i < count; i++)
            parents.Add(parents.Count);
    }

    public int Find(int member)
    {
        while (parents[member] != member)
            member = parents[member] = parents[parents[member]];
        return member;
    }

    public void Join(int one, int other)
    {
        (one, other) = (Find(one), Find(other));
        parents[Math.Max(one, other)] = Math.Min(one, other);
    }
}
