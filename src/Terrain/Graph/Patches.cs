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
        Span<int> labels = patchOfNode.Span, queue = stack.Span, last = lastNeighbour.Span;
        var cell = labels[seed];
        (labels[seed], queue[0]) = (patch, seed);
        long x = 0, y = 0, z = 0;
        var size = 1;
        for (var done = 0; done < size; done++)
        {
            var node = queue[done];
            (x, y, z) = (x + nodes[node].X, y + nodes[node].Y, z + nodes[node].Z);
            foreach (var target in targets[first[node]..first[node + 1]])
            {
                var label = labels[target];
                var joins = label == cell ? 1 : 0;
                labels[target] = label ^ ((label ^ patch) & -joins);
                queue[size] = target;
                size += joins;
                if ((uint)label < (uint)patch && last[label] != patch)
                {
                    last[label] = patch;
                    pairs.Add(label);
                    pairs.Add(patch);
                }
            }
        }
        return new((int)(x / size), (int)(y / size), (int)(z / size), 0);
    }
}
