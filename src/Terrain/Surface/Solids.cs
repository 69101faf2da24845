using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static NavCluster.Terrain.Branchless;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Tells a solid from foliage by the pulses about an echo. A solid stops nearly all that meet it, while leaves and grass let
/// others through in between. Each pulse adds or takes away evidence: the logarithm of how much likelier its fate is on a
/// solid than in the cover round about. Return numbers add evidence, but are not needed.
/// </summary>
/// <param name="spacing">Of the survey's points, in millimetres. Every window scales with it.</param>
internal sealed class Solids(int spacing)
{
    /// <summary>In spacings: how far it looks, and the radius beyond which it measures the cover round about.</summary>
    public const int Reach = 6, Core = 3;

    /// <summary>In spacings: half the width of a strip, and of the line that a fence's echoes scatter about.</summary>
    private const float StripHalfWidth = 0.5f, FenceHalfWidth = 0.75f;

    /// <summary>In spacings: a solid takes in whatever stops a pulse this close, since no window fits its very edge.</summary>
    private const float Rim = 2;

    private const int Directions = 16;

    /// <summary>The share of pulses that a solid stops, and the bounds of the share that foliage is taken to.</summary>
    private const float SolidCover = 0.9f, LeastCover = 0.05f, MostCover = 0.5f;

    /// <summary>These speak for foliage only weakly, since the windows and flanks of a car give them too.</summary>
    private const float GrazedEvidence = -0.5f, EndedLowerEvidence = -0.7f;

    /// <summary>
    /// The evidence that makes a solid on open ground: odds of 400 to one. The more cover, the more clumps there are to take for
    /// one, so each tenth of cover asks for a tenth of the second figure more. Crowns of trees are clumpier still.
    /// </summary>
    private const float Proof = 6, ProofPerCover = 12, ProofInCrowns = 4;

    /// <summary>A hard top is level to this many millimetres, and this gradient.</summary>
    private const float Flatness = 60, FlatGradient = 0.03f;

    /// <summary>A fence is so many echoes in a line, with no more than this share of the others off it.</summary>
    private const float FewestOnFence = 5, MostOffFence = 0.15f;

    /// <summary>The radii of the two smaller discs, in spacings. The third is the core.</summary>
    private const float SmallDisc = 1.5f, MiddleDisc = 2.25f;

    /// <summary>Eighths of the compass in which a stand of growth shows.</summary>
    private const int FewestSides = 7;

    private const int Fates = (int)Fate.Elsewhere + 1, Discs = 3;

    private static readonly float[] Cosines = Headings.Fan(Directions, direction => direction.X);
    private static readonly float[] Sines = Headings.Fan(Directions, direction => direction.Y);

    private readonly Buffer<Pulse> judged = new();

