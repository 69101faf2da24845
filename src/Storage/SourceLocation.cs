namespace NavCluster.Storage;

/// <summary>Says where a worker finds a survey's file: at a full path, among the uploads, or in S3.</summary>
public static class SourceLocation
{
    private const string UploadScheme = "upload:";

    public static string OfUpload(string id) => UploadScheme + id;

    /// <summary>The upload that a location names, if it names one.</summary>
    public static string? UploadIn(string location) =>
        location.StartsWith(UploadScheme, StringComparison.Ordinal) ? location[UploadScheme.Length..] : null;

    /// <exception cref="FileNotFoundException">It is no longer there.</exception>
    public static Stream Open(string location, long length, IStore store) =>
        UploadIn(location) is { } id ? new Uploads(store).Open(id)
        : S3Address.Parse(location) is { } address ? OpenObject(address, length)
        : OpenFile(location);

    internal static FileStream OpenFile(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static Stream OpenObject(S3Address address, long length)
    {
        var bucket = new S3Store(address with { Key = "" });
        if (!bucket.Exists(address.Key))
            throw new FileNotFoundException($"{address} is gone.");
        return RangeStream.Buffered(length, (offset, into) =>
        {
            bucket.Read(address.Key, offset, into);
            return into.Length;
        });
    }
}
