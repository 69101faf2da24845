using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Surveys.Laz.Coding;

/// <summary>
/// Reads symbols of an alphabet whose frequencies it learns as it goes (clause 9.2). It finds a symbol by counting, with
/// vector comparisons, the bounds at or below the value: that needs no branch, and no lookup table to rebuild.
/// </summary>
internal sealed class SymbolModel
{
    private const int Precision = 15, Whole = 1 << Precision;
    private const int Lanes = 16, Group = 2 * Lanes;

    private readonly ushort[] counts;

    /// <summary>Where each symbol's share of <see cref="Whole"/> starts, then padding that no value reaches.</summary>
    private readonly ushort[] bounds;

    /// <summary>The bound that ends each group of symbols, where there are several groups.</summary>
    private readonly ushort[]? groupEnds;

    private int total, period, untilRebuild;

    // A symbol that nearly always comes is tried first, which saves the division and the search.
    private int usual;
    private uint usualLow, usualShare;

    public SymbolModel(int symbols)
    {
        var groups = (symbols - 2) / Group + 1;
        counts = Filled(symbols, 1);
        bounds = Filled(groups * Group + 2, ushort.MaxValue);
        groupEnds = groups > 1 ? Filled(Lanes, ushort.MaxValue) : null;
        total = symbols;
        Rebuild();
        untilRebuild = period = (symbols + 6) / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(RangeDecoder source)
    {
        var (value, length) = (source.Value, source.Length);
        var unit = length >> Precision;
        var symbol = value - usualLow * unit < usualShare * unit ? usual : Find((ushort)(value / unit));

        // The last symbol also takes what the rounding of the unit left over; the padding stands for that.
        var low = bounds[symbol] * unit;
        var high = (uint)Math.Min((ulong)bounds[symbol + 1] * unit, length);
        source.Narrow(low, high - low);

        counts[symbol]++;
        if (--untilRebuild == 0)
            Rebuild();
        return symbol;
    }

    private static ushort[] Filled(int length, ushort value)
    {
        var array = new ushort[length];
        Array.Fill(array, value);
        return array;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountAtOrBelow(ReadOnlySpan<ushort> lanes, Vector256<ushort> target) =>
        BitOperations.PopCount(Vector256.LessThanOrEqual(Vector256.Create(lanes), target).ExtractMostSignificantBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(ushort share)
    {
        var target = Vector256.Create(share);
        var first = groupEnds is null ? 0 : Group * CountAtOrBelow(groupEnds, target);
        var ends = bounds.AsSpan(first + 1, Group);
        return first + CountAtOrBelow(ends, target) + CountAtOrBelow(ends[Lanes..], target);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Rebuild()
    {
        total += period;
        if (total > Whole)
        {
            total = 0;
            foreach (ref var count in counts.AsSpan())
                total += count = (ushort)((count + 1) / 2);
        }

        var scale = (1u << 31) / (uint)total;
        var (sum, dominant) = (0u, total * 7 / 8);
        usualShare = 0;
        for (var symbol = 0; symbol < counts.Length; symbol++)
        {
            var low = bounds[symbol] = (ushort)(scale * sum >> 16);
            sum += counts[symbol];
            if (counts[symbol] > dominant)
                (usual, usualLow, usualShare) = (symbol, low, (scale * sum >> 16) - low);
        }

        for (var group = 1; groupEnds is not null && group * Group < counts.Length - 1; group++)
            groupEnds[group - 1] = bounds[group * Group];
        untilRebuild = period = Math.Min(period * 5 / 4, 8 * (counts.Length + 6));
    }
}

/// <summary>Models of one alphabet, chosen by what came before. Most are never used, so each is made on demand.</summary>
internal readonly struct SymbolModels(int count, int symbols)
{
    private readonly SymbolModel?[] models = new SymbolModel?[count];

    public SymbolModel this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => models[index] ??= new(symbols);
    }
}
