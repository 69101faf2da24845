using System.Text.Json;
using System.Text.Json.Serialization;
using NavCluster.Errors;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Occupancy;

/// <summary>What is recorded beside a .bt file.</summary>
/// <param name="Origin">The place, in the scans' coordinates, from which the file counts metres.</param>
public sealed record OccupancySummary(
    int Version, IReadOnlyList<double> Origin, string? Crs, double VoxelSize, int Scans, long Points, long PointsBeyondRange,
    long OccupiedVoxels, long FreeVoxels, IReadOnlyList<string> Warnings);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(OccupancySummary))]
public sealed partial class OccupancyJson : JsonSerializerContext;

/// <summary>From files of scans to a .bt file.</summary>
public static class OccupancyExport
{
    private const int Version = 1;

    public static string SummaryPathOf(string output) => $"{output}.json";

    /// <param name="reword">Puts a warning into the caller's words, for the summary that is saved.</param>
    public static OccupancySummary Write(
        IReadOnlyList<Scan> scans, SurveyOptions options, OccupancySettings settings, string output, Func<string, string> reword,
        CancellationToken stop)
    {
        var map = new OccupancyMap(settings);
        OutputFile.Check(output);
        OutputFile.Check(SummaryPathOf(output));
        var reference = SpatialReference.Common([.. scans.Select(scan => (scan.Path, ReferenceOf(scan, options)))]);
        var frame = new SurveyFrame(reference, scans[0].Origin.X, scans[0].Origin.Y);

        var batch = new PointBatch();
        var (points, beyondRange) = (0L, 0L);
        foreach (var scan in scans)
        {
            using var stream = InputFile.Open(scan.Path);
            var (x, y, z) = frame.ToMetres(scan.Origin.X, scan.Origin.Y, scan.Origin.Z);
            var changes = map.Insert(new(x, y, z), PointsOf(PointFile.Open(stream, scan.Path, options), frame, batch, stop));
            (points, beyondRange) = (points + changes.Points, beyondRange + changes.PointsBeyondRange);
        }
        if (points == beyondRange)
        {
            var (x, y, z) = scans[0].Origin;
            throw new BadInputException(
                $"{scans[0].Path} has no point within {settings.MaxRange} m of its origin {x},{y},{z}. "
                + "Give the scanner's place with `origin`, or a longer `maxRange`.");
        }

        var tree = new BinaryOctree(map);
        var origin = frame.ToSurvey(tree.Origin.X, tree.Origin.Y, tree.Origin.Z);
        var summary = new OccupancySummary(
            Version, [origin.X, origin.Y, origin.Z], reference.Name, settings.VoxelSize, scans.Count, points, beyondRange,
            map.OccupiedVoxels, map.FreeVoxels, [.. reference.Warnings.Select(reword)]);
        OutputFile.Replace(output, stream =>
        {
            tree.WriteTo(stream);
            OutputFile.Replace(
                SummaryPathOf(output), json => JsonSerializer.Serialize(json, summary, OccupancyJson.Default.OccupancySummary));
        });
        return summary;
    }

    private static SpatialReference ReferenceOf(Scan scan, SurveyOptions options)
    {
        using var stream = InputFile.Open(scan.Path);
        return PointFile.Open(stream, scan.Path, options).Reference.With(options);
    }

    private static IEnumerable<ScanPoint> PointsOf(PointFile file, SurveyFrame frame, PointBatch buffer, CancellationToken stop)
    {
        foreach (var batch in file.Split(int.MaxValue).SelectMany(part => file.Read(part, buffer)))
        {
            stop.ThrowIfCancellationRequested();
            frame.ToMetres(batch.X.AsSpan(0, batch.Count), batch.Y.AsSpan(0, batch.Count), batch.Z.AsSpan(0, batch.Count));
            for (var i = 0; i < batch.Count; i++)
            {
                if (!batch.Withheld[i])
                    yield return new(new(batch.X[i], batch.Y[i], batch.Z[i]));
            }
        }
    }
}
