using System.Numerics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;

namespace NavCluster.Terrain.Preparing;

/// <summary>
/// Measures the sum of the distances from each point to its nearest neighbours. Distances are first rounded to sixteenths of a
/// millimetre, so that no sum depends on the order of its terms.
/// </summary>
internal sealed class Isolation(KdTree tree, int neighbours)
{
    private const int Lanes = KdTree.LeafSize, UnitsPerMillimetre = 16;

    private readonly LeafSearch search = new(tree, neighbours + 1);

    /// <summary>The points that the last search found for a slot, its own among them.</summary>
    public IEnumerable<LocalPoint> Nearest(int slot) =>
        Enumerable.Range(0, neighbours + 1).Select(rank => tree.Points[search.Found[rank * Lanes + slot % Lanes]]);

    public static long Quantise(double squaredDistance) => (long)(Math.Sqrt(squaredDistance) * UnitsPerMillimetre + 0.5);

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
                    sum += Quantise(own[lane].SquaredDistanceTo(slots[found[at]]));
                receive(leaf * Lanes + lane, sum, search.SquaredReach[lane]);
            }
        }
    }
}
