using NavCluster.Planning.Driving;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>A pose that could be a waypoint, and the headings that the vehicle may turn through there.</summary>
internal readonly record struct Site(Pose Pose, Headings Pivots)
{
    /// <summary>So far below any ground that it meets only storeys of its own kind.</summary>
    private const int Abyss = -1 << 30;

    /// <summary>Sampling ends early where fewer draws than one in this many find ground to stand on.</summary>
    private const int MaxDrawsPerSample = 1000;

    /// <summary>The draws for this many samples are allowed in advance, so that an unlucky start does not end it.</summary>
    private const int SamplesInAdvance = 100;

    public static bool IsWorthDrawing(long draws, long samples) => draws < MaxDrawsPerSample * (samples + SamplesInAdvance);

    public static Site At(MotionChecker checker, Pose pose) => new(pose, checker.Pivots(pose));

    /// <summary>
    /// Sets the vehicle down at a place with a random heading, on the ground or on a deck. Null if it cannot stand so. A place
    /// thus comes up as often as it has headings to offer.
    /// </summary>
    public static Site? Draw(MotionChecker checker, long x, long y, SeededRandom random)
    {
        var (sector, deckFirst) = (random.Below(Headings.Sectors), random.OneIn(2));
        Site? On(bool deck)
        {
            if (checker.Stand(x, y, new(Abyss, deck)) is not { } pose)
                return null;
            var site = At(checker, pose);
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
