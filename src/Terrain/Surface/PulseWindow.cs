using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;
using static NavCluster.Terrain.Branchless;

namespace NavCluster.Terrain.Surface;

/// <summary>The pulses around one echo, counted eight at a time and listed only when needed. Lengths are millimetres.</summary>
/// <param name="spacing">Of the survey's points. Every window scales with it.</param>
internal sealed class PulseWindow(Grid<Echo> grid, ClassTable classes, int spacing)
{
    /// <summary>In point spacings: the radii of the whole window and of its core. Found by trial on surveys.</summary>
    public const int Reach = 6, Core = 3;

    /// <summary>In point spacings: the radii of two discs within the core, for smaller tops.</summary>
    private const float SmallDisc = 1.5f, MiddleDisc = 2.25f;

    /// <summary>
    /// In millimetres, in plan: how near another last return, or ground, must be to count as close by. Found by trial on
    /// surveys.
    /// </summary>
    private const int CloseBy = 800;

    /// <summary>
    /// Echoes are at one level if they differ by at most this share of the height. It is generous, so that an uneven top
    /// counts.
    /// </summary>
    private const double LevelShare = 0.4;

    /// <summary>In millimetres: bounds on that difference. Found by trial on surveys.</summary>
    private const double MinLevel = 150, MaxLevel = 1500;

    /// <summary>In millimetres: the echoes of a hard top lie within this of one height. Found by trial on surveys.</summary>
    private const float Flatness = 60;

    /// <summary>A gradient: a hard top may also slope this much against the ground.</summary>
    private const float FlatGradient = 0.03f;

    /// <summary>
    /// In millimetres: an echo this far above another may still lie on the same object, as on a car's roof and bonnet.
    /// </summary>
    private const float SameObject = 1000;

    /// <summary>
    /// In millimetres: a pulse that ends this close to the ground has reached it. Many surveys leave part of the ground
    /// unlabelled.
    /// </summary>
    private const double OnGround = 60;

    /// <summary>Even beside a wide solid in tall grass, this share of the pulses reaches the ground.</summary>
    private const double MinOnGround = 0.125;

    private const int Lanes = 8, LastFlag = 1, GroundFlag = 2, VegetationFlag = 4;

    /// <summary>The grid's echoes by field, with a vector to spare at the end.</summary>
    private readonly Buffer<int> xs = new(), ys = new(), zs = new(), flags = new();
    private readonly Buffer<Pulse> pulses = new();
    private readonly PulseCounts[] discs = new PulseCounts[3];
    private (int Index, double Height, Slope Ground) echo;
    private Listing listed;

    private enum Listing { None, AtLevel, All }

    /// <summary>Of the whole window that was last looked at.</summary>
    public PulseCounts Counts { get; private set; }

    /// <summary>Of each disc of the wide window, smallest first. The last is the core.</summary>
    public ReadOnlySpan<PulseCounts> Discs => discs;

    /// <summary>Of the wide window: at least those that stopped or grazed at the echo's level.</summary>
    public ReadOnlySpan<Pulse> Pulses => pulses.Span;

    public bool HasStopCloseBy { get; private set; }

    public bool HasGroundCloseBy { get; private set; }

    /// <summary>Whether the pulses that went deeper mostly reached the ground, and not undergrowth.</summary>
    public bool IsOnBareGround => Counts.ReachedGround > Counts.EndedLower && Counts.ShareOnGround >= MinOnGround;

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

    /// <summary>Moves to an echo, and counts the pulses of its core.</summary>
    /// <param name="height">Of the echo above the ground, which has the given slope.</param>
    public void LookNear(int index, double height, Slope ground)
    {
        echo = (index, height, ground);
        Look(Math.Max(Core * spacing, CloseBy), Listing.None);
    }

    public void LookWide() => Look(Reach * spacing, Listing.AtLevel);

