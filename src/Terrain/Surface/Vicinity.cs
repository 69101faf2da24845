using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>What became of a pulse, as seen from an echo beside it.</summary>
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
    public bool IsWithin(float radius) => X * X + Y * Y <= radius * radius;
}

/// <summary>The pulses about one echo. Lengths are millimetres.</summary>
internal sealed class Vicinity
{
    /// <summary>Echoes are at one level within this share of their height, and within these bounds.</summary>
    private const double LevelShare = 0.4, LeastLevel = 150, MostLevel = 1500;

    /// <summary>An echo this far above another may still lie on the same thing, as a car's roof and bonnet do.</summary>
    private const double SameThing = 1000;

    /// <summary>Many surveys leave part of the ground unlabelled. A pulse that ends this close to it has reached it.</summary>
    private const double OnGround = 60;

    /// <summary>Even beside a wide solid in tall grass, this share of the pulses reaches the ground. In a thicket fewer do.</summary>
    private const double LeastOnGround = 0.125;

    private readonly Buffer<Pulse> pulses = new();
    private readonly int[] counts = new int[(int)Fate.Elsewhere + 1];

    public ReadOnlySpan<Pulse> Pulses => pulses.Span;

    /// <summary>Of the pulses that ended at the echo's level or lower.</summary>
    public double ShareOnGround =>
        Count(Fate.ReachedGround) / Math.Max(1.0, Count(Fate.ReachedGround) + Count(Fate.EndedLower) + Count(Fate.Stopped));

    /// <summary>Whether the pulses that went deeper mostly reached the ground, and not undergrowth.</summary>
    public bool IsOnBareGround => Count(Fate.ReachedGround) > Count(Fate.EndedLower) && ShareOnGround >= LeastOnGround;

    public int Count(Fate fate) => counts[(int)fate];

    public bool HasWithin(Fate fate, float radius)
    {
        foreach (var pulse in Pulses)
        {
            if (pulse.Fate == fate && pulse.IsWithin(radius))
                return true;
        }
        return false;
    }

    /// <param name="height">Of the echo above the ground, which has the given slope.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Grid<Echo> grid, int index, double height, Slope ground, float radius)
    {
        var echoes = grid.Items;
        var (centre, level) = (echoes[index], Math.Clamp(LevelShare * height, LeastLevel, MostLevel));
        var highest = Math.Max(level, SameThing);
        pulses.Clear();
        Array.Clear(counts);
        foreach (var run in grid.Near(centre.X, centre.Y, (int)radius + 1))
        {
            for (var other = run.Start.Value; other < run.End.Value; other++)
            {
                ref readonly var echo = ref echoes[other];
                float dx = echo.X - centre.X, dy = echo.Y - centre.Y;
                if (dx * dx + dy * dy > radius * radius || other == index)
                    continue;
                var rise = echo.Z - centre.Z - ground.Rise(dx, dy);
                if (rise > highest && !echo.IsGround)
                    continue;
                var fate = echo.IsGround || (echo.IsLast && height + rise < OnGround) ? Fate.ReachedGround
                    : Math.Abs(rise) <= level ? (echo.IsLast ? Fate.Stopped : Fate.Grazed)
                    : rise < 0 && echo.IsLast ? Fate.EndedLower
                    : Fate.Elsewhere;
                pulses.Add(new(other, dx, dy, (float)rise, fate));
                counts[(int)fate]++;
            }
        }
    }
}
