using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Graph;

/// <summary>Union-find. A set is named by its least member, whatever the order of joining.</summary>
public sealed class DisjointSets
{
    private readonly Buffer<int> parents = new();

    public int Count => parents.Count;

    public void Reset(int count)
    {
        parents.Clear();
        Add(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int count)
    {
        var first = Count;
        var added = parents.Extend(count);
        for (var i = 0; i < added.Length; i++)
            added[i] = first + i;
    }

    public int Find(int member)
    {
        while (parents[member] != member)
            member = parents[member] = parents[parents[member]];
        return member;
    }

    /// <summary>Rem's method: climbs from both, and stops once they share a parent, as they mostly do already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int one, int other)
    {
        var (above, otherAbove) = (parents[one], parents[other]);
        while (above != otherAbove)
        {
            if (above < otherAbove)
                (one, other, above, otherAbove) = (other, one, otherAbove, above);
            parents[one] = otherAbove;
            if (above == one)
                return;
            (one, above) = (above, parents[above]);
        }
    }

    /// <summary>Numbers the sets from 0, in order of their least members. Returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Number(Span<int> setOfMember)
    {
        var above = parents.Span;
        var sets = 0;
        for (var member = 0; member < above.Length; member++)
            setOfMember[member] = above[member] == member ? sets++ : setOfMember[above[member]];
        return sets;
    }
}
