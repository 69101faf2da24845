using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace NavCluster.Storage;

/// <param name="Id">The XXH3 128-bit hash of the content, in hexadecimal.</param>
public sealed record Upload(string Id, long Length);

/// <summary>Survey files that clients sent, kept in the store in pieces so that no file ever has to fit in memory.</summary>
public sealed class Uploads(IStore store)
{
    internal const int PieceBytes = 8 << 20;

    private const string Folder = "uploads/v1";

    /// <summary>Stores the content once. The entry that makes it exist is written last.</summary>
    public async Task<Upload> Save(Stream content, CancellationToken cancellation)
    {
        var pieces = Guid.NewGuid().ToString("N");
        var kept = false;
        try
        {
            var upload = await SavePieces(content, pieces, cancellation);
            if (Find(upload.Id) is null)
            {
                foreach (var piece in store.List(PiecesFolder(pieces)))
                    store.Flush(piece.Key);
                store.Write(EntryKey(upload.Id), Encoding.ASCII.GetBytes($"{pieces} {upload.Length}"));
                kept = true;
                store.Flush(EntryKey(upload.Id));
            }
            return upload;
        }
        finally
        {
            if (!kept)
                store.DeleteFolder(PiecesFolder(pieces));
        }
    }

    public Upload? Find(string id) => Entry(id) is { } entry ? new Upload(id, entry.Length) : null;

    public void Remove(string id)
    {
        if (Entry(id) is not { } entry)
            return;
        store.Delete(EntryKey(id));
        store.DeleteFolder(PiecesFolder(entry.Pieces));
    }

    /// <summary>Removes the older uploads that are not in use, and the pieces of any that were never completed.</summary>
    public void Sweep(IReadOnlySet<string> inUse, DateTimeOffset writtenBefore)
    {
        var kept = new HashSet<string?>();
        foreach (var entry in store.List($"{Folder}/entries").ToList())
        {
            var id = Path.GetFileName(entry.Key);
            if (entry.Written < writtenBefore && !inUse.Contains(id))
                Remove(id);
            else
                kept.Add(Entry(id)?.Pieces);
        }

        foreach (var pieces in store.Folders($"{Folder}/pieces").Where(pieces => !kept.Contains(pieces)).ToList())
        {
            if (store.List(PiecesFolder(pieces)).Max(piece => (DateTimeOffset?)piece.Written) < writtenBefore)
                store.DeleteFolder(PiecesFolder(pieces));
        }
    }

    internal Stream Open(string id)
    {
        var (pieces, length) = Entry(id) ?? throw new FileNotFoundException("Its upload is gone. Submit the job again.");
        return RangeStream.Buffered(length, (offset, into) =>
        {
            var (piece, within) = Math.DivRem(offset, PieceBytes);
            var count = (int)Math.Min(into.Length, PieceBytes - within);
            try
            {
                store.Read($"{PiecesFolder(pieces)}/{piece}", within, into[..count]);
            }
            catch (StoredDataException)
            {
                // Only the client can make it again, and will do so when it finds the upload gone.
                Remove(id);
                throw;
            }
            return count;
        });
    }

    private static string EntryKey(string id) => $"{Folder}/entries/{id}";

    private static string PiecesFolder(string pieces) => $"{Folder}/pieces/{pieces}";

    private async Task<Upload> SavePieces(Stream content, string pieces, CancellationToken cancellation)
    {
        var (hash, buffer, length) = (new XxHash128(), GC.AllocateUninitializedArray<byte>(PieceBytes), 0L);
        while (await content.ReadAtLeastAsync(buffer, PieceBytes, throwOnEndOfStream: false, cancellation) is > 0 and var count)
        {
            hash.Append(buffer.AsSpan(0, count));
            store.Write($"{PiecesFolder(pieces)}/{length / PieceBytes}", buffer.AsMemory(0, count));
            length += count;
        }
        return new Upload(Convert.ToHexStringLower(hash.GetCurrentHash()), length);
    }

    private (string Pieces, long Length)? Entry(string id)
    {
        if (!ContentHashes.IsHash(id) || !store.Exists(EntryKey(id)))
            return null;
        if (Encoding.ASCII.GetString(store.Read(EntryKey(id))).Split(' ') is not [var pieces, var digits])
            return null;
        return ContentHashes.IsHash(pieces) && long.TryParse(digits, CultureInfo.InvariantCulture, out var length)
            ? (pieces, length)
            : null;
    }
}
