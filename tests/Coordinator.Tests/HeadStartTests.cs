using NavCluster.Building;
using NavCluster.Storage;
using NavCluster.Workers;

namespace NavCluster.Coordinator.Tests;

public sealed class HeadStartTests : IDisposable
{
    private static readonly Task Never = new TaskCompletionSource().Task;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("navcluster-");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("0 0 0\n1 0 0\n0 1 0\n", false, true)]
    [InlineData("0 0 0\n1 0 0\n0 1 0\n", true, false)]
    [InlineData("0 0 0\n1 0 1e30\n", false, false)]
    public void It_scatters_what_it_has_time_for_and_leaves_faults_and_tiles_to_the_job(string text, bool late, bool scatters)
    {
        var (store, path) = (new FolderStore(Path.Combine(folder.FullName, "store")), Path.Combine(folder.FullName, "a.xyz"));
        File.WriteAllText(path, text);
        var recipe = GraphRecipe.Of([new("a.xyz", path, text.Length, ContentHashes.OfText(text))], new(), new());
        new GraphCatalog(store).Register(recipe);

        HeadStart.Read(store, recipe.GraphId, threads: 2, until: late ? Task.CompletedTask : Never, CancellationToken.None);

        Assert.Equal(scatters, store.List("surveys").Any(item => item.Key.EndsWith(".index", StringComparison.Ordinal)));
        Assert.Equal([$"graphs/{recipe.GraphId}/recipe"], store.List("graphs").Select(item => item.Key));
    }
}
