using System.Runtime.CompilerServices;
using NavCluster.Terrain.Graph;

namespace NavCluster.Planning.Search;

/// <summary>The labels of one block of nodes, which go by their numbers in the tile.</summary>
internal sealed class Page
{
    public const int Size = NodeColumns.Size;

    private const int MaxSpare = 4096;

    /// <summary>Clearing and mapping new pages for every search would take a quarter of a busy server's time.</summary>
    [ThreadStatic]
    private static Stack<Page>? spare;

    private Block first;

    /// <summary>Few nodes are ever passed in their second sense.</summary>
    private Label[]? second;

    public ref Label this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref first[node & (Size - 1)];
    }

    public ref Label this[int node, int sense]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref sense == 0 ? ref this[node] : ref (second ?? AddSecondSense())[node & (Size - 1)];
    }

    public int Senses => second is null ? 1 : 2;

    public bool HasOpenVertices
    {
        get
        {
            foreach (ref var label in first)
            {
                if (label.IsOpen)
                    return true;
            }
            return second is not null && Array.Exists(second, label => label.IsOpen);
        }
    }

    /// <summary>It holds anything until it is filled.</summary>
    public static Page Take() => spare is { Count: > 0 } pages ? pages.Pop() : new();

    public void Recycle()
    {
        if ((spare ??= new()).Count < MaxSpare)
            spare.Push(this);
    }

    /// <param name="linked">A bit for each node that has edges into other tiles.</param>
    /// <param name="hasPassages">Without passages, every node is free.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(NodeColumns nodes, int count, ulong linked, bool hasPassages)
    {
        second = null;
        var (x, y, z, passages, edges) = (nodes.X, nodes.Y, nodes.Z, nodes.Passage, nodes.FirstEdge);
        var passageMask = hasPassages ? byte.MaxValue : 0;
        for (var node = 0; node < Size; node++)
        {
            ref var label = ref first[node];
            label.Cost = node < count ? double.PositiveInfinity : Label.Barred;
            (label.X, label.Y, label.Z, label.FirstEdge) = (x[node], y[node], z[node], edges[node]);
            label.Describe(edges[node + 1] - edges[node], (uint)(linked >> node) & 1, passages[node] & passageMask);
        }
    }

    private Label[] AddSecondSense()
    {
        second = [.. first];
        foreach (ref var label in second.AsSpan())
            label.Cost = label.Cost == Label.Barred ? Label.Barred : double.PositiveInfinity;
        return second;
    }

    [InlineArray(Size)]
    private struct Block
    {
        private Label element;
    }
}
