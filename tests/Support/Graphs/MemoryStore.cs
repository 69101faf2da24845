using System.Collections.Concurrent;
using NavCluster.Storage;

namespace NavCluster.Tests;

internal sealed class MemoryStore : IStore
{
    public ConcurrentDictionary<string, byte[]> Blobs { get; } = new();

    public void Write(string key, ReadOnlyMemory<byte> content) => Blobs[key] = content.ToArray();

    public byte[] Read(string key) =>
        Blobs.TryGetValue(key, out var blob) ? blob : throw new StoredDataException(key, "is missing");

    public void Read(string key, long offset, Span<byte> into) => Read(key).AsSpan((int)offset, into.Length).CopyTo(into);

    public bool Exists(string key) => Blobs.ContainsKey(key);

    public IEnumerable<StoredItem> List(string folder) =>
        Blobs.Where(blob => blob.Key.StartsWith(folder + "/", StringComparison.Ordinal))
            .Select(blob => new StoredItem(blob.Key, blob.Value.Length, default));

    public IEnumerable<string> Folders(string folder) =>
        List(folder).Select(item => item.Key[(folder.Length + 1)..].Split('/')[0]).Distinct();

    public void Delete(string key) => Blobs.TryRemove(key, out _);

    public void DeleteFolder(string folder) => List(folder).ToList().ForEach(item => Delete(item.Key));
}