    /// <summary>Every pulse of the wide window that is evidence, or may lie on the same object.</summary>
    public ReadOnlySpan<Pulse> ListAll()
    {
        if (listed != Listing.All)
            Look(Reach * spacing, Listing.All);
        return Pulses;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Look(float radius, Listing listing)
    {
        var (centre, levelHeight) = (grid.Items[echo.Index], (float)Math.Clamp(LevelShare * echo.Height, MinLevel, MaxLevel));
        var (east, north) = ((float)echo.Ground.Rise(1, 0), (float)echo.Ground.Rise(0, 1));
        var (highest, onGround) = (Math.Max(levelHeight, SameObject), (float)(OnGround - echo.Height));

        // Labelled vegetation is no evidence about an echo that is not labelled as vegetation.
        var passedOver = ~flags[echo.Index] & VegetationFlag;
        PulseCounts all = default, small = default, middle = default, core = default;
        var (stopCloseBy, groundCloseBy) = (0u, 0u);
        pulses.Clear();
        foreach (var run in grid.Near(centre.X, centre.Y, (int)radius + 1))
        {
            for (var (first, end) = (run.Start.Value, run.End.Value); first < end; first += Lanes)
            {
                Vector256<float> dx = From(xs, first, centre.X), dy = From(ys, first, centre.Y), square = dx * dx + dy * dy;
                var (kinds, numbers) = (Vector256.Create<int>(flags.Span[first..]), Vector256.CreateSequence(first, 1));
                var others = Vector256.LessThan(numbers, Vector256.Create(end))
                    & ~Vector256.Equals(numbers, Vector256.Create(echo.Index));
                var near = others.ExtractMostSignificantBits() & Within(square, radius) & ~Flagged(kinds, passedOver);

                var (rise, last) = (From(zs, first, centre.Z) - dx * east - dy * north, Flagged(kinds, LastFlag));
                var landed = near & (Flagged(kinds, GroundFlag) | (last & AtMost(rise, onGround)));
                var below = near & ~landed & AtMost(rise, -levelHeight);
                var level = near & ~landed & ~below & AtMost(rise, levelHeight);
                uint stopped = level & last, grazed = level & ~last, lower = below & last;
                if (listing == Listing.None)
                {
                    all.Add(near, stopped, flat: 0, grazed, lower, landed);
                    stopCloseBy |= Within(square, CloseBy) & stopped;
                    groundCloseBy |= Within(square, CloseBy) & landed;
                    continue;
                }

                var flat = stopped & AtMost(Vector256.Abs(rise) - Vector256.Sqrt(square) * FlatGradient, Flatness);
                all.Add(near, stopped, flat, grazed, lower, landed);
                if ((near & Within(square, Core * spacing)) is var inCore and not 0)
                {
                    core.Add(inCore, stopped, flat, grazed, lower, landed);
                    middle.Add(Within(square, MiddleDisc * spacing), stopped, flat, grazed, lower, landed);
                    small.Add(Within(square, SmallDisc * spacing), stopped, flat, grazed, lower, landed);
                }
                var wanted = listing == Listing.All ? landed | (near & AtMost(rise, highest)) : level;
                for (; wanted != 0; wanted &= wanted - 1)
                {
                    var lane = BitOperations.TrailingZeroCount(wanted);
                    var fate = Fate.Elsewhere - (int)((landed >> lane & 1) + 2 * (lower >> lane & 1) + 3 * (grazed >> lane & 1)
                        + 4 * (stopped >> lane & 1));
                    pulses.Add(new(first + lane, dx[lane], dy[lane], fate, IsFlat: (flat >> lane & 1) != 0));
                }
            }
        }
        (Counts, discs[0], discs[1], discs[2], listed) = (all, small, middle, core, listing);
        (HasStopCloseBy, HasGroundCloseBy) = (stopCloseBy != 0, groundCloseBy != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Within(Vector256<float> squares, float radius) => AtMost(squares, radius * radius);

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
