using NavCluster.Building;
using NavCluster.Coordinator.Jobs;
using NavCluster.Storage;
using NavCluster.Terrain.Graph;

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
            uploads.ExceptWith(UploadsInUse());
        foreach (var upload in uploads)
            new Uploads(store).Remove(upload);
    }

    /// <summary>Removes the uploads that no graph has come of within a day.</summary>
    public void SweepUploads() => new Uploads(store).Sweep(UploadsInUse(), DateTimeOffset.UtcNow.AddDays(-1));

    // In this order, a graph that is finished between the two listings is in one of them.
    private HashSet<string> UploadsInUse() =>
        [.. catalog.Unfinished().Concat(catalog.List().Select(stored => stored.Graph.Id)).SelectMany(UploadsOf)];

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
