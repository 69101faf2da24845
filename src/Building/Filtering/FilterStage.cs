using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Preparing;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Filtering;

/// <summary>Applies a filter to a scattered survey, making another with a run for each tile. Safe for many threads.</summary>
internal sealed class FilterStage(IStore store, SurveyKeys input, Filter filter, Tiling tiling)
{
    private readonly Pool<RunWriter> writers = new(() => new(store));
    private ScatteredSurvey? survey;
    private TileLayout? layout;

    public Filter Filter => filter;

    public SurveyKeys Output { get; } = new(PreparationPlan.IdAfter(input.Id, filter));

    /// <summary>Follows from the input alone, so all workers and all graphs that share the output agree on it.</summary>
    public TileLayout Layout => LazyInitializer.EnsureInitialized(ref layout, () => new(tiling.Cover(Survey), 0));

    private ScatteredSurvey Survey => LazyInitializer.EnsureInitialized(ref survey, () => new(store, input));

    private bool IsFinished => store.Exists(Output.Manifest);

    private string Conclusion => $"{Output.Scratch}/conclusion";

    /// <summary>Null once the output exists.</summary>
    public BuildStage? Advance(StageKind? finished)
    {
        StageKind? next = null;
        UnlessFinished(() => next = NextAfter(finished));
        return next is { } kind ? new(kind, Layout.Count, Survey.Manifest.Points) : null;
    }

    public void Run(StageKind kind, int tile, CancellationToken cancellation) => UnlessFinished(() =>
    {
        if (kind == filter.Kind() && !store.Exists(Output.Index(tile)))
            Apply(tile, cancellation);
        else if (kind != filter.Kind() && !store.Exists(Findings(tile)))
            Save(Findings(tile), findings => ((GlobalFilter)filter).Gather(Open(tile, cancellation), findings));
    });

    /// <summary>Writes a tile's run, and returns the rule that made it.</summary>
    public PointRule Apply(int number, CancellationToken cancellation)
    {
        var tile = Open(number, cancellation);
        var (square, rule) = (tile.Square, filter.RuleFor(tile, () => new(store, Conclusion)));
        var reader = new BlockReader(Survey) { MarksEarlyReturns = true };
        writers.Use(writer =>
        {
            writer.Begin(Output, number);
            if (filter.MergesCopies)
                reader.ReadDistinct(square.Box, square, Write);
            else
                reader.Read(square.Box, square, Write);
            writer.Finish();

            void Write(ReadOnlySpan<LocalPoint> points)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var point in points)
                {
                    // Rules look points up by position and class, so they must not see the kind of return.
                    if (rule(point with { IsEarlyReturn = false }) is { } kept)
                        writer.Add(kept.In(square) with { IsEarlyReturn = point.IsEarlyReturn });
                }
            }
        });
        return rule;
    }

    public void Release() => writers.Clear();

    private StageKind? NextAfter(StageKind? finished)
    {
        if (finished == filter.Kind())
        {
            Finish();
            return null;
        }
        if (filter is not GlobalFilter global)
            return filter.Kind();
        if (finished != global.GatherKind())
            return global.GatherKind();
        var findings = Enumerable.Range(0, Layout.Count).Select(tile => new BlobReader(store, Findings(tile)));
        Save(Conclusion, conclusion => global.Conclude(findings, conclusion));
        return filter.Kind();
    }

    private void Finish()
    {
        var before = Survey.Manifest;
        string[] warnings = filter.WarningFor(before) is { } warning ? [.. before.Warnings, warning] : before.Warnings;
        var manifest = ScatteredSurvey.Describe(store, Output, Layout.Count, before.Georeference, warnings);
        TerrainDocuments.Default.Save(store, Output.Manifest, manifest);
        store.DeleteFolder(Output.Scratch);
        Release();
    }

    private void UnlessFinished(Action work)
    {
        try
        {
            if (!IsFinished)
                work();
        }
        catch (Exception fault) when (fault is StoredDataException or IOException && IsFinished)
        {
            // Another job has made the same survey meanwhile, and has cleared away the scratch files.
        }
    }

    private FilterTile Open(int tile, CancellationToken cancellation) =>
        new(Layout[tile], new(Survey), $"{Output.Scratch}/{tile}.notes", cancellation);

    private string Findings(int tile) => $"{Output.Scratch}/{tile}.findings";

    private void Save(string key, Action<BlobWriter> write)
    {
        var blob = new BlobWriter().Begin();
        write(blob);
        blob.Save(store, key);
    }
}
