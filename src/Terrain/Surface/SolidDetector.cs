using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static NavCluster.Terrain.Branchless;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Tells a solid from foliage by the pulses around an echo. A solid stops nearly all that meet it, while leaves and grass let
/// some through. Each pulse adds its log-likelihood ratio, solid against the surrounding cover, to the evidence. Return numbers
/// help, but are not needed.
/// </summary>
/// <param name="spacing">Of the survey's points, in millimetres. Every window scales with it.</param>
internal sealed class SolidDetector(int spacing)
{
    /// <summary>In point spacings: half the width of a strip that is tested for being the top of a wall.</summary>
    private const float StripHalfWidth = 0.5f;

    /// <summary>In point spacings: how far the echoes of a fence may scatter about its line.</summary>
    private const float FenceHalfWidth = 0.75f;

    /// <summary>
    /// In point spacings: a last return this close to a solid is part of it, since no window fits the edge of a solid.
    /// </summary>
    private const float Rim = 2;

    /// <summary>How many directions of a strip or a fence are tried, over half a turn.</summary>
    private const int Directions = 16;

    /// <summary>The share of pulses that a solid is taken to stop. Found by trial on surveys.</summary>
    private const float SolidCover = 0.9f;

    /// <summary>Bounds on the share of pulses that foliage is taken to stop. Found by trial on surveys.</summary>
    private const float MinCover = 0.05f, MaxCover = 0.5f;

    /// <summary>The prior for that share: one pulse stopped in four is assumed before any is counted.</summary>
    private const int PriorStopped = 1, PriorEnded = 4;

    /// <summary>
    /// Log-likelihood ratios of a grazing pulse and of one that ended lower. They favour foliage only weakly, since the windows
    /// and sides of a car give them too.
    /// </summary>
    private const float GrazedEvidence = -0.5f, EndedLowerEvidence = -0.7f;

    /// <summary>The log-likelihood ratio that makes a solid on open ground: odds of 400 to one.</summary>
    private const float MinEvidence = 6;

    /// <summary>
    /// Added in proportion to the cover, since denser foliage has more clumps that look solid. Found by trial on surveys.
    /// </summary>
    private const float EvidencePerCover = 12;

    /// <summary>Added at the height of tree crowns, which have more clumps still. Found by trial on surveys.</summary>
    private const float EvidenceInCrowns = 4;

    /// <summary>A fence needs this many echoes in one line. Found by trial on surveys.</summary>
    private const float MinOnFence = 5;

    /// <summary>The share of the echoes at its level that may lie off that line. Found by trial on surveys.</summary>
    private const float MaxOffFence = 0.15f;

    /// <summary>A stand of growth must show in this many eighths of the compass: on all sides but one.</summary>
    private const int MinSides = 7;

    private static readonly float[] Cosines = Headings.Fan(Directions, direction => direction.X);
    private static readonly float[] Sines = Headings.Fan(Directions, direction => direction.Y);

    /// <summary>
    /// Whether an echo that stopped its pulse lies on top of a solid. Where undergrowth hides the ground anyway, its absence
    /// under a clump proves nothing, and only a flat top counts.
    /// </summary>
    /// <param name="isHigh">Whether it is as high as the crowns of trees.</param>
    public bool IsTop(PulseWindow window, bool isHigh) =>
        (window.IsOnBareGround && IsTop(window, isHigh, needsFlat: false)) || IsTop(window, isHigh, needsFlat: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsTop(PulseWindow window, bool isHigh, bool needsFlat)
    {
        PulseCounts Relevant(PulseCounts counts) => needsFlat ? counts.OnFlatTop : counts;
        var (all, core) = (Relevant(window.Counts), Relevant(window.Discs[^1]));

        // The cover is measured outside the core.
        var (stopped, ended) = (all.Stopped - core.Stopped + PriorStopped, all.Ended - core.Ended + PriorEnded);
        var cover = Math.Clamp((float)stopped / ended, MinCover, MaxCover);
        var needed = MinEvidence + EvidencePerCover * (needsFlat ? MaxCover : cover) + (isHigh ? EvidenceInCrowns : 0);
        var hit = Exact(MathF.Log(SolidCover / cover));
        if (all.Stopped * hit < needed)
            return false;
        var (grazed, lower) = (Exact(GrazedEvidence), Exact(EndedLowerEvidence));
        var miss = Exact(MathF.Log((1 - SolidCover) / (1 - cover)));
        foreach (var disc in window.Discs)
        {
            var counts = Relevant(disc);
            if (counts.Stopped * hit + counts.Grazed * grazed + counts.EndedLower * lower + counts.ReachedGround * miss >= needed)
                return true;
        }

        // Most strips have too few hits whatever else they hold, so the other pulses are listed only if the hits suffice.
        var (uneven, below) = needsFlat ? (miss, miss) : (hit, lower);
        return window.IsOnBareGround
            && EvidenceOfBestStrip(window.Pulses, hit, [Math.Max(uneven, 0), 0, 0, 0, 0]) >= needed
            && EvidenceOfBestStrip(window.ListAll(), hit, [uneven, grazed, below, miss, 0]) >= needed;
    }

    /// <summary>
    /// Whether an echo lies on a fence or a wall that is too thin to stop many pulses. Plants do not grow in one line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsFence(PulseWindow window)
    {
        var atLevel = window.Counts.AtLevel;
        if (atLevel < MinOnFence || atLevel > window.Counts.ReachedGround || !window.IsOnBareGround)
            return false;
        var needed = Vector256.Create(Math.Max(MinOnFence, (1 - MaxOffFence) * atLevel));
        for (var first = 0; first < Directions; first += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, first), sin = Vector256.Create(Sines, first), onLine = default;
            foreach (var pulse in window.Pulses)
            {
                if (pulse.Fate is Fate.Stopped or Fate.Grazed)
                    onLine += IsInStrip(pulse, cos, sin, FenceHalfWidth) & Vector256<float>.One;
            }
            if (Vector256.GreaterThanOrEqualAny(onLine, needed))
                return true;
        }
        return false;
    }

