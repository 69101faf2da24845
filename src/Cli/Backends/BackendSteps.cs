using NavCluster.Cli.Output;
using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Terrain.Graph;

namespace NavCluster.Cli.Backends;

/// <summary>What commands do in the same way on any backend.</summary>
internal static class BackendSteps
{
    /// <summary>Builds the graph while showing progress, or finds it built.</summary>
    public static async Task<GraphSummary> Build(this IBackend backend, GraphOrder order)
    {
        var job = await backend.Submit(order);
        var graph = GraphOf(job.HasEnded() ? job : await BuildProgress.Show(backend.Follow(job.Id)));
        Terminal.Warn(graph.Warnings);
        return graph.InFlags();
    }

    public static async Task<RouteAnswer> BuildAndRoute(this IBackend backend, GraphOrder order, RouteRequest request)
    {
        var (graph, route) = await backend.BuildAndAsk(order, id => backend.Route(id, request));
        return route.InFlags() with { Graph = graph };
    }

    /// <summary>Puts a question to a graph, by its id. If that shows the graph to be damaged, builds it and asks again.</summary>
    public static async Task<(GraphSummary Graph, T Answer)> BuildAndAsk<T>(
        this IBackend backend, GraphOrder order, Func<string, Task<T>> question)
    {
        var graph = await backend.Build(order);
        try
        {
            return (graph, await question(graph.Id));
        }
        catch (FaultException damage) when (damage.Code == FaultCodes.Damaged)
        {
            // The repair fails if the files have moved since the graph was built. Building again says where they are now.
            Terminal.Warn([damage.Message]);
            await BuildProgress.Show(backend.Follow(graph.Id));
            graph = await backend.Build(order) with { Reused = false };
            return (graph, await question(graph.Id));
        }
    }

    private static GraphSummary GraphOf(JobStatus ended) =>
        ended.Graph ?? throw new FaultException(ended.Error ?? new Fault(FaultCodes.Cancelled, $"Job {ended.Id} was cancelled."));
}
