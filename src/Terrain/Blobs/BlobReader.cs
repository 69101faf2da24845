using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using NavCluster.Storage;
using NavCluster.Surveys;

namespace NavCluster.Terrain.Blobs;

/// <summary>Reads what <see cref="BlobWriter"/> wrote, in the same order, once the checksum has vouched for it.</summary>
internal sealed class BlobReader
{
    private readonly byte[] bytes;
    private int position;

    public BlobReader(IStore store, string key)
    {
        bytes = store.Read(key);
        if (bytes.Length < 16
            || MemoryMarshal.Read<ulong>(bytes.AsSpan(^8)) != XxHash3.HashToUInt64(bytes.AsSpan(..^8))
            || Value<uint>() != BlobWriter.Signature)
        {
            throw new StoredDataException(key, "is damaged");
        }
        if (Value<int>() is var version and > BlobWriter.FormatVersion)
        {
            throw new BadInputException(
                $"The stored file {key} has format {version}, from a later NavCluster. Upgrade, or use another store.");
        }
    }

    public int Length => bytes.Length;

    public T Value<T>() where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public T[] Array<T>() where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take(Value<int>() * Unsafe.SizeOf<T>())).ToArray();

    public PackedInts Packed()
    {
        var column = new PackedInts(bytes, position);
        position = column.End;
        return column;
    }

    public T Json<T>(JsonTypeInfo<T> type) => JsonSerializer.Deserialize(Take(Value<int>()), type)!;

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return bytes.AsSpan(position - count, count);
    }
}
