using NavCluster.Terrain.Geometry;
using static NavCluster.Terrain.PointClasses;

namespace NavCluster.Terrain.Preparing;

/// <summary>What the LAS classes mean to the filters that change them.</summary>
internal static class ClassRules
{
    /// <summary>
    /// The classes that vote. Noise and overlap do not describe an object, and a vote for them would hide an obstacle.
    /// </summary>
    public static ClassSet Voters { get; } =
        new(Enumerable.Range(0, PointClasses.Count).Where(code => !IsUnlabelled(code) && !IsNoise(code) && code != Overlap));

    public static bool IsUnlabelled(int code) => code is NeverClassified or Unclassified;

    public static bool IsNoise(int code) => code is LowNoise or HighNoise;

    /// <summary>Labels a point as ground or unclassified. Any more specific label is kept.</summary>
    public static PointRule GroundRule(Func<LocalPoint, bool> isGround) => point =>
    {
        if (!IsUnlabelled(point.Class) && point.Class is not (BareGround or KeyPoint))
            return point;
        var groundClass = point.Class == KeyPoint ? KeyPoint : BareGround;
        return point with { Class = isGround(point) ? groundClass : Unclassified };
    };
}
