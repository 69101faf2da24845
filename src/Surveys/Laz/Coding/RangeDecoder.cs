using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace NavCluster.Surveys.Laz.Coding;

/// <summary>
/// One arithmetic-coded stream (LAZ specification, clause 8): a number, of which <see cref="Value"/> is the unread part,
/// within an interval that each symbol narrows. Damage is reported as <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class RangeDecoder
{
    private readonly byte[] data;
    private readonly int start, end;
    private int position;

    public RangeDecoder(ArraySegment<byte> bytes)
    {
        if (bytes.Count < 4)
            throw Exhausted();
        (data, start, end) = (bytes.Array!, bytes.Offset, bytes.Offset + bytes.Count);
        Value = BinaryPrimitives.ReadUInt32BigEndian(bytes);
        position = start + 4;
        if (Value == Length)
            throw Impossible();
    }

    /// <summary>Always below <see cref="Length"/>, whatever the data.</summary>
    public uint Value { get; private set; }

    public uint Length { get; private set; } = uint.MaxValue;

    /// <summary>Keeps the part of the interval that holds the value, and reads bytes until it is wide again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(uint low, uint length)
    {
        // How many bytes are due is as good as random, so a branch on it would often be mispredicted.
        var bits = BitOperations.LeadingZeroCount(length) & 24;
        var ahead = end - position >= 4 ? BinaryPrimitives.ReadUInt32BigEndian(data.AsSpan(position, 4)) : LastBytes(bits / 8);
        Value = (uint)(((ulong)(Value - low) << 32 | ahead) << bits >> 32);
        Length = length << bits;
        position += bits >> 3;
    }

    /// <summary>Up to 32 bits that were stored without a model.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint ReadBits(int count) => count <= 19 ? ReadFewBits(count) : ReadManyBits(count);

    /// <summary>
    /// Checks that the last symbol has been read, and returns the bytes used. An encoder closes with a number at a set
    /// distance above its interval's start (clause 8.5.2), where a decoder that has lost its way seldom arrives.
    /// </summary>
    public int Close()
    {
        var (least, most) = Length > 1 << 25 ? (1u, 1u << 24) : ((1u << 23) - ushort.MaxValue, 1u << 23);
        return Value >= least && Value <= most
            ? position - start
            : throw new InvalidDataException("its data does not end with its last point");
    }

    /// <summary>Closes a stream whose size is known.</summary>
    public void CloseAtEnd()
    {
        if (position != end)
            throw new InvalidDataException($"{end - position:N0} bytes are left after its last point");
        Close();
    }

    private static InvalidDataException Exhausted() => new("its data ends before its last point");

    private static InvalidDataException Impossible() => new("it holds a code that no encoder writes");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint ReadFewBits(int count)
    {
        var unit = Length >> count;
        var bits = Value / unit;
        if (bits >> count != 0)
            throw Impossible();
        Narrow(bits * unit, unit);
        return bits;
    }

    private uint ReadManyBits(int count) => ReadFewBits(16) | ReadFewBits(count - 16) << 16;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint LastBytes(int needed)
    {
        if (needed > end - position)
            throw Exhausted();
        Span<byte> padded = [0, 0, 0, 0];
        data.AsSpan(position, needed).CopyTo(padded);
        return BinaryPrimitives.ReadUInt32BigEndian(padded);
    }
}
