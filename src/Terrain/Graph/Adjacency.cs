using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>A tile's inner edges, mirrored: node n has the targets from First[n] up to First[n + 1].</summary>
internal sealed class Adjacency
{
    private const int Lanes = 8;

    private readonly Buffer<int> first = new(), targets = new(), next = new();
    private readonly Buffer<(int From, int To)> pairs = new(), oneWay = new();
    private readonly Buffer<ulong> hashes = new();

    public ReadOnlySpan<int> First => first.Span;

    public ReadOnlySpan<int> Targets => targets.Span;

    /// <summary>Each edge once, in either direction.</summary>
    public ReadOnlySpan<(int From, int To)> Pairs => pairs.Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(TileDraft draft)
    {
        FindPairs(draft);
        ReadOnlySpan<int> degrees = draft.Degrees, rows = draft.Rows;
        var ends = next.Reset(degrees.Length, 0);
        foreach (var edge in oneWay.Span)
            ends[edge.To]++;

        var starts = first.Resize(degrees.Length + 1);
        var all = targets.Resize(2 * pairs.Count + draft.RowLength);
        var (total, rowLength) = (0, draft.RowLength);
        for (var node = 0; node < degrees.Length; node++)
        {
            // Whole rows are copied, since that needs no branch; the next node overwrites the excess.
            CopyRow(rows.Slice(node * rowLength, rowLength), all.Slice(total, rowLength));
            starts[node] = total;
            var end = total + degrees[node];
            total = end + ends[node];
            ends[node] = end;
        }
        starts[^1] = total;
        foreach (var edge in oneWay.Span)
            all[ends[edge.To]++] = edge.From;
        targets.Resize(total);
    }

    /// <summary>The sum of the hashes of the nodes and of these edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Fingerprint(TileDraft draft)
    {
        var nodes = draft.Nodes;
        var hashOf = hashes.Resize(nodes.Length);
        var (tile, sum) = (draft.Square, 0UL);
        for (var node = 0; node < nodes.Length; node++)
            sum += hashOf[node] = NodeKey.Of(nodes[node], tile).PositionHash();
        foreach (var pair in Pairs)
            sum += Hashing.Edge(hashOf[pair.From], hashOf[pair.To]);
        return sum;
    }

    /// <summary>Lists each edge once: from its higher-numbered end, or from the only end that found it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPairs(TileDraft draft)
    {
        ReadOnlySpan<int> degrees = draft.Degrees, rows = draft.Rows;
        pairs.Clear();
        oneWay.Clear();
        ref var firstPair = ref MemoryMarshal.GetReference(pairs.Resize(rows.Length));
        ref var firstOneWay = ref MemoryMarshal.GetReference(oneWay.Resize(rows.Length));
        ref var firstRow = ref MemoryMarshal.GetReference(rows);
        nint rowLength = draft.RowLength, pairCount = 0, oneWayCount = 0;
        for (var node = 0; node < degrees.Length; node++)
        {
            var wanted = Vector256.Create(node);
            foreach (var target in rows.Slice(node * (int)rowLength, degrees[node]))
            {
                // Every edge is written to both lists, and kept where it belongs. This avoids a branch that cannot be
                // predicted.
                var isOneWay = Lacks(ref Unsafe.Add(ref firstRow, target * rowLength), rowLength, wanted);
                Unsafe.Add(ref firstPair, pairCount) = (node, target);
                Unsafe.Add(ref firstOneWay, oneWayCount) = (node, target);
                pairCount += (nint)(isOneWay | (uint)(target - node) >> 31);
                oneWayCount += (nint)isOneWay;
            }
        }
        pairs.Resize((int)pairCount);
        oneWay.Resize((int)oneWayCount);
    }

    /// <summary>1 if a row of at least eight does not hold the node, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Lacks(ref int row, nint length, Vector256<int> node)
    {
        var matches = Vector256.Equals(Vector256.LoadUnsafe(ref row), node);
        for (var at = length - Lanes; at > 0; at -= Lanes)
            matches |= Vector256.Equals(Vector256.LoadUnsafe(ref row, (nuint)at), node);
        return (matches.ExtractMostSignificantBits() - 1) >> 31;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRow(ReadOnlySpan<int> row, Span<int> into)
    {
        Vector256.Create(row).CopyTo(into);
        for (var at = row.Length - Lanes; at > 0; at -= Lanes)
            Vector256.LoadUnsafe(in row[at]).StoreUnsafe(ref into[at]);
    }
}
