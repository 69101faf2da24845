using NavCluster.Planning.Driving;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Steering;

/// <summary>A way from the route's start that has been driven, as a chain of curves. It never changes.</summary>
/// <param name="Passed">The last corner of the guide that it has passed.</param>
/// <param name="Corners">The waypoints of its last curve.</param>
internal sealed record CurveChain(CarState State, int Passed, double Cost, List<Corner> Corners, CurveChain? Before)
{
    public Pose Pose => Corners[^1].Pose;

    /// <summary>Itself and all that it grew from, the start first.</summary>
    public List<CurveChain> Links()
    {
        List<CurveChain> links = [];
        for (var chain = this; chain is not null; chain = chain.Before)
            links.Add(chain);
        links.Reverse();
        return links;
    }
}
