using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>A model: what a node is, and which edges are kept. One instance serves one thread, tile after tile.</summary>
public interface ITileBuilder
{
    void Build(int number, Square tile, TileDraft draft, CancellationToken cancellation);
}
