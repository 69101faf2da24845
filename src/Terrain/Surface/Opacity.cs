using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>What became of the pulses about an echo.</summary>
/// <param name="Stopped">How many ended at its level.</param>
/// <param name="Grazed">How many echoed at its level and went on.</param>
/// <param name="SeesGround">Whether one reached the ground so close by that it vouches for the space beneath.</param>
internal readonly record struct Pulses(int Stopped, int Grazed, bool SeesGround);

/// <summary>
/// Tells the top of a solid from foliage. A solid stops nearly every pulse that meets it. Leaves and grass stop some, and let
/// the others through in between. So it looks for a disc or a strip about an echo in which so many pulses stopped at one
/// level, and so few went deeper, that the cover round about does not explain it. Return numbers add evidence but are not needed.
/// </summary>
/// <param name="spacing">Of the survey's points, in millimetres. Every window scales with it.</param>
internal sealed class Opacity(int spacing)
{
    /// <summary>In spacings: the radii of the two discs, the length of a strip to each side, and half its width.</summary>
    private const float SmallDisc = 1.5f, LargeDisc = 2.5f, StripLength = 5, StripHalfWidth = 0.5f;

    /// <summary>In spacings: a solid takes in the echoes at its level this close, since no window fits its very edge.</summary>
    public const int Spread = 2;

    private const int Directions = 16;

    /// <summary>Echoes are at one level within this share of their height, and within these bounds in millimetres.</summary>
    private const double LevelShare = 0.4, LeastLevel = 150, MostLevel = 1500;

    /// <summary>In millimetres, in plan.</summary>
    private const int GroundCloseBy = 800;

    /// <summary>The share of pulses that a solid stops, and the bounds of the share that foliage is taken to.</summary>
    private const float SolidCover = 0.9f, LeastCover = 0.05f, MostCover = 0.5f;

    /// <summary>An echo that a pulse survives is three times as likely from foliage as from the edge of a solid.</summary>
    private const float GrazeEvidence = -1.1f;

    /// <summary>The natural logarithm of the odds that make a solid: about a thousand to one.</summary>
    private const float Proof = 7;

    private static readonly float[] Cosines = Headings.Fan(Directions, direction => direction.X);
    private static readonly float[] Sines = Headings.Fan(Directions, direction => direction.Y);

    private readonly Buffer<Neighbour> near = new();

    private enum Fate
    {
        Stopped,
        Grazed,
        WentDeeper,
    }

    public Grid<Echo> Echoes { get; } = new();

    /// <param name="height">Of the echo above the ground, which has the given slope.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pulses Around(int echo, double height, Slope ground)
    {
        var seesGround = Gather(echo, height, ground, Math.Max(LargeDisc * spacing, GroundCloseBy));
        var (stopped, grazed) = (0, 0);
        foreach (var each in near.Span)
        {
            stopped += each.Fate == Fate.Stopped ? 1 : 0;
            grazed += each.Fate == Fate.Grazed ? 1 : 0;
        }
        return new(stopped, grazed, seesGround);
    }

    /// <summary>If an echo lies on a solid, marks it and the echoes beside it on the same top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkIfSolid(int echo, double height, Slope ground, Span<bool> isSolid)
    {
        Gather(echo, height, ground, StripLength * spacing);
        Weigh();
        if (Math.Max(EvidenceOfDisc(SmallDisc), EvidenceOfDisc(LargeDisc)) < Proof && EvidenceOfBestStrip() < Proof)
            return;
        isSolid[echo] = true;
        foreach (var each in near.Span)
            isSolid[each.Index] |= each.Fate == Fate.Stopped && each.IsWithin(Spread * spacing);
    }

    /// <summary>Pulses that stopped higher up say nothing, so a car under a tree is judged as one in the open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather(int index, double height, Slope ground, float radius)
    {
        var echoes = Echoes.Items;
        var (centre, level, seesGround) = (echoes[index], Math.Clamp(LevelShare * height, LeastLevel, MostLevel), false);
        near.Clear();
        foreach (var run in Echoes.Near(centre.X, centre.Y, (int)radius + 1))
        {
            for (var other = run.Start.Value; other < run.End.Value; other++)
            {
                ref readonly var echo = ref echoes[other];
                float dx = echo.X - centre.X, dy = echo.Y - centre.Y, square = dx * dx + dy * dy;
                if (square > radius * radius || other == index)
                    continue;
                var rise = echo.Z - centre.Z - ground.Rise(dx, dy);
                seesGround |= echo.IsGround && square <= GroundCloseBy * GroundCloseBy;
                if (echo.IsGround || (rise < -level && echo.IsLast))
                    near.Add(new(other, dx, dy, Fate.WentDeeper));
                else if (Math.Abs(rise) <= level)
                    near.Add(new(other, dx, dy, echo.IsLast ? Fate.Stopped : Fate.Grazed));
            }
        }
        return seesGround;
    }

    /// <summary>Gives each pulse the logarithm of how much likelier its fate is on a solid than in the cover round about.</summary>
    private void Weigh()
    {
        var (stopped, deeper) = (0, 0);
        foreach (var each in near.Span)
        {
            stopped += each.Fate == Fate.Stopped ? 1 : 0;
            deeper += each.Fate == Fate.WentDeeper ? 1 : 0;
        }
        var cover = Math.Clamp((float)stopped / Math.Max(1, stopped + deeper), LeastCover, MostCover);
        ReadOnlySpan<float> byFate = [MathF.Log(SolidCover / cover), GrazeEvidence, MathF.Log((1 - SolidCover) / (1 - cover))];

        // Whole sixty-fourths add up exactly, in whatever order the points come.
        foreach (ref var each in near.Span)
            each.Evidence = MathF.Round(64 * byFate[(int)each.Fate]) / 64;
    }

    private float EvidenceOfDisc(float spacings)
    {
        var sum = 0f;
        foreach (var each in near.Span)
            sum += each.IsWithin(spacings * spacing) ? each.Evidence : 0;
        return sum;
    }

    /// <summary>Each half of a strip counts only if it speaks for a solid, so that a wall is found up to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float EvidenceOfBestStrip()
    {
        var (best, halfWidth) = (0f, Vector256.Create(StripHalfWidth * spacing));
        for (var first = 0; first < Directions; first += Vector256<float>.Count)
        {
            Vector256<float> cos = Vector256.Create(Cosines, first), sin = Vector256.Create(Sines, first);
            Vector256<float> ahead = default, whole = default;
            foreach (var each in near.Span)
            {
                var isInside = Vector256.LessThanOrEqual(Vector256.Abs(cos * each.Y - sin * each.X), halfWidth);
                var evidence = isInside & Vector256.Create(each.Evidence);
                whole += evidence;
                ahead += evidence & Vector256.GreaterThan(cos * each.X + sin * each.Y, default);
            }
            var sums = Vector256.MaxNative(whole, Vector256.MaxNative(ahead, whole - ahead));
            for (var lane = 0; lane < Vector256<float>.Count; lane++)
                best = float.MaxNative(best, sums[lane]);
        }
        return best;
    }

    /// <param name="X">With <paramref name="Y"/>, from the echo in hand.</param>
    private record struct Neighbour(int Index, float X, float Y, Fate Fate)
    {
        public float Evidence { get; set; }

        public readonly bool IsWithin(float radius) => X * X + Y * Y <= radius * radius;
    }
}
