using NavCluster.Building;
using NavCluster.Terrain.Graph;

namespace NavCluster.Workers;

/// <summary>The work behind one graph's orders. Tests and benchmarks put simulated work in its place.</summary>
public interface IBuild
{
    /// <summary>Returns the next stage, or null once the graph is finished.</summary>
    BuildStage? Advance(BuildStage? finished, CancellationToken cancellation);

    void Run(StageKind kind, int number, CancellationToken cancellation);

    GraphSummary Summary();

    void Discard(string damagedKey);

    void Abandon();
}
