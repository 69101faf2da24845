using System.Runtime.ExceptionServices;
using NavCluster.Building.Filtering;
using NavCluster.Building.Importing;
using NavCluster.Storage;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.LasExport;

/// <summary>
/// The result of the filters for each point of some files. The stages of a build run on a store in a temporary folder, and lose
/// the order of the points. So numbered copies are sorted into the tiles of each stage, put through the same rules, and sorted
/// back.
/// </summary>
internal sealed class FilterResults(InputFiles inputs, string folder, ParallelOptions parallel) : IDisposable
{
    private const int PageLevel = 19;

    private readonly FolderStore store = new(folder);
    private readonly Point?[] page = new Point?[1 << PageLevel];
    private BucketFile? byNumber;
    private long pageNumber = -1, count;

    /// <summary>False if no filter applied after all.</summary>
    public bool Any => byNumber is not null;

    /// <summary>Returns the manifest of the prepared points.</summary>
    public SurveyManifest Decide(GraphSettings settings, Action<BuildStage>? begin)
    {
        var recipe = GraphRecipe.Of(inputs.Sources, inputs.Options, settings);
        var import = new SurveyImport(store, recipe, source => InputFile.Open(source.Location));
        for (var next = import.Advance(null); next is not null; next = import.Advance(next.Kind))
            InParallel(next, begin, step => import.Run(next.Kind, step, parallel.CancellationToken));
        import.Release();

        var imported = new ScatteredSurvey(store, import.Keys);
        var preparation = new PreparationStages(imported, recipe);
        foreach (var stage in preparation.Stages)
        {
            for (var next = stage.Advance(null); next is not null; next = stage.Advance(next.Kind))
            {
                using var byTile = next.Kind == stage.Filter.Kind()
                    ? SortByTile(stage.Layout, imported.Manifest.Georeference)
                    : null;
                InParallel(next, begin, tile =>
                {
                    if (byTile is null)
                        stage.Run(next.Kind, tile, parallel.CancellationToken);
                    else
                        Apply(stage, tile, byTile);
                });
                byNumber?.Flush();
            }
        }
        return new ScatteredSurvey(store, preparation.Result).Manifest;
    }

    /// <summary>Null for a point that is dropped or withheld. Ask in the files' order.</summary>
    public Point? Of(long number)
    {
        if (number >> PageLevel != pageNumber)
        {
            pageNumber = number >> PageLevel;
            Array.Clear(page);
            byNumber!.Read((int)pageNumber, points =>
            {
                foreach (var point in points)
                    page[point.Number % page.Length] = point.Point;
            });
        }
        return page[number % page.Length];
    }

    public void Dispose() => byNumber?.Dispose();

    private BucketFile SortByTile(TileLayout layout, Georeference georeference)
    {
        // Points that follow one another mostly share a tile, which spares the search for it.
        var last = 0;
        int TileOf(Point point) =>
            layout[last].Box.Contains(point.X, point.Y) ? last : last = layout.Overlapping(Box.At(point.X, point.Y))[0];

        var byTile = new BucketFile(folder, layout.Count, each => TileOf(each.Point));
        try
        {
            if (byNumber is null)
                Number(georeference.Frame(), byTile);
            for (var bucket = 0; bucket < byNumber?.Buckets; bucket++)
                byNumber.Read(bucket, points => byTile.Add(points));
            byTile.Flush();
            byNumber?.Dispose();
            byNumber = new(folder, (int)(count >> PageLevel) + 1, each => (int)(each.Number >> PageLevel));
            return byTile;
        }
        catch
        {
            byTile.Dispose();
            throw;
        }
    }

    private void Number(SurveyFrame frame, BucketFile into)
    {
        var points = new Buffer<NumberedPoint>();
        foreach (var batch in inputs.Batches())
        {
            points.Clear();
            for (var i = 0; i < batch.Count; i++, count++)
            {
                if (batch.Withheld[i])
                    continue;
                var (x, y, z) = frame.ToMetres(batch.X[i], batch.Y[i], batch.Z[i]);
                var point = new Point(Point.Millimetres(x), Point.Millimetres(y), (int)Point.Millimetres(z), batch.Class[i]);
                points.Add(new(count, point));
            }
            into.Add(points.Span);
        }
    }

    private void Apply(FilterStage stage, int tile, BucketFile byTile)
    {
        var (square, rule) = (stage.Layout[tile], stage.Apply(tile, parallel.CancellationToken));
        HashSet<LocalPoint>? seen = stage.Filter.MergesCopies ? [] : null;
        byTile.Read(tile, points =>
        {
            var kept = 0;
            foreach (var (number, point) in points)
            {
                if (rule(point.From(square)) is { } after && seen?.Add(after) != false)
                    points[kept++] = new(number, after.In(square));
            }
            byNumber!.Add(points[..kept]);
        });
    }

    private void InParallel(BuildStage stage, Action<BuildStage>? begin, Action<int> run)
    {
        begin?.Invoke(stage);
        try
        {
            Parallel.For(0, stage.Steps, parallel, run);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