    /// <summary>
    /// Whether an echo lies amid a stand of growth: echoes at its level and ground between them, on nearly every side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsAmidGrowth(PulseWindow window)
    {
        if (window.Counts.AtLevel - window.Discs[^1].AtLevel < MinSides)
            return false;
        var growth = SidesWith(window.Pulses, Fate.Stopped) | SidesWith(window.Pulses, Fate.Grazed);
        return int.PopCount(growth) >= MinSides
            && int.PopCount(growth & SidesWith(window.ListAll(), Fate.ReachedGround)) >= MinSides;
    }

    /// <summary>Marks the rest of a solid: in each octant, the echoes nearer than the first ground.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkAbout(PulseWindow window, Span<Evidence> marks)
    {
        Span<float> toGround = stackalloc float[Octants.Count];
        toGround.Fill(float.PositiveInfinity);
        foreach (var (_, x, y, fate, _) in window.ListAll())
        {
            if (fate == Fate.ReachedGround && Octants.OctantOf((int)x, (int)y) is var octant)
                toGround[octant] = float.MinNative(toGround[octant], x * x + y * y);
        }
        foreach (var pulse in window.Pulses)
        {
            var (echo, x, y, fate, _) = pulse;
            var isInside = fate != Fate.ReachedGround && x * x + y * y < toGround[Octants.OctantOf((int)x, (int)y)];
            if (isInside || (fate == Fate.Stopped && pulse.IsWithin(Rim * spacing)))
                marks[echo] |= Evidence.OnSolid;
        }
    }

    /// <summary>A bit for each octant in which a pulse outside the core met a fate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SidesWith(ReadOnlySpan<Pulse> pulses, Fate fate)
    {
        var sides = 0;
        foreach (var pulse in pulses)
        {
            var counts = Bit(pulse.Fate == fate) & Bit(!pulse.IsWithin(PulseWindow.Core * spacing));
            sides |= counts << Octants.OctantOf((int)pulse.X, (int)pulse.Y);
        }
        return sides;
    }

    /// <summary>Rounds to whole sixty-fourths, which add up exactly in any order.</summary>
    private static float Exact(float evidence) => MathF.Round(64 * evidence) / 64;

    /// <summary>
    /// The evidence of the best strip through the echo. Half strips count too, so that a wall is found up to its end.
    /// </summary>
    /// <param name="flat">The evidence of a pulse that stopped at the same height. The others go by their fate.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float EvidenceOfBestStrip(ReadOnlySpan<Pulse> pulses, float flat, ReadOnlySpan<float> byFate)
    {
        var best = 0f;
        for (var first = 0; first < Directions; first += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, first), sin = Vector256.Create(Sines, first);
            Vector256<float> ahead = default, whole = default;
            foreach (ref readonly var pulse in pulses)
            {
                var evidence = pulse.IsFlat ? flat : byFate[(int)pulse.Fate];
                var weight = IsInStrip(pulse, cos, sin, StripHalfWidth) & Vector256.Create(evidence);
                whole += weight;
                ahead += weight & Vector256.GreaterThan(cos * pulse.X + sin * pulse.Y, default);
            }
            var sums = Vector256.MaxNative(whole, Vector256.MaxNative(ahead, whole - ahead));
            for (var lane = 0; lane < Vector256<float>.Count; lane++)
                best = float.MaxNative(best, sums[lane]);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> IsInStrip(in Pulse pulse, Vector256<float> cos, Vector256<float> sin, float halfWidth) =>
        Vector256.LessThanOrEqual(Vector256.Abs(cos * pulse.Y - sin * pulse.X), Vector256.Create(halfWidth * spacing));
}
