using System.Runtime.CompilerServices;
using NavCluster.Errors;
using NavCluster.Storage;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Importing;

/// <summary>The stages that turn a survey's files into scattered points.</summary>
internal sealed class SurveyImport(IStore store, GraphRecipe recipe, Func<SurveySource, Stream> open)
{
    private const int FilesPerInspection = 64;

    private readonly SurveySource[] sources = recipe.DistinctSources();
    private readonly Pool<RunWriter> writers = new(() => new(store));
    private ReadingPlan? cachedPlan;

    public SurveyKeys Keys { get; } = new(recipe.SurveyId);

    public bool IsFinished => store.Exists(Keys.Manifest);

    private int Inspections => (sources.Length + FilesPerInspection - 1) / FilesPerInspection;

    private ReadingPlan Plan => cachedPlan ??= BuildDocuments.Default.Load<ReadingPlan>(store, Keys.ReadingPlan);

    /// <summary>Null once the survey is scattered.</summary>
    public BuildStage? Advance(StageKind? finished)
    {
        if (IsFinished)
            return null;
        switch (finished)
        {
            case StageKind.Inspect:
                BuildDocuments.Default.Save(store, Keys.ReadingPlan, cachedPlan = PlanReading());
                var next = SurveyFrame.NeedsCentre(Plan.Georeference.Reference) ? StageKind.Measure : StageKind.Scatter;
                return new(next, Plan.Steps.Length, Plan.Points);
            case StageKind.Measure:
                BuildDocuments.Default.Save(store, Keys.Georeference, Centred());
                return new(StageKind.Scatter, Plan.Steps.Length, Plan.Points);
            case StageKind.Scatter:
                Finish();
                return null;
            default:
                return new(StageKind.Inspect, Inspections, 0);
        }
    }

    public void Run(StageKind kind, int step, CancellationToken cancellation)
    {
        if (IsFinished)
            return;
        if (kind == StageKind.Inspect)
            Inspect(step);
        else if (kind == StageKind.Measure)
            Measure(step, cancellation);
        else if (!store.Exists(Keys.Index(step)))
            writers.Use(writer => Scatter(step, writer, cancellation));
    }

    /// <summary>Frees the sorting buffers before the tiles need memory of their own.</summary>
    public void Release() => writers.Clear();

    private void Inspect(int step)
    {
        var files = Enumerable.Range(0, sources.Length).Skip(step * FilesPerInspection).Take(FilesPerInspection).Select(source =>
        {
            using var stream = open(sources[source]);
            var file = PointFile.Open(stream, sources[source].Name, recipe.Survey);
            return new InspectedFile(source, file.Reference, file.ExpectedPoints, [.. file.Split(ReadingPlan.PointsPerStep)]);
        });
        BuildDocuments.Default.Save(store, Keys.Inspection(step), files.ToArray());
    }

    private ReadingPlan PlanReading()
    {
        var files = Enumerable.Range(0, Inspections)
            .SelectMany(step => BuildDocuments.Default.Load<InspectedFile[]>(store, Keys.Inspection(step)))
            .Where(file => file.Points > 0 && file.Parts.Length > 0)
            .ToList();
        if (files.Count == 0)
            throw NoPoints();
        var references = files.Select(file => (sources[file.Source].Name, file.Reference.With(recipe.Survey)));
        return ReadingPlan.For(files, SpatialReference.Common([.. references]));
    }

    private void Measure(int step, CancellationToken cancellation)
    {
        var extent = SurveyCentre.EmptyExtent();
        foreach (var (_, batch) in Read(step, cancellation))
            SurveyCentre.Widen(extent, batch);
        new BlobWriter().Begin().Array<double>(extent).Save(store, Keys.Extent(step));
    }

    private Georeference Centred()
    {
        var extents = Enumerable.Range(0, Plan.Steps.Length)
            .Select(step => new BlobReader(store, Keys.Extent(step)).Array<double>()).ToList();
        return SurveyCentre.Of(Plan.Georeference.Reference, extents);
    }

    private Georeference Georeference() =>
        SurveyFrame.NeedsCentre(Plan.Georeference.Reference)
            ? BuildDocuments.Default.Load<Georeference>(store, Keys.Georeference)
            : Plan.Georeference;

    private void Scatter(int step, RunWriter writer, CancellationToken cancellation)
    {
        var frame = Georeference().Frame();
        writer.Begin(Keys, step);
        foreach (var (source, batch) in Read(step, cancellation))
        {
            frame.ToMetres(batch.X.AsSpan(0, batch.Count), batch.Y.AsSpan(0, batch.Count), batch.Z.AsSpan(0, batch.Count));
            Add(batch, source, writer);
        }
        writer.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(PointBatch batch, SurveySource source, RunWriter writer)
    {
        for (var i = 0; i < batch.Count; i++)
        {
            if (batch.Withheld[i])
                continue;
            var (x, y, z) = (batch.X[i], batch.Y[i], batch.Z[i]);
            var isNearInPlan = Math.Abs(x) <= Point.MaxMetresInPlan && Math.Abs(y) <= Point.MaxMetresInPlan;
            if (!(isNearInPlan && Math.Abs(z) <= Point.MaxMetresInHeight))
                throw OutOfRange(source, x, y, z);
            var point = new Point(Point.Millimetres(x), Point.Millimetres(y), (int)Point.Millimetres(z), batch.Class[i]);
            writer.Add(point with { IsEarlyReturn = batch.IsEarlyReturn[i] });
        }
    }

    private IEnumerable<(SurveySource Source, PointBatch Batch)> Read(int step, CancellationToken cancellation)
    {
        var buffer = new PointBatch();
        foreach (var (number, part) in Plan.Steps[step])
        {
            var source = sources[number];
            using var stream = open(source);
            foreach (var batch in PointFile.Open(stream, source.Name, recipe.Survey).Read(part, buffer))
            {
                cancellation.ThrowIfCancellationRequested();
                yield return (source, batch);
            }
        }
    }

    private void Finish()
    {
        var manifest = ScatteredSurvey.Describe(store, Keys, Plan.Steps.Length, Georeference(), []);
        TerrainDocuments.Default.Save(store, Keys.Manifest, manifest.Points > 0 ? manifest : throw NoPoints());
        store.DeleteFolder(Keys.Scratch);
    }

    private BadInputException NoPoints() => new(sources.Length == 1
        ? $"{sources[0].Name} holds no points, or only withheld ones."
        : $"None of the survey's {recipe.Sources.Count} files holds a point that is not withheld.");

    private static BadInputException OutOfRange(SurveySource source, double x, double y, double z) =>
        new($"{source.Name} has a point at {x:G9}, {y:G9}, {z:G9} m. Heights may reach {Point.MaxMetresInHeight:N0} m and "
            + $"positions {Point.MaxMetresInPlan:N0} m. Check the file's scale and offset, and `units` and `zUnits`.");
}
