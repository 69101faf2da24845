using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using NavCluster.Storage;

namespace NavCluster.Terrain.Blobs;

/// <summary>Writes a stored blob: a signature, the format's version, little-endian values, and a checksum of all that.</summary>
public sealed class BlobWriter
{
    /// <summary>"NAVC".</summary>
    public const uint Signature = 0x4356414E;

    public const int FormatVersion = 2;

    private readonly Buffer<byte> bytes = new();

    public BlobWriter Begin()
    {
        bytes.Clear();
        return Value(Signature).Value(FormatVersion);
    }

    public BlobWriter Value<T>(T value) where T : unmanaged
    {
        MemoryMarshal.Write(bytes.Extend(Unsafe.SizeOf<T>()), in value);
        return this;
    }

    public BlobWriter Array<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        Value(values.Length);
        values.CopyTo(Room<T>(values.Length));
        return this;
    }

    public BlobWriter Packed(ReadOnlySpan<int> values)
    {
        PackedInts.Write(values, this);
        return this;
    }

    public BlobWriter Json<T>(T document, JsonTypeInfo<T> type) =>
        Array<byte>(JsonSerializer.SerializeToUtf8Bytes(document, type));

    /// <summary>Valid until the next write.</summary>
    public Span<T> Room<T>(int count) where T : unmanaged =>
        MemoryMarshal.Cast<byte, T>(bytes.Extend(count * Unsafe.SizeOf<T>()));

    public void GiveBack(int unusedBytes) => bytes.Resize(bytes.Count - unusedBytes);

    public void Save(IStore store, string key)
    {
        Value(XxHash3.HashToUInt64(bytes.Span));
        store.Write(key, bytes.Memory);
    }
}
