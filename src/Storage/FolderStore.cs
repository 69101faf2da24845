using System.Buffers;
using Microsoft.Win32.SafeHandles;

namespace NavCluster.Storage;

/// <summary>A store in a folder, local or shared.</summary>
public sealed class FolderStore(string root) : IStore
{
    private const string UnfinishedSuffix = ".unfinished";

    public string Root { get; } = Path.GetFullPath(root);

    public void Write(string key, ReadOnlyMemory<byte> content)
    {
        var path = PathOf(key);
        var unfinished = $"{path}.{Guid.NewGuid():N}{UnfinishedSuffix}";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            // After a truncating open, ext4 writes even a scratch file out as it closes, and the journal waits behind it.
            using (var file = File.OpenHandle(unfinished, FileMode.CreateNew, FileAccess.Write))
                RandomAccess.Write(file, content.Span, 0);
            File.Move(unfinished, path, overwrite: true);
        }
        catch (IOException)
        {
            File.Delete(unfinished);
            throw;
        }
    }

    public void Flush(string key)
    {
        using var file = Open(key, FileAccess.Write);
        RandomAccess.FlushToDisk(file);
    }

    public void Expect(string key)
    {
        try
        {
            using var file = Open(key);
            FileCache.StartReading(file);
        }
        catch (Exception fault) when (fault is StoredDataException or IOException or UnauthorizedAccessException)
        {
            // Whoever reads the file will meet this too, and report it.
        }
    }

    public byte[] Read(string key)
    {
        using var file = Open(key);
        var content = GC.AllocateUninitializedArray<byte>(checked((int)RandomAccess.GetLength(file)));
        Fill(file, key, 0, content);
        return content;
    }

    public void Read(string key, IBufferWriter<byte> into)
    {
        using var file = Open(key);
        var length = checked((int)RandomAccess.GetLength(file));
        Fill(file, key, 0, into.GetSpan(length)[..length]);
        into.Advance(length);
    }

    public void Read(string key, long offset, Span<byte> into)
    {
        using var file = Open(key);
        Fill(file, key, offset, into);
    }

    public bool Exists(string key) => File.Exists(PathOf(key));

    public IEnumerable<StoredItem> List(string folder) =>
        new DirectoryInfo(PathOf(folder)) is { Exists: true } directory
            ? directory.EnumerateFiles("*", SearchOption.AllDirectories)
                .Where(file => !file.Name.EndsWith(UnfinishedSuffix, StringComparison.Ordinal))
                .Select(file => new StoredItem(KeyOf(file.FullName), file.Length, file.LastWriteTimeUtc))
            : [];

    public IEnumerable<string> Folders(string folder) =>
        new DirectoryInfo(PathOf(folder)) is { Exists: true } directory
            ? directory.EnumerateDirectories().Select(child => child.Name)
            : [];

    public void Delete(string key)
    {
        if (Exists(key))
            File.Delete(PathOf(key));
    }

    public void DeleteFolder(string folder)
    {
        try
        {
            Directory.Delete(PathOf(folder), recursive: true);
        }
        catch (DirectoryNotFoundException)
        {
            // Gone already, which is all that was asked.
        }
    }

    public override string ToString() => Root;

    private static void Fill(SafeFileHandle file, string key, long offset, Span<byte> into)
    {
        while (!into.IsEmpty)
        {
            var read = RandomAccess.Read(file, into, offset);
            if (read == 0)
                throw new StoredDataException(key, "is cut short");
            into = into[read..];
            offset += read;
        }
    }

    private SafeFileHandle Open(string key, FileAccess access = FileAccess.Read)
    {
        try
        {
            return File.OpenHandle(PathOf(key), FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new StoredDataException(key, "is missing", missing);
        }
    }

    private string KeyOf(string path) => Path.GetRelativePath(Root, path).Replace(Path.DirectorySeparatorChar, '/');

    private string PathOf(string key) => Path.Combine(Root, StoreKey.Checked(key));
}
