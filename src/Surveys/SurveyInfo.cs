using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Text.Json.Serialization;
using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys;

/// <summary>What a survey holds, counted from the points themselves. Withheld points count, except as ground.</summary>
public sealed record SurveyInfo
{
    private const long PointsPerPart = 500_000;

    public required int Files { get; init; }

    public required long Points { get; init; }

    public required long Withheld { get; init; }

    public required IReadOnlyDictionary<int, long> Classes { get; init; }

    /// <summary>The least x, y and z, in the survey's own units; null where there are no points.</summary>
    public required IReadOnlyList<double>? Min { get; init; }

    public required IReadOnlyList<double>? Max { get; init; }

    public required string? Crs { get; init; }

    public required Unit HorizontalUnit { get; init; }

    public required Unit VerticalUnit { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The typical density of the points that a vehicle may stand on. Terrain fills in this and what follows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? GroundPointsPerSquareMetre { get; init; }

    /// <summary>In metres, as a surface build for the default vehicle derives it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SafetyDistance { get; init; }

    /// <summary>Whether there are points but none is labelled as ground, so that a build must find it.</summary>
    [JsonIgnore]
    public bool IsUnlabelled { get; init; }

    public static SurveyInfo Read(IReadOnlyList<string> paths, SurveyOptions options, CancellationToken cancellation) =>
        Read(paths, options, _ => _ => { }, cancellation);

    /// <param name="newObserver">Called once by each thread. Its result gets that thread's batches, and may change them.</param>
    public static SurveyInfo Read(
        IReadOnlyList<string> paths, SurveyOptions options, Func<SpatialReference, Action<PointBatch>> newObserver,
        CancellationToken cancellation)
    {
        var files = new (SpatialReference Reference, IReadOnlyList<FilePart> Parts)[paths.Count];
        InParallel(paths.Count, index => Use(paths[index], options, file =>
            files[index] = (file.Reference.With(options), file.Split(PointsPerPart))), cancellation);
        var reference = SpatialReference.Common([.. paths.Select((path, index) => (path, files[index].Reference))]);

        var parts = paths.SelectMany((path, index) => files[index].Parts.Select(part => (Path: path, Part: part))).ToList();
        using var readers = new ThreadLocal<Tally>(() => new(newObserver(reference)), trackAllValues: true);
        InParallel(parts.Count, index => Use(parts[index].Path, options, file =>
            readers.Value!.Add(file, parts[index].Part, cancellation)), cancellation);

        var tallies = readers.Values;
        var classes = Enumerable.Range(0, 256).Select(code => (Code: code, Count: tallies.Sum(tally => tally.Classes[code])))
            .Where(entry => entry.Count > 0).ToDictionary();
        double[]? Corner(Func<int, double> bound) => classes.Count > 0 ? [bound(0), bound(1), bound(2)] : null;
        return new()
        {
            Files = paths.Count,
            Points = classes.Values.Sum(),
            Withheld = tallies.Sum(tally => tally.Withheld),
            Classes = classes,
            Min = Corner(axis => tallies.Min(tally => tally.Min[axis])),
            Max = Corner(axis => tallies.Max(tally => tally.Max[axis])),
            Crs = reference.Name,
            HorizontalUnit = reference.HorizontalUnit,
            VerticalUnit = reference.VerticalUnit,
            Warnings = reference.Warnings,
        };
    }

    private static void Use(string path, SurveyOptions options, Action<PointFile> use)
    {
        try
        {
            using var stream = InputFile.Open(path);
            use(PointFile.Open(stream, path, options));
        }
        catch (IOException failure)
        {
            throw InputFile.Unreadable(path, failure);
        }
    }

    /// <summary>Of several faults the first in file order is thrown, whichever thread came on one first.</summary>
    private static void InParallel(int count, Action<int> work, CancellationToken cancellation)
    {
        var faults = new ConcurrentDictionary<int, BadInputException>();
        var limits = new ParallelOptions
        {
            MaxDegreeOfParallelism = Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        Parallel.For(0, count, limits, (index, loop) =>
        {
            try
            {
                work(index);
            }
            catch (BadInputException fault)
            {
                faults[index] = fault;
                loop.Break();
            }
        });
        if (!faults.IsEmpty)
            ExceptionDispatchInfo.Throw(faults[faults.Keys.Min()]);
    }

    private sealed class Tally(Action<PointBatch> observe)
    {
        private readonly PointBatch buffer = new();

        public long[] Classes { get; } = new long[256];
        public double[] Min { get; } = [double.MaxValue, double.MaxValue, double.MaxValue];
        public double[] Max { get; } = [double.MinValue, double.MinValue, double.MinValue];
        public long Withheld { get; private set; }

        public void Add(PointFile file, FilePart part, CancellationToken cancellation)
        {
            foreach (var batch in file.Read(part, buffer))
            {
                cancellation.ThrowIfCancellationRequested();
                Withheld += batch.Withheld.AsSpan(0, batch.Count).Count(true);
                foreach (var code in batch.Class.AsSpan(0, batch.Count))
                    Classes[code]++;
                Widen(0, batch.X.AsSpan(0, batch.Count));
                Widen(1, batch.Y.AsSpan(0, batch.Count));
                Widen(2, batch.Z.AsSpan(0, batch.Count));
                observe(batch);
            }
        }

        private void Widen(int axis, ReadOnlySpan<double> values)
        {
            var (least, most) = PointBatch.RangeOf(values);
            (Min[axis], Max[axis]) = (Math.Min(Min[axis], least), Math.Max(Max[axis], most));
        }
    }
}
