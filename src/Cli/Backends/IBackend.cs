using NavCluster.Building;
using NavCluster.Coordinator.Jobs;
using NavCluster.Planning;
using NavCluster.Planning.Reach;
using NavCluster.Planning.Tracking;
using NavCluster.Surveys;
using NavCluster.Terrain;

namespace NavCluster.Cli.Backends;

/// <summary>A survey on this machine, and the graph that is wanted of it.</summary>
internal sealed record GraphOrder(IReadOnlyList<string> Files, SurveyOptions Survey, GraphSettings Settings);

/// <summary>The cluster that does a command's work: one inside this process, or a server.</summary>
internal interface IBackend : IAsyncDisposable
{
    Task<JobStatus> Submit(GraphOrder order);

    /// <summary>The job's status again and again, the last being its end.</summary>
    IAsyncEnumerable<JobStatus> Follow(string id);

    Task<JobStatus> Job(string id);

    Task<IReadOnlyList<JobStatus>> Jobs();

    Task<JobStatus> Cancel(string id);

    Task<IReadOnlyList<StoredGraph>> Graphs();

    Task RemoveGraph(string id);

    Task<ITrack> Track(string graphId, TrackRequest request);

    Task<RouteAnswer> Route(string graphId, RouteRequest request);

    /// <param name="goal">In the survey's coordinates, to be marked if the route stops short of it.</param>
    Task<byte[]> Picture(string graphId, RouteAnswer route, Place? goal);

    Task<ReachAnswer> Reach(string graphId, ReachRequest request);

    Task<MatrixAnswer> Matrix(string graphId, MatrixRequest request);
}
