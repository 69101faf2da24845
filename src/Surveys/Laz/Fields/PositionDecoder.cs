using System.Runtime.CompilerServices;
using NavCluster.Surveys.Laz.Coding;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>X, y and z, which all point formats code alike (clauses 12.1 and 13.1).</summary>
internal sealed class PositionDecoder
{
    private const int Kinds = 16, Levels = 8;

    private readonly DifferenceModel x = new(32, 2), y = new(32, 22), z = new(32, 20);
    private readonly (RunningMedian X, RunningMedian Y)[] steps = new (RunningMedian, RunningMedian)[Kinds];
    private readonly int[] heights = new int[Levels];

    public PositionDecoder(int firstHeight) => Array.Fill(heights, firstHeight);

    /// <summary>Moves the record by the usual step for its kind of return, and by the stored difference from that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadPlan(RangeDecoder source, Span<byte> record, int kind, int returnCount)
    {
        var single = returnCount == 1 ? 1 : 0;
        ref var usual = ref steps[kind];
        var stepX = usual.X.Value + x.Read(source, single);
        var stepY = usual.Y.Value + y.Read(source, Math.Min(x.Width & ~1, 20) + single);
        usual.X.Add(stepX);
        usual.Y.Add(stepY);
        record.AddToInt32(stepX);
        record[4..].AddToInt32(stepY);
    }

    /// <summary>Follows <see cref="ReadPlan"/>. Predicts from the last point that was as far from its pulse's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadHeight(RangeDecoder source, Span<byte> record, int returnNumber, int returnCount)
    {
        var instance = Math.Min((x.Width + y.Width) >> 1 & ~1, 18) + (returnCount == 1 ? 1 : 0);
        var level = Math.Min(Math.Abs(returnCount - returnNumber), Levels - 1);
        WriteInt32LittleEndian(record[8..], heights[level] += z.Read(source, instance));
    }
}
