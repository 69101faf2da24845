using System.Numerics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;

namespace NavCluster.Terrain.Preparing;

/// <summary>
/// Measures the sum of the distances from each point to its nearest neighbours. Distances are rounded to whole steps first,
/// so that no sum depends on the order of its terms.
/// </summary>
internal sealed class Isolation(KdTree tree, int neighbours)
{
    private const int Lanes = KdTree.LeafSize, StepsPerMillimetre = 16;

    private readonly LeafSearch search = new(tree, neighbours + 1);

    /// <summary>The points that the last search found for a slot, its own among them.</summary>
    public IEnumerable<LocalPoint> Nearest(int slot) =>
        Enumerable.Range(0, neighbours + 1).Select(rank => tree.Slots[search.Found[rank * Lanes + slot % Lanes]]);

    public static long Steps(double squaredDistance) => (long)(Math.Sqrt(squaredDistance) * StepsPerMillimetre + 0.5);

    /// <param name="receive">Takes a slot, its isolation, and a squared distance that holds all of its neighbours.</param>
    public void Measure(Box area, Action<int, long, float> receive, CancellationToken cancellation)
    {
        for (var leaf = 0; leaf < tree.Leaves; leaf++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slots = tree.Slots;
            var own = slots.Slice(leaf * Lanes, Lanes);
            var lanes = 0;
            for (var lane = 0; lane < Lanes; lane++)
                lanes |= area.Contains(own[lane].X, own[lane].Y) ? 1 << lane : 0;
            if (lanes != 0)
                search.Find(leaf, lanes);
            for (; lanes != 0; lanes &= lanes - 1)
            {
                var (lane, sum) = (BitOperations.TrailingZeroCount(lanes), 0L);
                var found = search.Found;
                for (var at = lane; at < found.Length; at += Lanes)
                    sum += Steps(own[lane].SquaredDistanceTo(slots[found[at]]));
                receive(leaf * Lanes + lane, sum, search.SquaredReach[lane]);
            }
        }
    }
}

/// <summary>Exact sums, from which a mean and a standard deviation follow.</summary>
internal readonly record struct Moments(long Count, Int128 Sum, Int128 Squares)
{
    public static Moments Of(ReadOnlySpan<long> values)
    {
        Int128 sum = 0, squares = 0;
        foreach (var value in values)
            (sum, squares) = (sum + value, squares + Math.BigMul(value, value));
        return new(values.Length, sum, squares);
    }

    public Moments Plus(Moments other) => new(Count + other.Count, Sum + other.Sum, Squares + other.Squares);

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
