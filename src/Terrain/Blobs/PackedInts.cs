using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Terrain.Blobs;

/// <summary>
/// A column of integers that is read in place, with no decoding pass. Each block of 64 keeps its least value, and the
/// differences in as few bits as they need. A block of w-bit values takes exactly w words, so offsets imply widths.
/// </summary>
public readonly struct PackedInts
{
    public const int BlockSize = 64;

    private readonly byte[] bytes;
    private readonly int heads;
    private readonly int words;

    public PackedInts(byte[] blob, int start)
    {
        bytes = blob;
        Count = MemoryMarshal.Read<int>(blob.AsSpan(start));
        heads = start + sizeof(int);
        words = heads + (BlocksFor(Count) + 1) * sizeof(long);
        End = words + (HeadOf(BlocksFor(Count)).FirstWord + 1) * sizeof(long);
    }

    public int Count { get; }

    /// <summary>Where the blob's next item begins.</summary>
    public int End { get; }

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count);
            var (head, width) = (HeadOf(index >> 6), WidthOf(index >> 6));
            var bit = (index & 63) * width;
            var word = At<ulong>(words + head.FirstWord * sizeof(long) + (bit >> 3));
            return head.Min + (int)((word >> (bit & 7)) & ((1UL << width) - 1));
        }
    }

    public static int BlocksFor(int count) => (count + BlockSize - 1) / BlockSize;

    /// <summary>Reads neighbouring values, several times faster than one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int first, Span<int> into)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)(uint)first + into.Length, Count);
        while (!into.IsEmpty)
        {
            var part = into[..Math.Min(into.Length, BlockSize - (first & 63))];
            var (head, width) = (HeadOf(first >> 6), WidthOf(first >> 6));
            ref var block = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bytes), words + head.FirstWord * sizeof(long));
            var (bit, mask, min) = ((nuint)((first & 63) * width), (1UL << width) - 1, head.Min);
            foreach (ref var value in part)
            {
                value = min + (int)(Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref block, bit >> 3)) >> (int)(bit & 7) & mask);
                bit += (nuint)width;
            }
            first += part.Length;
            into = into[part.Length..];
        }
    }

    /// <summary>A range that holds every value of a block.</summary>
    public (long Min, long Max) RangeOf(int block)
    {
        var head = HeadOf(block);
        return (head.Min, head.Min + (1L << WidthOf(block)) - 1);
    }

    /// <summary>A copy of some blocks. In each of the others, every value reads as the block's least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedInts Excerpt(ReadOnlySpan<bool> kept)
    {
        var (blocks, used) = (BlocksFor(Count), 0);
        for (var block = 0; block < blocks; block++)
            used += kept[block] ? WidthOf(block) : 0;
        var copy = new byte[sizeof(int) + (blocks + 1 + used + 1) * sizeof(long)];
        MemoryMarshal.Write(copy, Count);
        var room = MemoryMarshal.Cast<byte, ulong>(copy.AsSpan(sizeof(int)));
        var newHeads = MemoryMarshal.Cast<ulong, Head>(room[..(blocks + 1)]);
        var oldWords = MemoryMarshal.Cast<byte, ulong>(bytes.AsSpan(words..End));
        newHeads[blocks] = new(0, used);
        for (var block = blocks - 1; block >= 0; block--)
        {
            var (head, width) = (HeadOf(block), kept[block] ? WidthOf(block) : 0);
            newHeads[block] = head with { FirstWord = used -= width };
            if (width > 0)
                oldWords.Slice(head.FirstWord, width).CopyTo(room[(blocks + 1 + used)..]);
        }
        return new(copy, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ReadOnlySpan<int> values, BlobWriter blob)
    {
        var blocks = BlocksFor(values.Length);
        // A spare word at the end lets the reader load eight bytes at any value.
        var room = blob.Value(values.Length).Room<ulong>(blocks + 1 + blocks * 32 + 1);
        var heads = MemoryMarshal.Cast<ulong, Head>(room[..(blocks + 1)]);
        var words = room[(blocks + 1)..];
        var used = 0;
        for (var block = 0; block < blocks; block++)
        {
            var part = values.Slice(block * BlockSize, Math.Min(BlockSize, values.Length - block * BlockSize));
            var (min, max) = Extremes(part);
            var width = 32 - BitOperations.LeadingZeroCount((uint)(max - min));
            heads[block] = new(min, used);
            if (width > 0)
                Pack(part, min, width, words.Slice(used, width + 1));
            used += width;
        }
        heads[blocks] = new(0, used);
        words[used] = 0;
        blob.GiveBack((words.Length - used - 1) * sizeof(long));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Min, int Max) Extremes(ReadOnlySpan<int> values)
    {
        Vector128<int> low = Vector128.Create(values[0]), high = low;
        var whole = MemoryMarshal.Cast<int, Vector128<int>>(values);
        foreach (var four in whole)
            (low, high) = (Vector128.Min(low, four), Vector128.Max(high, four));
        foreach (var value in values[(whole.Length * 4)..])
            (low, high) = (Vector128.Min(low, Vector128.Create(value)), Vector128.Max(high, Vector128.Create(value)));
        return (Math.Min(Math.Min(low[0], low[1]), Math.Min(low[2], low[3])),
            Math.Max(Math.Max(high[0], high[1]), Math.Max(high[2], high[3])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(ReadOnlySpan<int> values, int min, int width, Span<ulong> words)
    {
        if (values.Length < BlockSize)
            words.Clear();
        var bits = new BitWriter(words);

        // Two or four values go at a time where they fit one word beside the bits left over.
        var fours = width <= 28 ? MemoryMarshal.Cast<int, Vector128<int>>(values) : [];
        foreach (var four in fours)
        {
            var apart = (four - Vector128.Create(min)).AsUInt64();
            var pairs = apart & Vector128.Create<ulong>(uint.MaxValue) | apart >> 32 << width;
            if (width <= 14)
            {
                bits.Write(pairs[0] | pairs[1] << 2 * width, 4 * width);
                continue;
            }
            bits.Write(pairs[0], 2 * width);
            bits.Write(pairs[1], 2 * width);
        }
        foreach (var value in values[(4 * fours.Length)..])
            bits.Write((uint)(value - min), width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WidthOf(int block) => HeadOf(block + 1).FirstWord - HeadOf(block).FirstWord;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Head HeadOf(int block) => At<Head>(heads + block * sizeof(long));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T At<T>(int offset) where T : unmanaged =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bytes), (uint)offset));

    private readonly record struct Head(int Min, int FirstWord);

    /// <summary>Takes up to 56 bits at a time, and writes up to a word beyond them.</summary>
    private ref struct BitWriter(Span<ulong> words)
    {
        private ref byte next = ref Unsafe.As<ulong, byte>(ref words[0]);
        private ulong pending;
        private int pendingBits;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(ulong bits, int count)
        {
            pending |= bits << pendingBits;
            Unsafe.WriteUnaligned(ref next, pending);
            pendingBits += count;
            next = ref Unsafe.Add(ref next, pendingBits >> 3);
            pending >>= pendingBits & ~7;
            pendingBits &= 7;
        }
    }
}
