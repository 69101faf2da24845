using System.Runtime.CompilerServices;

namespace NavCluster.Terrain.Graph;

/// <summary>A list of numbers for each key from 0, in two flat arrays.</summary>
internal readonly record struct JaggedInts(int[] First, int[] Values)
{
    public ReadOnlySpan<int> this[int key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values, First[key], First[key + 1] - First[key]);
    }

    /// <summary>Keeps the order of each key's values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static JaggedInts Of(int keys, ReadOnlySpan<(int Key, int Value)> entries)
    {
        var (first, values) = (new int[keys + 1], new int[entries.Length]);
        foreach (var entry in entries)
            first[entry.Key]++;
        for (var key = 1; key <= keys; key++)
            first[key] += first[key - 1];
        for (var i = entries.Length - 1; i >= 0; i--)
            values[--first[entries[i].Key]] = entries[i].Value;
        return new(first, values);
    }
}
