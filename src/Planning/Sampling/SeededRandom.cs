namespace NavCluster.Planning.Sampling;

/// <summary>Random numbers by SplitMix64. Unlike <see cref="Random"/>'s, they are the same for a seed in every runtime.</summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = (ulong)seed;

    /// <summary>Both bounds can come up.</summary>
    public long Between(long least, long most) => least + (long)Math.BigMul(Next(), (ulong)(most - least + 1), out _);

    public int Below(int count) => (int)Between(0, count - 1);

    public bool OneIn(int count) => Below(count) == 0;

    private ulong Next()
    {
        var value = state += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