    /// <summary>
    /// Whether an echo that stopped its pulse lies on top of a solid. Where undergrowth hides the ground anyway, its absence
    /// under a clump proves nothing, and only a flat top counts.
    /// </summary>
    /// <param name="isHigh">Whether it is as high as the crowns of trees.</param>
    public bool IsTop(Vicinity around, bool isHigh) =>
        (around.IsOnBareGround && IsTop(around, isHigh, needsFlat: false)) || IsTop(around, isHigh, needsFlat: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsTop(Vicinity around, bool isHigh, bool needsFlat)
    {
        var pulses = judged.Resize(around.Pulses.Length);
        Span<int> counts = stackalloc int[(Discs + 1) * Fates];
        var stopped = 0;
        for (var at = 0; at < pulses.Length; at++)
        {
            var pulse = around.Pulses[at];
            var disc = Discs - Bit(pulse.IsWithin(SmallDisc * spacing)) - Bit(pulse.IsWithin(MiddleDisc * spacing))
                - Bit(pulse.IsWithin(Core * spacing));
            pulses[at] = pulse = needsFlat ? pulse with { Fate = FateOnFlatTop(pulse) } : pulse;
            counts[disc * Fates + (int)pulse.Fate]++;
            stopped += Bit(pulse.Fate == Fate.Stopped);
        }

        var cover = CoverOf(counts[(Discs * Fates)..]);
        var proof = Proof + ProofPerCover * (needsFlat ? MostCover : cover) + (isHigh ? ProofInCrowns : 0);
        ReadOnlySpan<float> byFate =
        [
            Exact(MathF.Log(SolidCover / cover)), Exact(GrazedEvidence), Exact(EndedLowerEvidence),
            Exact(MathF.Log((1 - SolidCover) / (1 - cover))), 0,
        ];
        var evidence = 0f;
        for (var disc = 0; disc < Discs; disc++)
        {
            for (var fate = 0; fate < Fates; fate++)
                evidence += counts[disc * Fates + fate] * byFate[fate];
            if (evidence >= proof)
                return true;
        }
        return around.IsOnBareGround && stopped * byFate[0] >= proof && EvidenceOfBestStrip(pulses, byFate) >= proof;
    }

    /// <summary>
    /// Whether an echo lies on a fence or a wall that is too thin to stop many pulses. Plants do not grow in one line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsFence(Vicinity around)
    {
        var atLevel = around.Stopped + around.Grazed;
        if (atLevel < FewestOnFence || atLevel > around.ReachedGround || !around.IsOnBareGround)
            return false;
        var needed = Vector256.Create(Math.Max(FewestOnFence, (1 - MostOffFence) * atLevel));
        for (var first = 0; first < Directions; first += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, first), sin = Vector256.Create(Sines, first), onLine = default;
            foreach (var pulse in around.Pulses)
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
    public bool IsAmidGrowth(Vicinity around)
    {
        if (around.Stopped + around.Grazed < FewestSides)
            return false;
        var (growth, ground) = (0, 0);
        foreach (var pulse in around.Pulses)
        {
            var eighth = Compass.EighthOf((int)pulse.X, (int)pulse.Y);
            var isOuter = Bit(!pulse.IsWithin(Core * spacing));
            growth |= (isOuter & Bit(pulse.Fate <= Fate.Grazed)) << eighth;
            ground |= (isOuter & Bit(pulse.Fate == Fate.ReachedGround)) << eighth;
        }
        return int.PopCount(growth & ground) >= FewestSides;
    }

    /// <summary>Marks the rest of a solid: in each eighth of the compass, the echoes nearer than the first ground.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkAbout(Vicinity around, Span<Evidence> marks)
    {
        Span<float> toGround = stackalloc float[Compass.Eighths];
        toGround.Fill(float.PositiveInfinity);
        foreach (var (_, x, y, _, fate) in around.Pulses)
        {
            if (fate == Fate.ReachedGround && Compass.EighthOf((int)x, (int)y) is var eighth)
                toGround[eighth] = float.MinNative(toGround[eighth], x * x + y * y);
        }
        foreach (var pulse in around.Pulses)
        {
            var (echo, x, y, _, fate) = pulse;
            var isInside = fate != Fate.ReachedGround && x * x + y * y < toGround[Compass.EighthOf((int)x, (int)y)];
            if (isInside || (fate == Fate.Stopped && pulse.IsWithin(Rim * spacing)))
                marks[echo] |= Evidence.OnSolid;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fate FateOnFlatTop(Pulse pulse) => pulse.Fate switch
    {
        Fate.Stopped when Math.Abs(pulse.Rise) <= Flatness + FlatGradient * MathF.Sqrt(pulse.X * pulse.X + pulse.Y * pulse.Y) =>
            Fate.Stopped,
        Fate.Stopped or Fate.EndedLower => Fate.ReachedGround,
        var other => other,
    };

    /// <summary>One pulse stopped in four is assumed before any is counted, for an echo with few about it.</summary>
    private static float CoverOf(ReadOnlySpan<int> byFate)
    {
        var (stopped, deeper) = (byFate[(int)Fate.Stopped], byFate[(int)Fate.EndedLower] + byFate[(int)Fate.ReachedGround]);
        return Math.Clamp((stopped + 1f) / (stopped + deeper + 4), LeastCover, MostCover);
    }

    /// <summary>Whole sixty-fourths add up exactly, in whatever order the points come.</summary>
    private static float Exact(float evidence) => MathF.Round(64 * evidence) / 64;

    /// <summary>A strip may also lie to one side only, so that a wall is found up to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float EvidenceOfBestStrip(ReadOnlySpan<Pulse> pulses, ReadOnlySpan<float> byFate)
    {
        var best = 0f;
        for (var first = 0; first < Directions; first += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, first), sin = Vector256.Create(Sines, first);
            Vector256<float> ahead = default, whole = default;
            foreach (ref readonly var pulse in pulses)
            {
                var weight = IsInStrip(pulse, cos, sin, StripHalfWidth) & Vector256.Create(byFate[(int)pulse.Fate]);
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
