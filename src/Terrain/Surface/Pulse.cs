using System.Numerics;
using System.Runtime.CompilerServices;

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

    /// <summary>
    /// It says nothing about that level and is not counted, so a car under a tree is judged like one in the open.
    /// </summary>
    Elsewhere,
}

/// <param name="X">With <paramref name="Y"/>, from the echo being examined.</param>
/// <param name="IsFlat">Whether it stopped at the same height as that echo, as on a hard top.</param>
internal readonly record struct Pulse(int Echo, float X, float Y, Fate Fate, bool IsFlat)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(float radius) => X * X + Y * Y <= radius * radius;
}

/// <summary>How many pulses of a window met each fate.</summary>
/// <param name="Flat">Of those that stopped.</param>
internal record struct PulseCounts(int Stopped, int Flat, int Grazed, int EndedLower, int ReachedGround)
{
    public readonly int AtLevel => Stopped + Grazed;

    public readonly int Ended => Stopped + EndedLower + ReachedGround;

    public readonly double ShareOnGround => ReachedGround / Math.Max(1.0, Ended);

    /// <summary>The counts for a flat top, where every pulse that ends off the top is a miss.</summary>
    public readonly PulseCounts OnFlatTop => new(Flat, Flat, Grazed, 0, Ended - Flat);

    /// <summary>Adds those of eight pulses that are in the window. Each argument has a bit for each of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(uint inWindow, uint stopped, uint flat, uint grazed, uint endedLower, uint reachedGround)
    {
        Stopped += BitOperations.PopCount(inWindow & stopped);
        Flat += BitOperations.PopCount(inWindow & flat);
        Grazed += BitOperations.PopCount(inWindow & grazed);
        EndedLower += BitOperations.PopCount(inWindow & endedLower);
        ReachedGround += BitOperations.PopCount(inWindow & reachedGround);
    }
}
