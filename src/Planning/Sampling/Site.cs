using NavCluster.Planning.Driving;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>A pose that could be a waypoint, and the headings that the vehicle may turn through there.</summary>
internal readonly record struct Site(Pose Pose, Headings Pivots)
{
    /// <summary>So far below any ground that it meets only storeys of its own kind.</summary>
    private const int Abyss = -1 << 30;

    public static Site At(Course course, Pose pose) => new(pose, course.Pivots(pose));

    /// <summary>
    /// Sets the vehicle down at a place with a random heading, on the ground or on a deck. Null if it cannot stand so. A place
    /// thus comes up as often as it has headings to offer.
    /// </summary>
    public static Site? Draw(Course course, long x, long y, Dice dice)
    {
        var (sector, deckFirst) = (dice.Below(Headings.Sectors), dice.OneIn(2));
        Site? On(bool deck)
        {
            if (course.Stand(x, y, new(Abyss, deck)) is not { } pose)
                return null;
            var site = At(course, pose);
            return site.Pivots.Contains(sector) ? site : null;
        }

        return On(deckFirst) ?? On(!deckFirst);
    }

    /// <summary>
    /// Whether the vehicle can come from one pose and leave for another. At the route's start it comes from none.
    /// </summary>
    public bool Joins(Pose? before, Pose after) =>
        Pose.DistanceInPlan(after) > 0 && (before is not { } from || Pivots.AllowsTurn(from.Toward(Pose), Pose.Toward(after)));
}
