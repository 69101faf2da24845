using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using NavCluster.Errors;
using NavCluster.Storage;

namespace NavCluster.Terrain.Blobs;

/// <summary>Reads what <see cref="BlobWriter"/> wrote, in the same order, once the checksum has vouched for it.</summary>
public sealed class BlobReader
{
    private readonly byte[] bytes;
    private int position;

    public BlobReader(IStore store, string key) : this(key, store.Read(key))
    {
    }

    /// <summary>What is read in place lasts only until the buffer is used again.</summary>
    public BlobReader(IStore store, string key, ArrayBufferWriter<byte> buffer) : this(key, Refill(buffer, store, key))
    {
    }

    private BlobReader(string key, ArraySegment<byte> content)
    {
        (bytes, Length) = (content.Array!, content.Count);
        if (Length < 16
            || MemoryMarshal.Read<ulong>(content.AsSpan(^8)) != XxHash3.HashToUInt64(content.AsSpan(..^8))
            || Value<uint>() != BlobWriter.Signature)
        {
            throw new StoredDataException(key, "is damaged");
        }
        if ((Format = Value<int>()) > BlobWriter.FormatVersion)
        {
            throw new BadInputException(
                $"The stored file {key} has format {Format}, from a later NavCluster. Upgrade, or use another store.");
        }
    }

    public int Length { get; }

    /// <summary>The version of the format that it was written in.</summary>
    public int Format { get; }

    public T Value<T>() where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public T[] Array<T>() where T : unmanaged => Span<T>().ToArray();

    public ReadOnlySpan<T> Span<T>() where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take(Value<int>() * Unsafe.SizeOf<T>()));

    public PackedInts Packed()
    {
        var column = new PackedInts(bytes, position);
        position = column.End;
        return column;
    }

    public T Json<T>(JsonTypeInfo<T> type) => JsonSerializer.Deserialize(Take(Value<int>()), type)!;

    private static ArraySegment<byte> Refill(ArrayBufferWriter<byte> buffer, IStore store, string key)
    {
        buffer.ResetWrittenCount();
        store.Read(key, buffer);
        return MemoryMarshal.TryGetArray(buffer.WrittenMemory, out var content) ? content : buffer.WrittenMemory.ToArray();
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return bytes.AsSpan(position - count, count);
    }
}
