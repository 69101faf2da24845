using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Graph;

/// <summary>A tile's inner edges, mirrored: node n has the targets from First[n] up to First[n + 1].</summary>
internal sealed class Adjacency
{
    private readonly Buffer<int> first = new(), targets = new(), next = new();
    private readonly Buffer<(int From, int To)> missing = new();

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

    /// <summary>The reverse of every edge that does not have it already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<(int From, int To)> FindMissing(TileDraft draft)
    {
        var degrees = draft.Degrees;
        var rows = draft.Rows;
        var quads = MemoryMarshal.Cast<int, Vector128<int>>(rows);
        var (rowLength, rowQuads, count) = (draft.RowLength, draft.RowLength / 4, 0);
        missing.Clear();
        var absent = missing.Resize(rows.Length);
        for (var node = 0; node < degrees.Length; node++)
        {
            var self = Vector128.Create(node);
            foreach (var target in rows.Slice(node * rowLength, degrees[node]))
            {
                var matches = Vector128<int>.Zero;
                foreach (var quad in quads.Slice(target * rowQuads, rowQuads))
                    matches |= Vector128.Equals(quad, self);
                absent[count] = (target, node);
                count += ((int)matches.ExtractMostSignificantBits() - 1) >>> 31;
            }
        }
        return absent[..count];
    }
}
