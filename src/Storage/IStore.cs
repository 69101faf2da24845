using System.Buffers;

namespace NavCluster.Storage;

public sealed record StoredItem(string Key, long Length, DateTimeOffset Written)
{
    /// <summary>Changes whenever the content does, where the store keeps such a thing.</summary>
    public string? Tag { get; init; }
}

/// <summary>
/// Named blobs that every node can reach. Keys are relative paths with forward slashes. Calls block, since they come from
/// threads set aside for heavy work. A missing key throws <see cref="StoredDataException"/>; a store that is full or out of
/// reach throws <see cref="IOException"/>.
/// </summary>
public interface IStore
{
    /// <summary>Makes the blob appear whole or not at all, in place of any earlier one.</summary>
    void Write(string key, ReadOnlyMemory<byte> content);

    /// <summary>Waits until a blob would outlast a power cut. It is slow, and only for what cannot be built again.</summary>
    void Flush(string key)
    {
        // Most stores hold a blob safely once they have taken it.
    }

    /// <summary>
    /// Says that a blob will soon be read, so that many can be on their way at once. It neither waits for the blob nor fails.
    /// </summary>
    void Expect(string key)
    {
        // Only a store with a cache behind it can make use of this.
    }

    byte[] Read(string key);

    /// <summary>For a caller that reads many blobs in turn, and has one buffer for them all.</summary>
    void Read(string key, IBufferWriter<byte> into) => into.Write(Read(key));

    void Read(string key, long offset, Span<byte> into);

    bool Exists(string key);

    /// <summary>Everything below a folder, at any depth.</summary>
    IEnumerable<StoredItem> List(string folder);

    /// <summary>The names of the folders directly in a folder.</summary>
    IEnumerable<string> Folders(string folder);

    void Delete(string key);

    void DeleteFolder(string folder);
}
