using NavCluster.Cli.Output;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Terrain.Pipeline;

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
        return graph;
    }

    public static async Task<RouteAnswer> BuildAndRoute(this IBackend backend, GraphOrder order, RouteRequest request)
    {
        var graph = await backend.Build(order);
        try
        {
            return await backend.Route(graph.Id, request) with { Graph = graph };
        }
        catch (FaultException damage) when (damage.Code == FaultCodes.Damaged)
        {
            // The repair fails if the files have moved since the graph was built. Building again says where they are now.
            Terminal.Warn([damage.Message]);
            await BuildProgress.Show(backend.Follow(graph.Id));
            graph = await backend.Build(order) with { Reused = false };
            return await backend.Route(graph.Id, request) with { Graph = graph };
        }
    }

    private static GraphSummary GraphOf(JobStatus ended) =>
        ended.Graph ?? throw new FaultException(ended.Error ?? new Fault(FaultCodes.Cancelled, $"Job {ended.Id} was cancelled."));
}
