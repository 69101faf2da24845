using System.Runtime.CompilerServices;
using NavCluster.Terrain.Graph;

namespace NavCluster.Planning.Search;

/// <summary>One block of nodes as a search sees it. Nodes and vertices go by their numbers in the tile.</summary>
internal sealed class Page(int senseBits)
{
    public const int SettledBit = 1;

    /// <summary>No way improves on it, so one comparison passes over settled and barred vertices alike.</summary>
    private const double Closed = -1;

    public NodeBlock Nodes;

    private readonly double[] costs = new double[NodeBlock.Size << senseBits];
    private int[] ways = [];
    private ulong linked;

    public int OpenVertices { get; private set; }

    /// <param name="knownWays">Of these vertices, none of which is open.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int[] knownWays, ulong linkedNodes)
    {
        (ways, linked) = (knownWays, linkedNodes);
        costs.AsSpan().Fill(double.PositiveInfinity);
        if (!knownWays.AsSpan().ContainsAnyExcept(0))
            return;
        for (var vertex = 0; vertex < knownWays.Length; vertex++)
        {
            if ((knownWays[vertex] & SettledBit) != 0)
                costs[vertex] = Closed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bar(int node) => CostOf(node << senseBits) = CostOf(node << senseBits | senseBits) = Closed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLinked(int node) => (linked >> node & 1) != 0;

    /// <summary>Infinite until the vertex is reached, and negative once it is settled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double CostOf(int vertex) => ref costs[vertex & (costs.Length - 1)];

    /// <summary>Records a way that costs less than any known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Improve(int vertex, double cost, int way)
    {
        OpenVertices += CostOf(vertex) == double.PositiveInfinity ? 1 : 0;
        CostOf(vertex) = cost;
        ways[vertex & (ways.Length - 1)] = way << 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(int vertex)
    {
        OpenVertices--;
        CostOf(vertex) = Closed;
        ways[vertex & (ways.Length - 1)] |= SettledBit;
    }
}
