using System.Runtime.CompilerServices;
using NavCluster.Surveys.Laz.Coding;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>What the first symbol of a point in formats 6 to 10 says about it (table 50).</summary>
[Flags]
internal enum Point14Changes
{
    NextReturn = 1,
    PreviousReturn = 2,
    OtherReturn = NextReturn | PreviousReturn,
    ReturnCount = 4,
    Angle = 8,
    Time = 16,
    Source = 32,
    Channel = 64,
}

/// <summary>
/// The fields that formats 6 to 10 share (clause 13.1). A scanner has up to four channels, whose points are interleaved,
/// so each has its own models and its own previous point.
/// </summary>
internal sealed class ScannerChannel
{
    public const int Length = 30, Count = 4;

    private const int IntensityAt = 12, ReturnsAt = 14, FlagsAt = 15, ClassAt = 16, UserDataAt = 17, AngleAt = 18;
    private const int SourceAt = 20, TimeAt = 22;
    private const int ChannelBits = 0x30, First = 2, Last = 1;

    private readonly byte[] point;
    private readonly SymbolModels changes = new(8, 128), returnCounts = new(16, 16), returnNumbers = new(16, 16);
    private readonly SymbolModels classes = new(64, 256), flags = new(64, 64), userData = new(64, 256);
    private readonly SymbolModel channelSteps = new(3), returnSteps = new(13);
    private readonly DifferenceModel intensity = new(16, 4), angle = new(16, 2), pointSource = new(16);
    private readonly ushort[] intensities = new ushort[8];
    private readonly PositionDecoder position;
    private TimeDecoder? time;

    /// <summary>Three bits: whether the last point was a first return, a last return, and at a new time.</summary>
    private int situation;

    /// <summary>Starts a channel from the point that came before its first, on whichever channel.</summary>
    public ScannerChannel(int number, ReadOnlySpan<byte> previous)
    {
        Number = number;
        point = previous[..Length].ToArray();
        point[FlagsAt] = (byte)(point[FlagsAt] & ~ChannelBits | number << 4);
        position = new(ReadInt32LittleEndian(point.AsSpan(8)));
        Array.Fill(intensities, ReadUInt16LittleEndian(point.AsSpan(IntensityAt)));
        situation = PlaceInPulse(point[ReturnsAt] & 15, point[ReturnsAt] >> 4) << 1;
    }

    public int Number { get; }

    public ReadOnlySpan<byte> Point => point.AsSpan(0, Length);

    /// <summary>The kind of a return, by the number of returns (rows) and its own number (columns).</summary>
    private static ReadOnlySpan<byte> Kinds =>
    [
        0, 1, 2, 3, 4, 5, 3, 4, 4, 5, 5, 5, 5, 5, 5, 5,
        1, 0, 1, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3,
        2, 1, 2, 4, 4, 4, 4, 4, 4, 4, 4, 3, 3, 3, 3, 3,
        3, 3, 4, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4,
        4, 3, 4, 4, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4,
        5, 3, 4, 4, 4, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4,
        3, 3, 4, 4, 4, 4, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4,
        4, 3, 4, 4, 4, 4, 4, 5, 4, 4, 4, 4, 4, 4, 4, 4,
        4, 3, 4, 4, 4, 4, 4, 4, 5, 4, 4, 4, 4, 4, 4, 4,
        5, 3, 4, 4, 4, 4, 4, 4, 4, 5, 4, 4, 4, 4, 4, 4,
        5, 3, 4, 4, 4, 4, 4, 4, 4, 4, 5, 4, 4, 4, 4, 4,
        5, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 4, 4, 4,
        5, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 4, 4,
        5, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 4,
        5, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5,
        5, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5,
    ];

    public static int NumberOf(ReadOnlySpan<byte> record) => (record[FlagsAt] & ChannelBits) >> 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point14Changes ReadChanges(RangeDecoder plan) => (Point14Changes)changes[situation].Read(plan);

    public int ReadNextChannel(RangeDecoder plan) => (Number + 1 + channelSteps.Read(plan)) % Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Point14Layers layers, Point14Changes changed)
    {
        var record = point.AsSpan(0, Length);
        if ((changed & (Point14Changes.ReturnCount | Point14Changes.OtherReturn)) != 0)
            record[ReturnsAt] = ReadReturns(layers.Plan, changed, record[ReturnsAt]);

        var (number, count) = (record[ReturnsAt] & 15, record[ReturnsAt] >> 4);
        var (place, newTime) = (PlaceInPulse(number, count), changed.HasFlag(Point14Changes.Time) ? 1 : 0);
        situation = place << 1 | newTime;

        position.ReadPlan(layers.Plan, record, Kinds[record[ReturnsAt]] << 1 | newTime, count);
        if (layers.Height is not null)
            position.ReadHeight(layers.Height, record, number, count);
        if (layers.Class is not null)
            record[ClassAt] = ReadClass(layers.Class, record[ClassAt], place);
        if (layers.Flags is not null)
            record[FlagsAt] = ReadFlags(layers.Flags, record[FlagsAt]);
        if (layers.Intensity is not null)
            WriteUInt16LittleEndian(record[IntensityAt..], ReadIntensity(layers.Intensity, place));
        if (layers.Angle is not null && changed.HasFlag(Point14Changes.Angle))
            record[AngleAt..].AddToUInt16(angle.Read(layers.Angle, newTime));
        if (layers.UserData is not null)
            record[UserDataAt] = ReadUserData(layers.UserData, record[UserDataAt]);
        if (layers.Source is not null && changed.HasFlag(Point14Changes.Source))
            record[SourceAt..].AddToUInt16(pointSource.Read(layers.Source));
        if (layers.Time is not null && newTime == 1)
            (time ??= new(record[TimeAt..], codesRepeats: false)).Advance(layers.Time, record[TimeAt..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceInPulse(int number, int count) => (number == 1 ? First : 0) | (number >= count ? Last : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte ReadReturns(RangeDecoder plan, Point14Changes changed, byte old)
    {
        var (number, count) = (old & 15, old >> 4);
        if (changed.HasFlag(Point14Changes.ReturnCount))
            count = returnCounts[count].Read(plan);
        number = (changed & Point14Changes.OtherReturn) switch
        {
            Point14Changes.NextReturn => number + 1,
            Point14Changes.PreviousReturn => number - 1,
            Point14Changes.OtherReturn when changed.HasFlag(Point14Changes.Time) => returnNumbers[number].Read(plan),
            Point14Changes.OtherReturn => number + 2 + returnSteps.Read(plan),
            _ => number,
        };
        return (byte)(count << 4 | number & 15);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte ReadClass(RangeDecoder source, byte old, int place) =>
        (byte)classes[(old & 31) << 1 | (place == (First | Last) ? 1 : 0)].Read(source);

    /// <summary>The channel lies in the middle of the record's byte, and is left out of the stored one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte ReadFlags(RangeDecoder source, byte old)
    {
        var stored = flags[old >> 6 << 4 | old & 15].Read(source);
        return (byte)(stored >> 4 << 6 | old & ChannelBits | stored & 15);
    }

    private ushort ReadIntensity(RangeDecoder source, int place) =>
        intensities[situation] += (ushort)intensity.Read(source, place);

    private byte ReadUserData(RangeDecoder source, byte old) => (byte)userData[old / 4].Read(source);
}
