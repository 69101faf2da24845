using NavCluster.Building;
using NavCluster.Errors;
using NavCluster.Storage;
using NavCluster.Terrain.Graph;

namespace NavCluster.Workers;

/// <summary>Builds a graph from the recipe that the store holds for it.</summary>
internal sealed class StoredBuild(IStore store, string graphId) : IBuild
{
    private readonly GraphCatalog catalog = new(store);
    private GraphBuild? build;

    private GraphBuild Build => LazyInitializer.EnsureInitialized(ref build, () => new GraphBuild(store, graphId, Open));

    public BuildStage? Advance(BuildStage? finished, CancellationToken cancellation) => Build.Advance(finished, cancellation);

    public void Run(StageKind kind, int number, CancellationToken cancellation) => Build.Run(kind, number, cancellation);

    public GraphSummary Summary() =>
        catalog.Find(graphId) ?? throw new IOException($"Graph {graphId} was removed as it was built.");

    public void Discard(string damagedKey)
    {
        catalog.Discard(graphId, damagedKey);
        build = null;
    }

    public void Abandon() => catalog.Remove(graphId);

    private Stream Open(SurveySource source)
    {
        try
        {
            var stream = SourceLocation.Open(source.Location, source.Length, store);
            if (stream.Length == source.Length)
                return stream;
            stream.Dispose();
            throw new BadInputException($"{source.Name} changed during the build. Build again once it is complete.");
        }
        catch (Exception failure)
            when (failure is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{source.Name} cannot be read by a worker: {failure.Message}", failure);
        }
    }
}
