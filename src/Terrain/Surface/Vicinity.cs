using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;
using static NavCluster.Terrain.Branchless;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// What became of a pulse, as seen from an echo beside it. Fates are computed as numbers, so their order matters.
/// </summary>
internal enum Fate
{
    /// <summary>It ended at the echo's level.</summary>
    Stopped,

    /// <summary>It echoed at that level and went on.</summary>
    Grazed,

    /// <summary>It ended lower, but above the ground.</summary>
    EndedLower,

    ReachedGround,

    /// <summary>It says nothing of that level, so a car under a tree is judged as one in the open.</summary>
    Elsewhere,
}

/// <param name="X">With <paramref name="Y"/> and <paramref name="Rise"/>, from the echo in hand, less the ground's slope.</param>
internal readonly record struct Pulse(int Echo, float X, float Y, float Rise, Fate Fate)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(float radius) => X * X + Y * Y <= radius * radius;
}

/// <summary>The pulses about one echo. Lengths are millimetres.</summary>
internal sealed class Vicinity(Grid<Echo> grid, ClassTable classes)
{
    /// <summary>Echoes are at one level within this share of their height, and within these bounds.</summary>
    private const double LevelShare = 0.4, LeastLevel = 150, MostLevel = 1500;

    /// <summary>An echo this far above another may still lie on the same thing, as a car's roof and bonnet do.</summary>
    private const float SameThing = 1000;

    /// <summary>Many surveys leave part of the ground unlabelled. A pulse that ends this close to it has reached it.</summary>
    private const double OnGround = 60;

    /// <summary>
    /// Even beside a wide solid in tall grass, this share of the pulses reaches the ground. In a thicket fewer do.
    /// </summary>
    private const double LeastOnGround = 0.125;

    /// <summary>
    /// In plan: how near two echoes are together, and how near the ground must be seen to vouch for the space below.
    /// </summary>
    public const int CloseBy = 800;

    private const int Lanes = 8, LastFlag = 1, GroundFlag = 2, VegetationFlag = 4;

    /// <summary>The grid's echoes by field, with a vector to spare at the end.</summary>
    private readonly Buffer<int> xs = new(), ys = new(), zs = new(), flags = new();
    private readonly Buffer<Pulse> pulses = new();
    private (int Stopped, int Grazed, int EndedLower, int ReachedGround) counts;

    /// <summary>Empty unless they were gathered.</summary>
    public ReadOnlySpan<Pulse> Pulses => pulses.Span;

    /// <summary>Of the pulses that ended at the echo's level or lower.</summary>
    public double ShareOnGround =>
        ReachedGround / Math.Max(1.0, ReachedGround + EndedLower + Stopped);

    /// <summary>Whether the pulses that went deeper mostly reached the ground, and not undergrowth.</summary>
    public bool IsOnBareGround => ReachedGround > EndedLower && ShareOnGround >= LeastOnGround;

    public int Stopped => counts.Stopped;

    public int Grazed => counts.Grazed;

    public int EndedLower => counts.EndedLower;

    public int ReachedGround => counts.ReachedGround;

    public bool HasStopCloseBy { get; private set; }

    public bool HasGroundCloseBy { get; private set; }

    /// <summary>Call whenever the grid has been filled.</summary>
    public void Load()
    {
        var echoes = grid.Items;
        foreach (var column in (ReadOnlySpan<Buffer<int>>)[xs, ys, zs, flags])
            column.Resize(echoes.Length + Lanes);
        for (var at = 0; at < echoes.Length; at++)
        {
            (xs[at], ys[at], zs[at]) = (echoes[at].X, echoes[at].Y, echoes[at].Z);
            flags[at] = LastFlag * Bit(echoes[at].IsLast) + GroundFlag * Bit(echoes[at].IsGround)
                + VegetationFlag * Bit(classes[echoes[at].Class] == ClassMeaning.Vegetation);
        }
    }

    /// <summary>Counts the pulses within a radius of an echo by their fates, eight at a time.</summary>
    /// <param name="height">Of the echo above the ground, which has the given slope.</param>
    /// <param name="gathers">Whether to list them too.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Look(int index, double height, Slope ground, float radius, bool gathers)
    {
        var (centre, levelHeight) = (grid.Items[index], (float)Math.Clamp(LevelShare * height, LeastLevel, MostLevel));
        var (east, north) = ((float)ground.Rise(1, 0), (float)ground.Rise(0, 1));
        var (highest, onGround) = (Math.Max(levelHeight, SameThing), (float)(OnGround - height));
        var (stopCloseBy, groundCloseBy) = (0u, 0u);

        // Where the survey has labelled the plants and not this echo, they say nothing about it.
        var passedOver = ~flags[index] & VegetationFlag;
        counts = default;
        pulses.Clear();
        foreach (var run in grid.Near(centre.X, centre.Y, (int)radius + 1))
        {
            for (var (first, end) = (run.Start.Value, run.End.Value); first < end; first += Lanes)
            {
                Vector256<float> dx = From(xs, first, centre.X), dy = From(ys, first, centre.Y), square = dx * dx + dy * dy;
                var rise = From(zs, first, centre.Z) - dx * east - dy * north;
                var (kinds, numbers) = (Vector256.Create<int>(flags.Span[first..]), Vector256.CreateSequence(first, 1));
                var others = Vector256.LessThan(numbers, Vector256.Create(end))
                    & ~Vector256.Equals(numbers, Vector256.Create(index));
                var near = others.ExtractMostSignificantBits() & AtMost(square, radius * radius) & ~Flagged(kinds, passedOver);

                var last = Flagged(kinds, LastFlag);
                var landed = near & (Flagged(kinds, GroundFlag) | (last & AtMost(rise, onGround)));
                var below = near & ~landed & AtMost(rise, -levelHeight);
                var level = near & ~landed & ~below & AtMost(rise, levelHeight);
                counts.Stopped += BitOperations.PopCount(level & last);
                counts.Grazed += BitOperations.PopCount(level & ~last);
                counts.EndedLower += BitOperations.PopCount(below & last);
                counts.ReachedGround += BitOperations.PopCount(landed);
                var close = AtMost(square, CloseBy * CloseBy);
                (stopCloseBy, groundCloseBy) = (stopCloseBy | (close & level & last), groundCloseBy | (close & landed));

                for (var rest = gathers ? landed | (near & AtMost(rise, highest)) : 0; rest != 0; rest &= rest - 1)
                {
                    var lane = BitOperations.TrailingZeroCount(rest);
                    var fate = Fate.Elsewhere - (int)((landed >> lane & 1) + 2 * ((below & last) >> lane & 1)
                        + (level >> lane & 1) * (3 + (last >> lane & 1)));
                    pulses.Add(new(first + lane, dx[lane], dy[lane], rise[lane], fate));
                }
            }
        }
        (HasStopCloseBy, HasGroundCloseBy) = (stopCloseBy != 0, groundCloseBy != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> From(Buffer<int> column, int first, int origin) =>
        Vector256.ConvertToSingle(Vector256.Create<int>(column.Span[first..]) - Vector256.Create(origin));

    /// <summary>A bit for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint AtMost(Vector256<float> values, float limit) =>
        Vector256.LessThanOrEqual(values, Vector256.Create(limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Flagged(Vector256<int> flags, int flag) =>
        Vector256.GreaterThan(flags & Vector256.Create(flag), default).ExtractMostSignificantBits();
}
