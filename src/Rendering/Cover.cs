using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

/// <summary>What a hazard is drawn as. Later ones are painted over earlier ones.</summary>
internal enum Cover { Unseen, Step, Vegetation, Solid, Water }

internal static class Covers
{
    public static Cover Of(Hazard hazard) => hazard switch
    {
        { Kind: HazardKind.Growth } => Cover.Vegetation,
        { Cause: Cause.NoData } => Cover.Unseen,
        { Cause: Cause.Step } => Cover.Step,
        { Cause: Cause.Water } => Cover.Water,
        _ => Cover.Solid,
    };
}
