using NavCluster.Building;
using NavCluster.Storage;
using NavCluster.Surveys;

namespace NavCluster.Coordinator;

public static class LocalSources
{
    /// <summary>Describes files that this machine can read, by their full paths.</summary>
    /// <param name="store">Remembers the hashes of a huge survey.</param>
    public static IReadOnlyList<SurveySource> Describe(IReadOnlyList<string> paths, IStore store, CancellationToken cancellation)
    {
        var files = paths.Select(Readable).ToList();
        var hashes = new ContentHashes(store).Of(files, cancellation);
        SurveySource SourceOf(FileInfo file, int index) =>
            new(Path.GetFileName(paths[index]), file.FullName, file.Length, hashes[index]);
        return [.. files.Select(SourceOf)];
    }

    private static FileInfo Readable(string path)
    {
        InputFile.Open(path).Dispose();

        // A link has a length and a time of its own.
        return File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
    }
}
