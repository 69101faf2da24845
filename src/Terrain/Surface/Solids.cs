using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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

    /// <summary>The radii of the discs, in spacings.</summary>
    private static readonly float[] Discs = [1.5f, 2.25f, Core];

    private static readonly float[] Cosines = Headings.Fan(Directions, direction => direction.X);
    private static readonly float[] Sines = Headings.Fan(Directions, direction => direction.Y);

    private readonly Buffer<Fate> fates = new();
    private readonly Buffer<float> evidence = new();

    /// <summary>Whether an echo that stopped its pulse lies on top of a solid, however uneven.</summary>
    /// <param name="isHigh">Whether it is as high as the crowns of trees.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsTop(Vicinity around, bool isHigh)
    {
        var pulses = around.Pulses;
        var judged = fates.Resize(pulses.Length);

        // Where undergrowth hides the ground anyway, its absence under a clump proves nothing. There a top must be flat.
        var needsFlat = !around.IsOnBareGround;
        for (var at = 0; at < pulses.Length; at++)
            judged[at] = needsFlat ? FateOnFlatTop(pulses[at]) : pulses[at].Fate;
        var cover = Weigh(pulses);
        var proof = Proof + ProofPerCover * (needsFlat ? MostCover : cover) + (isHigh ? ProofInCrowns : 0);
        foreach (var disc in Discs)
        {
            if (EvidenceWithin(pulses, disc * spacing) >= proof)
                return true;
        }
        return !needsFlat && EvidenceOfBestStrip(pulses) >= proof;
    }

    /// <summary>Whether an echo lies on a fence or a wall that is too thin to stop many pulses. Plants do not grow in one line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsFence(Vicinity around)
    {
        var atLevel = around.Count(Fate.Stopped) + around.Count(Fate.Grazed);
        if (atLevel < FewestOnFence || atLevel > around.Count(Fate.ReachedGround) || !around.IsOnBareGround)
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

    /// <summary>Whether an echo lies amid a stand of growth: echoes at its level and ground between them, on nearly every side.</summary>
    public bool IsAmidGrowth(Vicinity around)
    {
        var (growth, ground) = (0u, 0u);
        foreach (var pulse in around.Pulses)
        {
            var eighth = pulse.IsWithin(Core * spacing) ? 0 : 1u << Compass.EighthOf((int)pulse.X, (int)pulse.Y);
            growth |= pulse.Fate is Fate.Stopped or Fate.Grazed ? eighth : 0;
            ground |= pulse.Fate == Fate.ReachedGround ? eighth : 0;
        }
        return uint.PopCount(growth & ground) >= Compass.Eighths - 1;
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

    private static Fate FateOnFlatTop(Pulse pulse) => pulse.Fate switch
    {
        Fate.Stopped when Math.Abs(pulse.Rise) <= Flatness + FlatGradient * float.Hypot(pulse.X, pulse.Y) => Fate.Stopped,
        Fate.Stopped or Fate.EndedLower => Fate.ReachedGround,
        var other => other,
    };

    /// <summary>Finds each pulse's evidence, and returns the cover round about.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Weigh(ReadOnlySpan<Pulse> pulses)
    {
        // One pulse stopped in four is assumed before any is counted, for an echo with few about it.
        var (stopped, ended) = (1f, 4f);
        for (var at = 0; at < pulses.Length; at++)
        {
            if (!pulses[at].IsWithin(Core * spacing) && fates[at] is not (Fate.Grazed or Fate.Elsewhere))
                (stopped, ended) = (stopped + (fates[at] == Fate.Stopped ? 1 : 0), ended + 1);
        }
        var cover = Math.Clamp(stopped / ended, LeastCover, MostCover);
        Span<float> byFate =
            [MathF.Log(SolidCover / cover), GrazedEvidence, EndedLowerEvidence, MathF.Log((1 - SolidCover) / (1 - cover)), 0];

        // Whole sixty-fourths add up exactly, in whatever order the points come.
        foreach (ref var each in byFate)
            each = MathF.Round(64 * each) / 64;
        var weights = evidence.Resize(pulses.Length);
        for (var at = 0; at < weights.Length; at++)
            weights[at] = byFate[(int)fates[at]];
        return cover;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float EvidenceWithin(ReadOnlySpan<Pulse> pulses, float radius)
    {
        var sum = 0f;
        for (var at = 0; at < pulses.Length; at++)
            sum += pulses[at].IsWithin(radius) ? evidence[at] : 0;
        return sum;
    }

    /// <summary>A strip may also lie to one side only, so that a wall is found up to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float EvidenceOfBestStrip(ReadOnlySpan<Pulse> pulses)
    {
        var best = 0f;
        for (var first = 0; first < Directions; first += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, first), sin = Vector256.Create(Sines, first);
            Vector256<float> ahead = default, whole = default;
            for (var at = 0; at < pulses.Length; at++)
            {
                var weight = IsInStrip(pulses[at], cos, sin, StripHalfWidth) & Vector256.Create(evidence[at]);
                whole += weight;
                ahead += weight & Vector256.GreaterThan(cos * pulses[at].X + sin * pulses[at].Y, default);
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
