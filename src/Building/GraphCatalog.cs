using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Graph;

namespace NavCluster.Building;

/// <param name="Bytes">Of the graph alone, without the scattered points that it may share.</param>
public sealed record StoredGraph(GraphSummary Graph, IReadOnlyList<string> Files, long Bytes, DateTimeOffset Built);

/// <summary>The graphs in a store.</summary>
public sealed class GraphCatalog(IStore store)
{
    /// <summary>Stores the recipe, so that the graph's id is all that a worker needs to be told.</summary>
    public void Register(GraphRecipe recipe)
    {
        var key = new GraphKeys(recipe.GraphId).Recipe;
        BuildDocuments.Default.Save(store, key, recipe);
        store.Flush(key);
    }

    public GraphRecipe Recipe(string graphId) => BuildDocuments.Default.Load<GraphRecipe>(store, new GraphKeys(graphId).Recipe);

    /// <summary>Null for a graph that is unknown or unfinished, and for one whose manifest is damaged.</summary>
    public GraphSummary? Find(string graphId)
    {
        if (!IsFinished(graphId))
            return null;
        var keys = new GraphKeys(graphId);
        try
        {
            return GraphManifest.Load(store, keys).Summary;
        }
        catch (StoredDataException)
        {
            Discard(graphId, keys.Manifest);
            return null;
        }
    }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<StoredGraph> List() =>
        [.. Ids().Select(Find).OfType<GraphSummary>().Select(Describe).OrderByDescending(graph => graph.Built)];

    public IReadOnlyList<string> Unfinished() => [.. Ids().Where(id => !IsFinished(id))];

    /// <summary>
    /// Removes a graph, finished or not, and the scattered points that no other graph needs. False if there is none.
    /// </summary>
    public bool Remove(string graphId)
    {
        if (!Ids().Contains(graphId))
            return false;
        var keys = new GraphKeys(graphId);
        store.Delete(keys.Manifest);
        store.DeleteFolder(keys.Folder);

        // A recipe is stored before its survey, so listing in this order spares a build that starts meanwhile.
        var surveys = store.Folders(SurveyKeys.Root).ToList();
        foreach (var unused in surveys.Except([.. Ids().Select(TryRecipe).SelectMany(recipe => recipe?.SurveyIds ?? [])]))
            RemoveSurvey(new(unused));
        return true;
    }

    /// <summary>Drops what must be made again because a stored file is damaged or missing. The recipe stays.</summary>
    public void Discard(string graphId, string damagedKey)
    {
        var keys = new GraphKeys(graphId);
        store.Delete(keys.Manifest);
        store.DeleteFolder(keys.Scratch);
        store.DeleteFolder(keys.Tiles);
        if (damagedKey.Split('/') is [SurveyKeys.Root, var survey, ..])
            RemoveSurvey(new(survey));
    }

    private List<string> Ids() => [.. store.Folders(GraphKeys.Root)];

    private bool IsFinished(string graphId) =>
        graphId.Length > 0 && graphId.All(char.IsAsciiHexDigitLower) && store.Exists(new GraphKeys(graphId).Manifest);

    private void RemoveSurvey(SurveyKeys keys)
    {
        store.Delete(keys.Manifest);
        store.DeleteFolder(keys.Folder);
    }

    private GraphRecipe? TryRecipe(string graphId)
    {
        try
        {
            return Recipe(graphId);
        }
        catch (StoredDataException)
        {
            return null;
        }
    }

    private StoredGraph Describe(GraphSummary graph)
    {
        var items = store.List(new GraphKeys(graph.Id).Folder).ToList();
        return new(
            graph,
            [.. TryRecipe(graph.Id)?.Sources.Select(source => source.Name) ?? []],
            items.Sum(item => item.Length),
            items.Find(item => item.Key == new GraphKeys(graph.Id).Manifest)?.Written ?? default);
    }
}
