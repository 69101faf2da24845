using NavCluster.Building;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Storage;
using NavCluster.Surveys;

namespace NavCluster.Coordinator.Http;

/// <summary>Turns what a request names into sources, and lets nothing outside the source root become one.</summary>
internal sealed class SourceResolver(IStore store, string? root)
{
    private const int LongestName = 255;

    // An object cannot be sniffed as cheaply as a file, so a prefix yields only what is surely a cloud.
    private static readonly string[] CloudExtensions = [".las", ".laz", ".ply", ".pcd"];

    public IReadOnlyList<SurveySource> Resolve(IReadOnlyList<SourceRequest> requests, CancellationToken cancellation)
    {
        Limits.RequireQuantity("The number of sources", requests.Count, 1, ApiSettings.MaxSources);
        List<SurveySource> sources = [];
        List<string> files = [];
        foreach (var request in requests)
        {
            if (request is { Upload: { } id, Path: null })
                sources.Add(Uploaded(id, request.Name ?? id));
            else if (request is not { Upload: null, Path: { } path })
                throw new BadInputException("Each source needs either \"upload\" or \"path\".");
            else if (S3Address.Parse(root ?? throw NoRoot(path)) is { } prefix)
                sources.AddRange(Objects(prefix, Inside(path)));
            else
                files.AddRange(Files(Path.GetFullPath(root), Inside(path)));
        }
        return [.. sources.Concat(LocalSources.Describe(files, store, cancellation)).DistinctBy(source => source.Location)];
    }

    private static FaultException NoRoot(string path) =>
        new(FaultCodes.Forbidden, $"{path} cannot be named, as this server has no `sources` root. Upload the file.");

    private static FaultException Outside(string path) =>
        new(FaultCodes.Forbidden, $"{path} leads outside the source root, or through a link. Give a plain path under the root.");

    private static BadInputException Absent(string path) => new($"The source root holds no point cloud at {path}.");

    private static IEnumerable<SurveySource> Objects(S3Address prefix, string path)
    {
        var bucket = new S3Store(prefix);
        static bool IsCloud(StoredItem item) =>
            CloudExtensions.Contains(Path.GetExtension(item.Key), StringComparer.OrdinalIgnoreCase);
        SurveySource SourceOf(StoredItem item) =>
            new(item.Key, prefix.Below(item.Key).ToString(), item.Length, ContentHashes.OfText($"{item.Tag} {item.Length}"));

        List<StoredItem> items = bucket.Find(path) is { } single ? [single] : [.. bucket.List(path).Where(IsCloud)];
        return items.Count > 0 ? items.Select(SourceOf) : throw Absent(path);
    }

    private static IEnumerable<string> Files(string folder, string path)
    {
        var full = Unlinked(folder, Path.Combine(folder, path), path);
        return Path.Exists(full) ? SurveyFiles.Find([full]).Select(file => Unlinked(folder, file, path)) : throw Absent(path);
    }

    /// <summary>A link could point anywhere, so none is followed below the root.</summary>
    private static string Unlinked(string folder, string full, string asked)
    {
        var below = Path.GetRelativePath(folder, full).Replace(Path.DirectorySeparatorChar, '/');
        var reached = folder;
        foreach (var name in StoreKey.IsValid(below) ? below.Split('/') : throw Outside(asked))
        {
            reached = Path.Combine(reached, name);
            if (new FileInfo(reached).LinkTarget is not null)
                throw Outside(asked);
        }
        return reached;
    }

    /// <summary>The path below the root. An S3 object may also be named by its whole address.</summary>
    private string Inside(string path)
    {
        var whole = $"{root!.TrimEnd('/')}/";
        var isWholeAddress = S3Address.Parse(path) is not null && path.StartsWith(whole, StringComparison.Ordinal);
        var below = (isWholeAddress ? path[whole.Length..] : path).TrimEnd('/');
        return StoreKey.IsValid(below) ? below : throw Outside(path);
    }

    private SurveySource Uploaded(string id, string name)
    {
        Limits.RequireQuantity("The length of a source's name", name.Length, 1, LongestName);
        return new Uploads(store).Find(id) is { } upload
            ? new SurveySource(name, SourceLocation.OfUpload(id), upload.Length, id)
            : throw new BadInputException($"There is no upload {id} for {name}. Upload the file first.");
    }
}
