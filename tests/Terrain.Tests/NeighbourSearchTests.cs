using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;

namespace NavCluster.Terrain.Tests;

public class NeighbourSearchTests
{
    [Theory]
    [MemberData(nameof(Clouds.Cases), MemberType = typeof(Clouds))]
    public void Both_searches_find_what_brute_force_finds(string shape, int seed)
    {
        var points = Clouds.Make(shape, seed).Where(point => point.X < 1_000_000).Distinct().ToArray();
        var tree = new KdTree();
        tree.Build(Array.ConvertAll(points, point => point.From(default)));
        var wanted = new[] { 3, 11, 65 }[seed - 1];
        var (vectorised, scalar, checkedPoints) = (new LeafSearch(tree, wanted), new ExactSearch(tree, wanted), 0);

        for (var leaf = 0; leaf < tree.Leaves; leaf++)
        {
            var lanes = Enumerable.Range(0, 8).Where(lane => tree.Slots[leaf * 8 + lane] != KdTree.Vacant).ToList();
            vectorised.Find(leaf, lanes.Sum(lane => 1 << lane));
            foreach (var lane in lanes)
            {
                Point At(int slot) => tree.Points[slot].In(default);
                var centre = At(leaf * 8 + lane);
                var expected = points.OrderBy(centre.SquaredDistanceTo).ThenBy(point => point).Take(wanted).ToList();

                Assert.Equal(expected, scalar.Find(centre.From(default).TaggedWithClass()).ToArray().Select(At));
                Assert.Equal(expected.Order(), Enumerable.Range(0, wanted).Select(rank => At(vectorised.Found[rank * 8 + lane]))
                    .Order());
                Assert.True(vectorised.SquaredReach[lane] >= (double)centre.SquaredDistanceTo(expected[^1]));
                checkedPoints++;
            }
        }
        Assert.Equal(points.Length, checkedPoints);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 12)]
    [InlineData(3, 3000)]
    [InlineData(4, 1)]
    public void A_tree_that_drops_copies_keeps_each_position_and_class_once(int seed, int spread)
    {
        var random = new Random(seed);
        LocalPoint Any(int _) => new(random.Next(spread), random.Next(spread), random.Next(2), random.Next(100));
        var some = Enumerable.Range(0, 4000).Select(Any).ToArray();
        LocalPoint[] points = [.. some, .. random.GetItems(some, 500), .. Enumerable.Repeat(some[0], 300)];
        var tree = new KdTree(dropsCopies: true);

        tree.Build(points.ToArray());

        var kept = tree.Points.ToArray().Where(point => point.TaggedWithClass() != KdTree.Vacant)
            .Select(point => point.In(default));
        Assert.Equal(points.Select(point => point.In(default)).Distinct().Order(), kept.Order());
        Assert.Equal(kept.Count(), tree.Count);
    }
}
