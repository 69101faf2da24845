using System.Runtime.CompilerServices;
using NavCluster.Surveys.Laz.Coding;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>
/// GPS time (clauses 12.2 and 13.1), whose bits are taken for an integer. Flight lines may be interleaved, so four clocks are
/// followed, each with its usual tick; a time is mostly so many ticks after its clock's last.
/// </summary>
internal sealed class TimeDecoder : IFieldDecoder
{
    public const int Length = 8;

    private const int MaxTicks = 500, MinTicks = -10;

    // The cases as formats 0 to 5 number them. Those up to 510 count ticks, and those above NewClock choose another clock.
    private const int FirstTick = -1, Repeat = 511, NewClock = 512;

    private readonly Clock[] clocks = new Clock[4];
    private readonly DifferenceModel differences = new(32, 9);
    private readonly SymbolModel cases, casesWithoutTick;
    private readonly int missingCases;
    private int current, newest;

    /// <param name="codesRepeats">False in formats 6 to 10, which mark an unchanged time elsewhere.</param>
    public TimeDecoder(ReadOnlySpan<byte> first, bool codesRepeats)
    {
        clocks[0].Time = ReadInt64LittleEndian(first);
        missingCases = codesRepeats ? 0 : 1;
        cases = new(516 - missingCases);
        casesWithoutTick = new(6 - missingCases);
    }

    private static ReadOnlySpan<short> CasesWithoutTick =>
        [Repeat, FirstTick, NewClock, NewClock + 1, NewClock + 2, NewClock + 3];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(RangeDecoder source, Span<byte> field)
    {
        int found;
        while ((found = ReadCase(source)) > NewClock)
            current = (current + found - NewClock) % clocks.Length;

        if (found == NewClock)
            StartClock(source);
        else if (found != Repeat)
            Step(source, ref clocks[current], found);
        WriteInt64LittleEndian(field, clocks[current].Time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadCase(RangeDecoder source)
    {
        if (clocks[current].Tick == 0)
            return CasesWithoutTick[casesWithoutTick.Read(source) + missingCases];
        var symbol = cases.Read(source);
        return symbol < Repeat ? symbol : symbol + missingCases;
    }

    /// <summary>The new clock replaces the oldest, which need not be the one after the current.</summary>
    private void StartClock(RangeDecoder source)
    {
        var high = (int)(clocks[current].Time >> 32) + differences.Read(source, 8);
        current = newest = (newest + 1) % clocks.Length;
        clocks[current] = new() { Time = (long)high << 32 | source.ReadBits(32) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(RangeDecoder source, ref Clock clock, int found)
    {
        var ticks = found > MaxTicks ? MaxTicks - found : Math.Max(found, 0);
        var instance = ticks switch
        {
            0 => found == FirstTick ? 0 : 7,
            1 => 1,
            MaxTicks => 4,
            MinTicks => 6,
            < 0 => 5,
            < 10 => 2,
            _ => 3,
        };
        var step = ticks * clock.Tick + differences.Read(source, instance);
        clock.Time += step;

        // A tick that has been far off four times is replaced.
        if (found == FirstTick || (ticks is 0 or MaxTicks or MinTicks && ++clock.Misses > 3))
            (clock.Tick, clock.Misses) = (step, 0);
        else if (ticks == 1)
            clock.Misses = 0;
    }

    private struct Clock
    {
        public long Time;
        public int Tick, Misses;
    }
}
