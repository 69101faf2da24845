using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>
/// Divides a tile's nodes into patches: sets that are connected within one cell of a coarse grid. Two nodes are connected
/// exactly when their patches are, so patches answer "no route", and are the coarse graph on which long routes are sketched.
/// </summary>
internal sealed class Patches
{
    private readonly Buffer<int> patchOfNode = new(), stack = new(), lastNeighbour = new(), islands = new(), pairs = new();
    private readonly Buffer<LocalPoint> centres = new();
    private readonly DisjointSets connected = new();

    public ReadOnlySpan<int> OfNode => patchOfNode.Span;

    public ReadOnlySpan<LocalPoint> Centres => centres.Span;

    /// <summary>For each patch, the first patch that it is connected to within the tile.</summary>
    public ReadOnlySpan<int> Islands => islands.Span;

    /// <summary>Patches that an edge joins, two by two and each pair once.</summary>
    public ReadOnlySpan<int> Pairs => pairs.Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<LocalPoint> nodes, Adjacency edges, int cellLevel)
    {
        // Until a node has a patch, its label is the complement of its cell.
        var labels = patchOfNode.Resize(nodes.Length);
        for (var node = 0; node < nodes.Length; node++)
            labels[node] = ~(nodes[node].X >> cellLevel << 15 | nodes[node].Y >> cellLevel);
        stack.Resize(nodes.Length + 1);
        lastNeighbour.Reset(nodes.Length, -1);
        centres.Clear();
        pairs.Clear();
        for (var node = 0; node < nodes.Length; node++)
        {
            if (labels[node] < 0)
                centres.Add(Flood(node, centres.Count, nodes, edges));
        }

        connected.Reset(centres.Count);
        for (var pair = 0; pair < pairs.Count; pair += 2)
            connected.Join(pairs[pair], pairs[pair + 1]);
        islands.Resize(centres.Count);
        for (var patch = 0; patch < centres.Count; patch++)
            islands[patch] = connected.Find(patch);
    }

    /// <summary>Labels one patch and returns its centroid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LocalPoint Flood(int seed, int patch, ReadOnlySpan<LocalPoint> nodes, Adjacency edges)
    {
        ReadOnlySpan<int> first = edges.First, targets = edges.Targets;
        Span<int> labels = patchOfNode.Span, queue = stack.Span;
        var cell = labels[seed];
        (labels[seed], queue[0]) = (patch, seed);
        long x = 0, y = 0, z = 0;
        var size = 1;
        for (var done = 0; done < size; done++)
        {
            var node = queue[done];
            x += nodes[node].X;
            y += nodes[node].Y;
            z += nodes[node].Z;
            for (int start = first[node], end = first[node + 1]; start < end; start += 64)
            {
                // Labels are only read here, without a branch, so that the reads overlap.
                var own = targets.Slice(start, Math.Min(64, end - start));
                var (joining, meetsEarlier) = (0UL, 0);
                for (var rank = 0; rank < own.Length; rank++)
                {
                    var label = labels[own[rank]];
                    joining |= (label == cell ? 1UL : 0) << rank;
                    meetsEarlier |= (uint)label < (uint)patch ? 1 : 0;
                }
                for (; joining != 0; joining &= joining - 1)
                    labels[queue[size++] = own[(int)ulong.TrailingZeroCount(joining)]] = patch;
                if (meetsEarlier != 0)
                    Pair(patch, own);
            }
        }
        return new((int)(x / size), (int)(y / size), (int)(z / size), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Pair(int patch, ReadOnlySpan<int> targets)
    {
        foreach (var target in targets)
        {
            if (patchOfNode[target] is var earlier && (uint)earlier < (uint)patch && lastNeighbour[earlier] != patch)
            {
                lastNeighbour[earlier] = patch;
                pairs.Add(earlier);
                pairs.Add(patch);
            }
        }
    }
}
