using NavCluster.Coordinator.Jobs;
using NavCluster.Storage;
using NavCluster.Terrain.Pipeline;

namespace NavCluster.Coordinator;

/// <summary>What the command line and the HTTP API may ask about stored graphs.</summary>
public sealed class GraphService(IStore store, JobService jobs)
{
    private readonly GraphCatalog catalog = new(store);

    public IReadOnlyList<StoredGraph> List() => catalog.List();

    public GraphSummary Get(string id) => (GraphIds.IsValid(id) ? catalog.Find(id) : null) ?? throw GraphIds.Unknown(id);

    /// <summary>Removes a graph, finished or not, with its job and the uploads that no other graph was built from.</summary>
    public async Task Remove(string id, CancellationToken cancellation)
    {
        if (!GraphIds.IsValid(id))
            throw GraphIds.Unknown(id);
        var hadJob = await jobs.Forget(id, cancellation);
        var uploads = UploadsOf(id).ToHashSet();
        if (!catalog.Remove(id) && !hadJob)
            throw GraphIds.Unknown(id);

        if (uploads.Count > 0)
            uploads.ExceptWith(catalog.List().Select(stored => stored.Graph.Id).Concat(catalog.Unfinished()).SelectMany(UploadsOf));
        foreach (var upload in uploads)
            new Uploads(store).Remove(upload);
    }

    private IEnumerable<string> UploadsOf(string id)
    {
        try
        {
            return catalog.Recipe(id).Sources.Select(source => SourceLocation.UploadIn(source.Location)).OfType<string>();
        }
        catch (StoredDataException)
        {
            return [];
        }
    }
}
