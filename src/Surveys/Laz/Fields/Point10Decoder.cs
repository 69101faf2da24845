using System.Runtime.CompilerServices;
using NavCluster.Surveys.Laz.Coding;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>The fields that formats 0 to 5 share (clause 12.1).</summary>
internal sealed class Point10Decoder : IFieldDecoder
{
    public const int Length = 20;

    private const int IntensityAt = 12, ReturnsAt = 14, ClassAt = 15, AngleAt = 16, UserDataAt = 17, SourceAt = 18;

    private readonly SymbolModel changes = new(64);
    private readonly SymbolModels returns = new(256, 256), classes = new(256, 256), angles = new(2, 256);
    private readonly SymbolModels userData = new(256, 256);
    private readonly DifferenceModel intensity = new(16, 4), pointSource = new(16);
    private readonly ushort[] intensities = new ushort[16];

    // Unlike formats 6 to 10, these predict neither height nor intensity from the chunk's first point.
    private readonly PositionDecoder position = new(firstHeight: 0);

    [Flags]
    private enum Changed
    {
        Source = 1,
        UserData = 2,
        Angle = 4,
        Class = 8,
        Intensity = 16,
        Returns = 32,
    }

    /// <summary>The kind of a return, by the number of returns (rows) and its own number (columns).</summary>
    private static ReadOnlySpan<byte> Kinds =>
    [
        15, 14, 13, 12, 11, 10, 9, 8,
        14, 0, 1, 3, 6, 10, 10, 9,
        13, 1, 2, 4, 7, 11, 11, 10,
        12, 3, 4, 5, 8, 12, 12, 11,
        11, 6, 7, 8, 9, 13, 13, 12,
        10, 10, 11, 12, 13, 14, 14, 13,
        9, 10, 11, 12, 13, 14, 15, 14,
        8, 9, 10, 11, 12, 13, 14, 15,
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(RangeDecoder source, Span<byte> field)
    {
        var record = field[..Length];
        var changed = (Changed)changes.Read(source);
        if (changed.HasFlag(Changed.Returns))
            Replace(source, returns, ref record[ReturnsAt]);

        var (number, count, direction) = (record[ReturnsAt] & 7, record[ReturnsAt] >> 3 & 7, record[ReturnsAt] >> 6 & 1);
        var kind = Kinds[count * 8 + number];
        if (changed.HasFlag(Changed.Intensity))
            intensities[kind] += (ushort)intensity.Read(source, Math.Min((int)kind, 3));
        WriteUInt16LittleEndian(record[IntensityAt..], intensities[kind]);

        if (changed.HasFlag(Changed.Class))
            Replace(source, classes, ref record[ClassAt]);
        if (changed.HasFlag(Changed.Angle))
            record[AngleAt] += (byte)angles[direction].Read(source);
        if (changed.HasFlag(Changed.UserData))
            Replace(source, userData, ref record[UserDataAt]);
        if (changed.HasFlag(Changed.Source))
            record[SourceAt..].AddToUInt16(pointSource.Read(source));

        position.ReadPlan(source, record, kind, count);
        position.ReadHeight(source, record, number, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Replace(RangeDecoder source, SymbolModels byOldValue, ref byte value) =>
        value = (byte)byOldValue[value].Read(source);
}
