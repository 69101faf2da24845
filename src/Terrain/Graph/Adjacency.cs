using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>A tile's inner edges, mirrored: node n has the targets from First[n] up to First[n + 1].</summary>
internal sealed class Adjacency
{
    private readonly Buffer<int> first = new(), targets = new(), next = new();
    private readonly Buffer<(int From, int To)> missing = new();
    private readonly Buffer<ulong> hashes = new();

    /// <summary>The sum of the hashes of the nodes and of these edges.</summary>
    public ulong Fingerprint { get; private set; }

    public ReadOnlySpan<int> First => first.Span;

    public ReadOnlySpan<int> Targets => targets.Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(TileDraft draft)
    {
        var degrees = draft.Degrees;
        var rows = draft.Rows;
        var absent = FindMissing(draft);
        var ends = next.Reset(degrees.Length, 0);
        foreach (var edge in absent)
            ends[edge.From]++;

        var starts = first.Resize(degrees.Length + 1);
        var total = 0;
        for (var node = 0; node < degrees.Length; node++)
        {
            starts[node] = total;
            total += degrees[node] + ends[node];
            ends[node] = starts[node] + degrees[node];
        }
        starts[^1] = total;

        // Whole rows are copied, since that needs no branch; the next node overwrites the excess.
        var all = targets.Resize(total + draft.RowLength);
        for (var node = 0; node < degrees.Length; node++)
            rows.Slice(node * draft.RowLength, draft.RowLength).CopyTo(all[starts[node]..]);
        foreach (var edge in absent)
            all[ends[edge.From]++] = edge.To;
        targets.Resize(total);
    }

    /// <summary>The reverse of every edge that does not have it already. The same pass adds up the fingerprint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<(int From, int To)> FindMissing(TileDraft draft)
    {
        ReadOnlySpan<int> degrees = draft.Degrees, rows = draft.Rows;
        var hashOf = HashNodes(draft, out var ofNodes);
        var sum = ofNodes;
        var (rowLength, count) = (draft.RowLength, 0);
        missing.Clear();
        var absent = missing.Resize(rows.Length);
        for (var node = 0; node < degrees.Length; node++)
        {
            var hash = hashOf[node];
            for (var start = 0; start < degrees[node]; start += 64)
            {
                var row = rows.Slice(node * rowLength + start, Math.Min(64, degrees[node] - start));
                var lonely = 0UL;
                for (var rank = 0; rank < row.Length; rank++)
                {
                    // A pair counts from its later end, or from the only one that found it. Masks are cheaper than branches.
                    var target = row[rank];
                    var far = hashOf[target];
                    var isMissing = Lacks(ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), target * rowLength), rowLength,
                        node);
                    sum += Hashing.Edge(hash, far) & (ulong)-(long)(isMissing | (target - node) >>> 31);
                    lonely |= (ulong)isMissing << rank;
                }
                for (; lonely != 0; lonely &= lonely - 1)
                    absent[count++] = (row[(int)ulong.TrailingZeroCount(lonely)], node);
            }
        }
        Fingerprint = sum;
        return absent[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<ulong> HashNodes(TileDraft draft, out ulong sum)
    {
        var nodes = draft.Nodes;
        var hashOf = hashes.Resize(nodes.Length);
        var (tile, total) = (draft.Square, 0UL);
        for (var node = 0; node < nodes.Length; node++)
            total += hashOf[node] = Hashing.Position(nodes[node].In(tile));
        sum = total;
        return hashOf;
    }

    /// <summary>1 if a row of at least eight does not hold the node, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lacks(ref int row, int length, int node)
    {
        var wanted = Vector256.Create(node);
        var matches = Vector256.Equals(Vector256.LoadUnsafe(ref row), wanted)
            | Vector256.Equals(Vector256.LoadUnsafe(ref row, (nuint)length - 8), wanted);
        for (var at = 8; at < length - 8; at += 8)
            matches |= Vector256.Equals(Vector256.LoadUnsafe(ref row, (nuint)at), wanted);
        return ((int)matches.ExtractMostSignificantBits() - 1) >>> 31;
    }
}
