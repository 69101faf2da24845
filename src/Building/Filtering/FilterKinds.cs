using System.Diagnostics;
using NavCluster.Terrain.Preparing;

namespace NavCluster.Building.Filtering;

/// <summary>The stages that run each filter.</summary>
internal static class FilterKinds
{
    public static StageKind Kind(this Filter filter) => filter switch
    {
        DenoiseFilter => StageKind.Denoise,
        VoteFilter => StageKind.Vote,
        PlaneFilter => StageKind.Plane,
        GroundFilter => StageKind.Ground,
        ThinFilter => StageKind.Thin,
        _ => throw new UnreachableException($"{filter.GetType()} has no stage."),
    };

    /// <summary>The stage before <see cref="Kind"/>, in which the filter looks at every tile.</summary>
    public static StageKind GatherKind(this GlobalFilter filter) => filter switch
    {
        DenoiseFilter => StageKind.Isolation,
        PlaneFilter => StageKind.Sample,
        _ => throw new UnreachableException($"{filter.GetType()} has no stage."),
    };
}
