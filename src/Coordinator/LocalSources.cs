using NavCluster.Storage;
using NavCluster.Surveys;
using NavCluster.Terrain.Pipeline;

namespace NavCluster.Coordinator;

public static class LocalSources
{
    /// <summary>Describes files that this machine can read, by their full paths.</summary>
    /// <param name="store">Remembers the hashes of a huge survey.</param>
    public static IReadOnlyList<SurveySource> Describe(IReadOnlyList<string> paths, IStore store, CancellationToken cancellation)
    {
        var files = paths.Select(Readable).ToList();
        var hashes = new ContentHashes(store).Of(files, cancellation);
        return [.. files.Select(
            (file, index) => new SurveySource(Path.GetFileName(paths[index]), file.FullName, file.Length, hashes[index]))];
    }

    private static FileInfo Readable(string path)
    {
        try
        {
            using (var stream = File.OpenRead(path))
            {
                if (!stream.CanSeek)
                    throw new BadInputException($"{path} is a pipe, but a survey is read more than once. Save it as a file.");
            }

            // A link has a length and a time of its own.
            return File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be read: {failure.Message}", failure);
        }
    }
}
