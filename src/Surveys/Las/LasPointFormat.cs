using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Las;

/// <summary>One of the point formats 0 to 10, and where its records keep their fields.</summary>
public readonly record struct LasPointFormat
{
    internal const int Highest = 10;

    public LasPointFormat(int number)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, Highest);
        Number = number;
    }

    public int Number { get; }

    /// <summary>The length of a record without extra bytes.</summary>
    public int Length => Lengths[Number];

    /// <summary>Formats 6 to 10 give the class a whole byte, and returns four bits.</summary>
    public bool IsExtended => Number >= 6;

    public int HighestClass => IsExtended ? 255 : 31;

    internal bool HasTime => Number is not (0 or 2);

    internal int HighestReturn => IsExtended ? 15 : 7;

    private static ReadOnlySpan<byte> Lengths => [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];

    private int ClassAt => IsExtended ? 16 : 15;

    private int WithheldBit => IsExtended ? 0x04 : 0x80;

    /// <summary>The coordinates before scale and offset, which every format starts with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int X, int Y, int Z) RawPositionOf(ReadOnlySpan<byte> record) =>
        (ReadInt32LittleEndian(record), ReadInt32LittleEndian(record[4..]), ReadInt32LittleEndian(record[8..]));

    public static void SetRawPosition(Span<byte> record, int x, int y, int z)
    {
        WriteInt32LittleEndian(record, x);
        WriteInt32LittleEndian(record[4..], y);
        WriteInt32LittleEndian(record[8..], z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte ClassOf(ReadOnlySpan<byte> record) => (byte)(record[ClassAt] & HighestClass);

    /// <summary>Keeps the flags that share the class's byte in formats 0 to 5.</summary>
    public void SetClass(Span<byte> record, byte value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, HighestClass);
        record[ClassAt] = (byte)(record[ClassAt] & ~HighestClass | value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithheld(ReadOnlySpan<byte> record) => (record[15] & WithheldBit) != 0;

    public int ReturnNumberOf(ReadOnlySpan<byte> record) => record[14] & HighestReturn;

    /// <summary>Whether the pulse gave a later return. Returns count from 1, so a number of 0 says nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEarlyReturn(ReadOnlySpan<byte> record) =>
        ReturnNumberOf(record) is var number && number > 0 & number < (record[14] >> (IsExtended ? 4 : 3) & HighestReturn);

    internal double TimeOf(ReadOnlySpan<byte> record) => ReadDoubleLittleEndian(record[(IsExtended ? 22 : 20)..]);

    internal void Withhold(Span<byte> record) => record[15] |= (byte)WithheldBit;

    internal void SetReturn(Span<byte> record, int number, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)number, (uint)HighestReturn, nameof(number));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)HighestReturn, nameof(count));
        record[14] = (byte)(IsExtended ? number | count << 4 : record[14] & 0xC0 | number | count << 3);
    }
}
