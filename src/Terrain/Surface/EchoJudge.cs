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
    /// <summary>Up to here one stopped pulse is likelier a wall or a car than a bough. Up to the second, two together are.</summary>
    public const int TallestGardenWall = 2500, TallestVan = 3300;

    /// <summary>Labelled vegetation above this is a crown, and the ground beneath it is judged by its own points.</summary>
    private const int TallestHedge = 6000;

    /// <summary>Tufts up to this height are everywhere in open country. Anything taller must be shown to be soft.</summary>
    private const int TallestTuft = 500;

    /// <summary>With fewer echoes than this beside it, one is a twig and no thing.</summary>
    private const int FewestCompanions = 2;

    /// <summary>A thing stands out where this share of the pulses about it reaches the ground.</summary>
    private const double OpenGround = 0.35;

    /// <summary>In plan: how near two echoes are together, and how near the ground must be seen to vouch for the space below.</summary>
    private const int CloseBy = 800;

    private readonly Solids solids = new(spacing);
    private readonly Vicinity around = new();
    private readonly Buffer<Evidence> evidence = new();

    /// <summary>Complete only once all the echoes within <see cref="Solids.Reach"/> are judged.</summary>
    public Evidence this[int echo] => evidence[echo];

    public void Begin() => evidence.Reset(echoes.Items.Length, Evidence.None);

    /// <param name="height">Of the echo above the ground, which has the given slope.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Judge(int index, double height, Slope ground)
    {
        var (isLast, isVegetation) = (echoes.Items[index].IsLast, classes[echoes.Items[index].Class] == ClassMeaning.Vegetation);
        var (mayBeTop, mayBeThing) = (isLast && !(isVegetation && height > TallestHedge), !isVegetation && height <= TallestVan);
        if (!mayBeTop && !mayBeThing)
            return;

        // A look at the nearest pulses settles most echoes of a canopy.
        around.Gather(echoes, index, height, ground, Math.Max(Solids.Core * spacing, CloseBy));
        var (stopped, grazed) = (around.Count(Fate.Stopped), around.Count(Fate.Grazed));
        if (isLast && Rests(height, isVegetation, stopped, grazed))
            evidence[index] |= Evidence.Rests;
        mayBeTop &= stopped > grazed;
        mayBeThing &= stopped + grazed > 0 && around.Count(Fate.ReachedGround) >= around.Count(Fate.EndedLower);
        if (!mayBeTop && !mayBeThing)
            return;

        around.Gather(echoes, index, height, ground, Solids.Reach * spacing);
        if ((mayBeTop && solids.IsTop(around, isHigh: height > TallestVan)) || (mayBeThing && solids.IsFence(around)))
        {
            evidence[index] |= Evidence.OnSolid;
            solids.MarkAbout(around, evidence.Span);
        }
        else if (mayBeThing && solids.IsAmidGrowth(around))
        {
            // The edge of a stand looks like a thing, until the echoes further in have vouched for it.
            foreach (var pulse in around.Pulses)
                evidence[pulse.Echo] |= Evidence.AmidGrowth;
        }
        else if (mayBeThing && isLast && height > TallestTuft && stopped >= FewestCompanions && around.ShareOnGround >= OpenGround)
        {
            evidence[index] |= Evidence.StandsOut;
        }
    }

    /// <summary>Only a label tells a low bough from a fence under ivy, and only ground seen close by tells it from a hedge.</summary>
    private bool Rests(double height, bool isVegetation, int stopped, int grazed)
    {
        var isLow = height <= TallestGardenWall
            || (height <= TallestVan && stopped > grazed && around.HasWithin(Fate.Stopped, CloseBy));
        return isLow && !(isVegetation && around.HasWithin(Fate.ReachedGround, CloseBy));
    }
}
