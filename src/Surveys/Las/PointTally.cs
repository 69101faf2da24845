using static System.Buffers.Binary.BinaryPrimitives;
using static NavCluster.Surveys.Las.LasHeader;

namespace NavCluster.Surveys.Las;

/// <summary>The figures of a header that follow from the points.</summary>
internal sealed class PointTally(LasPointFormat format)
{
    private readonly long[] byReturn = new long[16];
    private readonly int[] least = [int.MaxValue, int.MaxValue, int.MaxValue];
    private readonly int[] most = [int.MinValue, int.MinValue, int.MinValue];
    private double firstTime = double.PositiveInfinity, lastTime = double.NegativeInfinity;

    public long Count { get; private set; }

    public void Add(ReadOnlySpan<byte> record)
    {
        Count++;
        byReturn[format.ReturnNumberOf(record)]++;
        for (var axis = 0; axis < 3; axis++)
        {
            var raw = ReadInt32LittleEndian(record[(4 * axis)..]);
            (least[axis], most[axis]) = (Math.Min(least[axis], raw), Math.Max(most[axis], raw));
        }

        if (format.HasTime && format.TimeOf(record) is not 0 and var time)
            (firstTime, lastTime) = (double.MinNumber(firstTime, time), double.MaxNumber(lastTime, time));
    }

    /// <summary>Fills a header of the latest version; an older one is its beginning.</summary>
    public void WriteTo(Span<byte> header, LasLayout layout)
    {
        if (Count == 0)
            return;

        WriteInt64LittleEndian(header[At.PointCount..], Count);
        for (var i = 0; i < 15; i++)
            WriteInt64LittleEndian(header[(At.ReturnCounts + 8 * i)..], byReturn[i + 1]);

        if (layout.MinorVersion < 4 || (!format.IsExtended && Count <= uint.MaxValue))
        {
            WriteUInt32LittleEndian(header[At.LegacyPointCount..], checked((uint)Count));
            for (var i = 0; i < 5; i++)
                WriteUInt32LittleEndian(header[(At.LegacyReturnCounts + 4 * i)..], (uint)byReturn[i + 1]);
        }

        ReadOnlySpan<LasAxis> axes = [layout.X, layout.Y, layout.Z];
        for (var i = 0; i < 3; i++)
            WriteBounds(header[(At.Bounds + 16 * i)..], axes[i].ToCoordinate(least[i]), axes[i].ToCoordinate(most[i]));
        if (firstTime <= lastTime)
            WriteBounds(header[At.TimeBounds..], firstTime, lastTime);
    }

    private static void WriteBounds(Span<byte> field, double one, double other)
    {
        WriteDoubleLittleEndian(field, Math.Max(one, other));
        WriteDoubleLittleEndian(field[8..], Math.Min(one, other));
    }
}
