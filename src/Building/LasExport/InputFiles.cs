using NavCluster.Building.Importing;
using NavCluster.Surveys;

namespace NavCluster.Building.LasExport;

/// <summary>The files of a survey on this machine, which can be read in order again and again.</summary>
internal sealed class InputFiles(IReadOnlyList<string> paths, SurveyOptions options, CancellationToken cancellation)
{
    public SurveyOptions Options => options;

    /// <summary>The store lasts for only one command, so a file's number can stand in for the hash of its content.</summary>
    public SurveySource[] Sources => [.. paths.Select((path, number) => new SurveySource(path, path, 0, $"{number:D9}"))];

    /// <summary>Each file is open until the next is asked for.</summary>
    public IEnumerable<(string Path, PointFile File)> Files()
    {
        foreach (var path in paths)
        {
            using var stream = InputFile.Open(path);
            yield return (path, PointFile.Open(stream, path, options));
        }
    }

    public IEnumerable<T> Read<T>(PointFile file, Func<FilePart, IEnumerable<T>> read)
    {
        foreach (var block in file.Split(ReadingPlan.PointsPerStep).SelectMany(read))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return block;
        }
    }

    public IEnumerable<PointBatch> Batches()
    {
        var buffer = new PointBatch();
        return Files().SelectMany(input => Read(input.File, part => input.File.Read(part, buffer)));
    }
}
