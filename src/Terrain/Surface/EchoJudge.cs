using System.Runtime.CompilerServices;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>What the pulses say about an echo. Some of it comes from judging its neighbours.</summary>
[Flags]
internal enum Evidence : byte
{
    None = 0,

    /// <summary>It lies on a solid, which reaches down to the ground.</summary>
    OnSolid = 1,

    /// <summary>Nothing shows the space beneath it to be free.</summary>
    Rests = 2,

    /// <summary>It is part of an unlabelled thing that stands on bare ground, such as a bicycle, a hedge or a bush.</summary>
    StandsOut = 4,

    AmidGrowth = 8,
}

/// <summary>Collects the evidence on each echo that is higher than the vehicle's step. Lengths are millimetres.</summary>
internal sealed class EchoJudge(Grid<Echo> echoes, ClassTable classes, int spacing)
{
    /// <summary>
    /// Up to here one stopped pulse is likelier a wall or a car than a bough. Up to the second, two together are.
    /// </summary>
    public const int TallestGardenWall = 2500, TallestVan = 3300;

    /// <summary>Labelled vegetation above this is a crown, and the ground beneath it is judged by its own points.</summary>
    private const int TallestHedge = 6000;

    /// <summary>Tufts up to this height are everywhere in open country. Anything taller must be shown to be soft.</summary>
    private const int TallestTuft = 500;

    /// <summary>
    /// Anything lower is not at one level with what is taller than a tuft, so it can neither stand out nor vouch.
    /// </summary>
    private const int LowestThing = 350;

    /// <summary>Even a wall one spacing thick stops one in five of the pulses about it.</summary>
    private const int MaxGroundPerHit = 6;

    /// <summary>With fewer echoes than this beside it, one is a twig and no thing.</summary>
    private const int FewestCompanions = 2;

    /// <summary>A thing stands out where this share of the pulses about it reaches the ground.</summary>
    private const double OpenGround = 0.35;

    private readonly Solids solids = new(spacing);
    private readonly Vicinity around = new(echoes, classes, spacing);
    private readonly Buffer<Evidence> evidence = new();

    /// <summary>Complete only once all the echoes within <see cref="Vicinity.Reach"/> are judged.</summary>
    public Evidence this[int echo] => evidence[echo];

    /// <summary>Call whenever the grid has been filled.</summary>
    public void Load() => around.Load();

    /// <summary>Forgets the evidence, before the echoes are judged over another storey.</summary>
    public void Begin() => evidence.Reset(echoes.Items.Length, Evidence.None);

    /// <param name="height">Of the echo above the ground, which has the given slope.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Judge(int index, double height, Slope ground)
    {
        var (isLast, isVegetation) = (echoes.Items[index].IsLast, classes[echoes.Items[index].Class] == ClassMeaning.Vegetation);
        var (mayBeTop, mayBeThing) = (isLast && !(isVegetation && height > TallestHedge), !isVegetation && height <= TallestVan);
        mayBeThing &= height > LowestThing;
        if (!mayBeTop && !mayBeThing)
            return;

        // A look at the nearest pulses settles most echoes of a canopy.
        around.LookNear(index, height, ground);
        var (stopped, _, grazed, endedLower, reachedGround) = around.Counts;
        if (Rests(height, isLast, isVegetation))
            evidence[index] |= Evidence.Rests;
        mayBeTop &= stopped > Math.Max(grazed, FewestCompanions) && reachedGround <= MaxGroundPerHit * stopped;
        mayBeThing &= stopped + grazed >= FewestCompanions && reachedGround >= endedLower;
        if (!mayBeTop && !mayBeThing)
            return;

        around.LookWide();
        if ((mayBeTop && solids.IsTop(around, isHigh: height > TallestVan)) || (mayBeThing && solids.IsFence(around)))
        {
            evidence[index] |= Evidence.OnSolid;
            solids.MarkAbout(around, evidence.Span);
        }
        else if (mayBeThing && solids.IsAmidGrowth(around))
        {
            // The edge of a stand looks like a thing, until the echoes further in have vouched for it.
            foreach (var pulse in around.ListAll())
                evidence[pulse.Echo] |= Evidence.AmidGrowth;
        }
        else if (mayBeThing && isLast && height > TallestTuft && stopped >= FewestCompanions
            && around.Counts.ShareOnGround >= OpenGround)
        {
            evidence[index] |= Evidence.StandsOut;
        }
    }

    /// <summary>
    /// Only a label tells a low bough from a wall under ivy, and only ground seen close by tells it from a hedge. Most pulses
    /// only graze a thin wall, so early returns count too where there are several.
    /// </summary>
    private bool Rests(double height, bool isLast, bool isVegetation)
    {
        var isLow = isLast
            ? height <= TallestGardenWall || (height <= TallestVan && around.HasStopCloseBy)
            : height <= TallestGardenWall && around.Counts.AtLevel >= FewestCompanions;
        return isLow && !(isVegetation && around.HasGroundCloseBy);
    }
}
