using System.Numerics;

namespace NavCluster.Terrain.Preparing;

/// <summary>Exact sums, from which a mean and a standard deviation follow.</summary>
internal readonly record struct IsolationStatistics(long Count, Int128 Sum, Int128 Squares)
{
    public static IsolationStatistics Of(ReadOnlySpan<long> values)
    {
        Int128 sum = 0, squares = 0;
        foreach (var value in values)
            (sum, squares) = (sum + value, squares + Math.BigMul(value, value));
        return new(values.Length, sum, squares);
    }

    public IsolationStatistics Plus(IsolationStatistics other) =>
        new(Count + other.Count, Sum + other.Sum, Squares + other.Squares);

    /// <summary>The greatest value that is no more than that many of the sample's standard deviations above the mean.</summary>
    public long Limit(double deviations)
    {
        if (Count < 2)
            return long.MaxValue;
        var variance = (double)(Count * (BigInteger)Squares - BigInteger.Pow(Sum, 2)) / Count / (Count - 1);
        var (mean, remainder) = Int128.DivRem(Sum, Count);
        return (long)mean + (long)((double)remainder / Count + deviations * Math.Sqrt(variance));
    }
}
