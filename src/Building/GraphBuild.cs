using NavCluster.Building.Filtering;
using NavCluster.Building.Importing;
using NavCluster.Building.Tiles;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;

namespace NavCluster.Building;

/// <summary>
/// The work of building one graph, as stages of steps. All state is in the store, every step is idempotent and every write
/// atomic, so any process may do any step, and recovery is doing it again. Safe for many threads. It caches what it reads,
/// so make a new one after <see cref="GraphCatalog.Discard"/>.
/// </summary>
public sealed class GraphBuild
{
    private readonly IStore store;
    private readonly GraphKeys keys;
    private readonly Retrying<GraphRecipe> recipe;
    private readonly Retrying<SurveyImport> import;
    private readonly Retrying<PreparationStages> preparation;
    private readonly Retrying<TileStages> tiles;

    public GraphBuild(IStore store, string graphId, Func<SurveySource, Stream> open)
    {
        (this.store, keys) = (store, new(graphId));
        recipe = new(() => BuildDocuments.Default.Load<GraphRecipe>(store, keys.Recipe));
        import = new(() => new(store, recipe.Value, open));
        preparation = new(() =>
        {
            import.Value.Release();
            return new(new(store, import.Value.Keys), recipe.Value);
        });
        tiles = new(() =>
        {
            preparation.Value.Release();
            return new(new(store, preparation.Value.Result), keys, recipe.Value);
        });
    }

    private bool IsFinished => store.Exists(keys.Manifest);

    /// <summary>
    /// Does the serial work that follows a stage, and returns the next stage, or null once the graph exists. Start with null.
    /// </summary>
    public BuildStage? Advance(BuildStage? finished, CancellationToken cancellation)
    {
        var kind = finished?.Kind;
        var next = IsFinished ? null
            : AdvanceImport(kind) ?? preparation.Value.Advance(kind) ?? tiles.Value.Advance(kind, cancellation);
        if (next is not null)
            return next;
        store.DeleteFolder(keys.Scratch);
        return null;
    }

    /// <summary>Does one step, on the calling thread.</summary>
    public void Run(StageKind kind, int step, CancellationToken cancellation)
    {
        var isTiled = new BuildStage(kind, 0, 0).IsTiled;
        try
        {
            if (IsFinished)
                return;
            if (isTiled && preparation.Value.StageOf(kind) is { } stage)
                stage.Run(kind, step, cancellation);
            else if (isTiled)
                tiles.Value.Run(kind, step, cancellation);
            else
                import.Value.Run(kind, step, cancellation);
        }
        catch (Exception fault) when (MayBeOvertaken(fault) && (isTiled ? IsFinished : import.Value.IsFinished))
        {
            // Another job has done the same work meanwhile, and has cleared away the scratch files.
        }
    }

    private BuildStage? AdvanceImport(StageKind? finished)
    {
        try
        {
            return import.Value.Advance(finished);
        }
        catch (Exception fault) when (MayBeOvertaken(fault) && import.Value.IsFinished)
        {
            return null;
        }
    }

    private static bool MayBeOvertaken(Exception fault) => fault is StoredDataException or IOException;

    /// <summary>
    /// Made once, on first use. Unlike <see cref="Lazy{T}"/> it does not remember a failure, as the store may come back.
    /// </summary>
    private sealed class Retrying<T>(Func<T> create) where T : class
    {
        private readonly Lock gate = new();
        private T? value;

        public T Value
        {
            get
            {
                lock (gate)
                    return value ??= create();
            }
        }
    }
}
