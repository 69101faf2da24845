using System.Runtime.CompilerServices;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>What the surrounding pulses show about an echo. Some flags are set while its neighbours are examined.</summary>
[Flags]
internal enum Evidence : byte
{
    None = 0,

    /// <summary>It lies on a solid, which reaches down to the ground.</summary>
    OnSolid = 1,

    /// <summary>Nothing shows the space beneath it to be free.</summary>
    Rests = 2,

    /// <summary>It is part of an unlabelled object on bare ground, such as a bicycle, a hedge or a bush.</summary>
    StandsOut = 4,

    /// <summary>It lies in or at the edge of a stand of growth.</summary>
    AmidGrowth = 8,
}

/// <summary>Collects the evidence on each echo that is higher than the vehicle's step. Lengths are millimetres.</summary>
internal sealed class EvidenceCollector(Grid<Echo> echoes, ClassTable classes, int spacing)
{
    /// <summary>In millimetres: up to this height, one last return is more likely a wall or a car than a bough.</summary>
    public const int TallestGardenWall = 2500;

    /// <summary>
    /// In millimetres: up to this height, two last returns close together are more likely a solid than a bough. In a trial on a
    /// town, this rule removed all unsafe routes and left as many streets open.
    /// </summary>
    public const int TallestVan = 3300;

    /// <summary>In millimetres: labelled vegetation above this is a tree crown, and never the top of a solid.</summary>
    private const int TallestHedge = 6000;

    /// <summary>
    /// In millimetres: tufts up to this height are everywhere in open country. Anything taller must be shown to be soft.
    /// </summary>
    private const int TallestTuft = 500;

    /// <summary>
    /// In millimetres: a lower echo is not at the level of anything taller than a tuft, so it is evidence neither of an object
    /// nor of growth around one.
    /// </summary>
    private const int LowestObject = 350;

    /// <summary>
    /// Ground returns for each stopped pulse. Even a wall one spacing thick stops one in five of the pulses around it.
    /// </summary>
    private const int MaxGroundPerHit = 6;

    /// <summary>An echo with fewer others than this at its level is a twig, not an object.</summary>
    private const int MinCompanions = 2;

    /// <summary>
    /// An object stands out only if at least this share of the pulses around it reaches the ground. Found by trial on surveys.
    /// </summary>
    private const double OpenGround = 0.35;

    private readonly SolidDetector solids = new(spacing);
    private readonly PulseWindow window = new(echoes, classes, spacing);
    private readonly Buffer<Evidence> evidence = new();

    /// <summary>Complete only once all the echoes within <see cref="PulseWindow.Reach"/> have been examined.</summary>
    public Evidence this[int echo] => evidence[echo];

    /// <summary>Call whenever the grid has been filled.</summary>
    public void Load() => window.Load();

    /// <summary>Clears the evidence, before the echoes are examined against another storey.</summary>
    public void Begin() => evidence.Reset(echoes.Items.Length, Evidence.None);

    /// <param name="height">Of the echo above the ground, which has the given slope.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(int index, double height, Slope ground)
    {
        var (isLast, isVegetation) = (echoes.Items[index].IsLast, classes[echoes.Items[index].Class] == ClassMeaning.Vegetation);
        var (mayBeTop, mayBeObject) = (isLast && !(isVegetation && height > TallestHedge), !isVegetation && height <= TallestVan);
        mayBeObject &= height > LowestObject;
        if (!mayBeTop && !mayBeObject)
            return;

        // The nearest pulses are enough to rule out most echoes of a canopy.
        window.LookNear(index, height, ground);
        var (stopped, _, grazed, endedLower, reachedGround) = window.Counts;
        if (Rests(height, isLast, isVegetation))
            evidence[index] |= Evidence.Rests;
        mayBeTop &= stopped > Math.Max(grazed, MinCompanions) && reachedGround <= MaxGroundPerHit * stopped;
        mayBeObject &= stopped + grazed >= MinCompanions && reachedGround >= endedLower;
        if (!mayBeTop && !mayBeObject)
            return;

        window.LookWide();
        if ((mayBeTop && solids.IsTop(window, isHigh: height > TallestVan)) || (mayBeObject && solids.IsFence(window)))
        {
            evidence[index] |= Evidence.OnSolid;
            solids.MarkAbout(window, evidence.Span);
        }
        else if (mayBeObject && solids.IsAmidGrowth(window))
        {
            // The edge of a stand of growth looks like an object, so the echoes further in mark it as growth.
            foreach (var pulse in window.ListAll())
                evidence[pulse.Echo] |= Evidence.AmidGrowth;
        }
        else if (mayBeObject && isLast && height > TallestTuft && stopped >= MinCompanions
            && window.Counts.ShareOnGround >= OpenGround)
        {
            evidence[index] |= Evidence.StandsOut;
        }
    }

    /// <summary>
    /// Whether the echo is taken to reach down to the ground. Labelled vegetation with ground seen close by is a low bough, and
    /// does not. Most pulses only graze a thin wall, so early returns count where there are several.
    /// </summary>
    private bool Rests(double height, bool isLast, bool isVegetation)
    {
        var isLow = isLast
            ? height <= TallestGardenWall || (height <= TallestVan && window.HasStopCloseBy)
            : height <= TallestGardenWall && window.Counts.AtLevel >= MinCompanions;
        return isLow && !(isVegetation && window.HasGroundCloseBy);
    }
}
