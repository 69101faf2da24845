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
                Point At(int slot) => tree.Slots[slot].In(default);
                var centre = At(leaf * 8 + lane);
                var expected = points.OrderBy(centre.SquaredDistanceTo).ThenBy(point => point).Take(wanted).ToList();

                Assert.Equal(expected, scalar.Find(centre.From(default)).ToArray().Select(At));
                Assert.Equal(expected.Order(), Enumerable.Range(0, wanted).Select(rank => At(vectorised.Found[rank * 8 + lane]))
                    .Order());
                Assert.True(vectorised.SquaredReach[lane] >= (double)centre.SquaredDistanceTo(expected[^1]));
                checkedPoints++;
            }
        }
        Assert.Equal(points.Length, checkedPoints);
    }
}
