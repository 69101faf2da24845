using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Models;

/// <summary>A place on a path. Were it a struct, a first route would wait for LINQ to be compiled for it.</summary>
/// <param name="Normal">Of a node's tangent plane. Only the points model needs it.</param>
internal sealed record PathPlace(Pose Pose, Normal Normal = default);

/// <summary>What a search gives to be refined: one path through all the stops.</summary>
/// <param name="StopsAt">How many of the stops each place stands for.</param>
/// <param name="IsOptimal">Whether the graph is proven to hold no cheaper path.</param>
internal sealed record JoinedPath(List<PathPlace> Places, List<int> StopsAt, bool IsOptimal)
{
    public int StopsReached => StopsAt.Sum();

    /// <param name="parts">For each later stop, the places after the stop before it.</param>
    public static JoinedPath Of(PathPlace start, IEnumerable<IEnumerable<PathPlace>> parts, bool isOptimal)
    {
        var path = new JoinedPath([start], [1], isOptimal);
        foreach (var part in parts)
        {
            path.Places.AddRange(part);
            path.StopsAt.AddRange(new int[path.Places.Count - path.StopsAt.Count]);
            path.StopsAt[^1]++;
        }
        return path;
    }
}
