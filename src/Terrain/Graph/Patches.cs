using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>
/// Divides a tile's nodes into patches: sets that are connected within one cell of a coarse grid. Two nodes are connected
/// exactly when their patches are, so patches answer "no route", and are the coarse graph on which long routes are sketched.
/// </summary>
internal sealed class Patches
{
    private readonly Buffer<int> patchOfNode = new(), cellOfNode = new(), islands = new(), pairs = new();
    private readonly Buffer<(int From, int To)> betweenCells = new();
    private readonly Buffer<(long X, long Y, long Z, long Nodes)> sums = new();
    private readonly Buffer<TaggedPoint> centres = new();
    private readonly HashSet<long> paired = [];
    private readonly DisjointSets connected = new();

    public ReadOnlySpan<int> OfNode => patchOfNode.Span;

    public ReadOnlySpan<TaggedPoint> Centres => centres.Span;

    /// <summary>For each patch, the first patch that it is connected to within the tile.</summary>
    public ReadOnlySpan<int> Islands => islands.Span;

    /// <summary>Patches that an edge joins, two by two and each pair once.</summary>
    public ReadOnlySpan<int> Pairs => pairs.Span;

    public void Find(ReadOnlySpan<TaggedPoint> nodes, ReadOnlySpan<(int From, int To)> edges, int cellLevel)
    {
        JoinWithinCells(nodes, edges, cellLevel);
        FindCentres(nodes, patches: connected.Number(patchOfNode.Resize(nodes.Length)));
        Pair();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinWithinCells(ReadOnlySpan<TaggedPoint> nodes, ReadOnlySpan<(int From, int To)> edges, int cellLevel)
    {
        var cells = cellOfNode.Resize(nodes.Length);
        for (var node = 0; node < nodes.Length; node++)
            cells[node] = nodes[node].X >> cellLevel << 15 | nodes[node].Y >> cellLevel;
        var sets = connected;
        sets.Reset(nodes.Length);
        betweenCells.Clear();
        foreach (var edge in edges)
        {
            if (cells[edge.From] == cells[edge.To])
                sets.Join(edge.From, edge.To);
            else
                betweenCells.Add(edge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCentres(ReadOnlySpan<TaggedPoint> nodes, int patches)
    {
        var totals = sums.Reset(patches, default);
        var patchOf = OfNode;
        for (var node = 0; node < nodes.Length; node++)
        {
            ref var total = ref totals[patchOf[node]];
            total.X += nodes[node].X;
            total.Y += nodes[node].Y;
            total.Z += nodes[node].Z;
            total.Nodes++;
        }
        centres.Clear();
        foreach (var (x, y, z, count) in totals)
            centres.Add(new((int)(x / count), (int)(y / count), (int)(z / count), 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pair()
    {
        connected.Reset(centres.Count);
        paired.Clear();
        pairs.Clear();
        var previous = -1L;
        foreach (var edge in betweenCells.Span)
        {
            var (one, other) = (patchOfNode[edge.From], patchOfNode[edge.To]);
            var (earlier, later) = (Math.Min(one, other), Math.Max(one, other));
            var pair = (long)earlier * centres.Count + later;
            if (pair != previous && paired.Add(pair))
            {
                pairs.Add(earlier);
                pairs.Add(later);
                connected.Join(earlier, later);
            }
            previous = pair;
        }
        islands.Resize(centres.Count);
        for (var patch = 0; patch < centres.Count; patch++)
            islands[patch] = connected.Find(patch);
    }
}
