using NavCluster.Building.Filtering;
using NavCluster.Errors;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Las;
using NavCluster.Terrain;
using NavCluster.Terrain.Preparing;

namespace NavCluster.Building.LasExport;

/// <param name="Points">How many were written, withheld ones included.</param>
/// <param name="Reclassified">How many of those have a new class.</param>
public sealed record PreparedSurvey(string File, long Points, long Dropped, long Reclassified, IReadOnlyList<string> Warnings);

/// <summary>Writes a survey's files as one LAS file, in their order, once the filters have been applied.</summary>
public sealed class PreparedLas
{
    private readonly InputFiles inputs;
    private readonly LasLayout layout;
    private readonly List<string> warnings = [];
    private FilterResults? results;
    private SurveyFrame? frameOfMovedPoints;
    private long read, written, reclassified;

    private PreparedLas(InputFiles inputs) => (this.inputs, layout) = (inputs, OutputLayout.For(inputs, warnings));

    /// <summary>Memory is bounded; the filters keep temporary files in a hidden folder beside the output.</summary>
    /// <param name="begin">Told of each stage as it starts.</param>
    /// <exception cref="BadInputException">Leaves any earlier file at the path as it was.</exception>
    public static PreparedSurvey Write(
        IReadOnlyList<string> files, SurveyOptions options, Preparation preparation, string path, int threads,
        Action<BuildStage>? begin = null, CancellationToken cancellation = default)
    {
        preparation.Validate();
        OutputFile.Check(path);
        var names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (File.Exists(path) && files.Select(TargetOf).Contains(TargetOf(path), names))
            throw new BadInputException($"-o is '{path}', which is one of the survey's own files. Write it somewhere else.");

        var las = new PreparedLas(new(files, options, cancellation));
        var settings = new GraphSettings { Model = GraphModel.Surface, Preparation = preparation };
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        var scratch = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".navcluster-{Guid.NewGuid():N}.scratch");
        OutputFile.Replace(path, stream =>
        {
            if (PreparationPlan.Filters(settings, new(null, settings.Vehicle), classes: []).Any())
                las.Prepare(stream, settings, scratch, parallel, begin);
            else
                las.Copy(stream);
        });
        return new(path, las.written, las.read - las.written, las.reclassified, las.warnings);
    }

    private static string TargetOf(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private void Prepare(
        Stream stream, GraphSettings settings, string scratch, ParallelOptions parallel, Action<BuildStage>? begin)
    {
        var folder = Directory.CreateDirectory(scratch);
        try
        {
            using var decided = new FilterResults(inputs, scratch, parallel);
            var manifest = decided.Decide(settings, begin);
            warnings.AddRange(manifest.Warnings);
            results = decided.Any ? decided : null;
            frameOfMovedPoints = settings.Preparation.Thin is null ? null : manifest.Georeference.Frame();
            Copy(stream);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private void Copy(Stream stream)
    {
        using var writer = new LasWriter(stream, layout);
        var batch = new PointBatch();
        foreach (var (_, file) in inputs.Files())
        {
            if (file is LasFile las)
                CopyRecords(las, writer);
            else
                CopyPoints(inputs.Read(file, part => file.Read(part, batch)), writer);
        }
        written = writer.Count;
    }

    private void CopyRecords(LasFile file, LasWriter writer)
    {
        var source = file.ReadLayout();
        var converter = new RecordConverter(source, layout);
        var (record, length) = (new byte[layout.RecordLength], source.RecordLength);
        foreach (var block in inputs.Read(file, file.ReadRecords))
        {
            for (var rest = block.Span; !rest.IsEmpty; rest = rest[length..])
            {
                converter.Convert(rest[..length], record);
                var (before, isWithheld) = (layout.Format.ClassOf(record), layout.Format.IsWithheld(record));
                if (!TryDecide(before, isWithheld, out var pointClass, out var moved))
                    continue;
                layout.Format.SetClass(record, pointClass);
                if (moved is var (x, y, z))
                    RecordConverter.Place(record, layout, x, y, z);
                writer.WriteRecords(record);
            }
        }
    }

    private void CopyPoints(IEnumerable<PointBatch> batches, LasWriter writer)
    {
        foreach (var batch in batches)
        {
            for (var i = 0; i < batch.Count; i++)
            {
                if (!TryDecide(batch.Class[i], batch.Withheld[i], out var pointClass, out var moved))
                    continue;
                var (x, y, z) = moved ?? (batch.X[i], batch.Y[i], batch.Z[i]);
                writer.Write(x, y, z, pointClass, withheld: batch.Withheld[i]);
            }
        }
    }

    /// <summary>Says what becomes of the next point. False if it is dropped.</summary>
    private bool TryDecide(byte before, bool isWithheld, out byte after, out (double X, double Y, double Z)? moved)
    {
        var number = read++;
        (after, moved) = (before, null);
        if (results is null || isWithheld)
            return true;
        if (results.Of(number) is not { } point)
            return false;
        var (x, y, z) = MetricPoint.Of(point);
        (after, moved) = ((byte)point.Class, frameOfMovedPoints?.ToSurvey(x, y, z));
        reclassified += after == before ? 0 : 1;
        return true;
    }
}
