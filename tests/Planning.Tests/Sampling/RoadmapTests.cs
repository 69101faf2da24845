using CsCheck;
using NavCluster.Planning.Driving;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Sampling;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Tests.Sampling;

public class RoadmapTests
{
    [Fact]
    public void The_tree_finds_the_same_neighbours_as_brute_force()
    {
        var place = Gen.Select(Gen.Long[-20, 20], Gen.Long[-20, 20], (x, y) => (X: x, Y: y));
        Gen.Select(place.Array[0, 150], place, Gen.Int[1, 25], Gen.Int[0, 60]).Seeded().Sample((places, at, count, radius) =>
        {
            var tree = new PlaceTree();
            Array.ForEach(places, each => tree.Add(each.X, each.Y));
            long Square(int number) =>
                (places[number].X - at.X) * (places[number].X - at.X) + (places[number].Y - at.Y) * (places[number].Y - at.Y);

            var within = Enumerable.Range(0, places.Length).Where(number => Square(number) <= radius * radius);

            Assert.Equal(within.OrderBy(Square).Take(count), tree.Nearest(at.X, at.Y, count, radius));
        }, iter: 300);
    }

    [Fact]
    public void The_dice_give_the_published_sequence_of_SplitMix64() =>
        Assert.Equal(0xE220A839, new SeededRandom(0).Between(0, uint.MaxValue));

    [Fact]
    public void A_roadmap_is_built_once_until_others_crowd_it_out()
    {
        var planner = new Scene().Build().Planner();
        var surface = (SurfaceGraph)planner.Graph;
        var (checker, clock) = (new MotionChecker(surface), new SearchClock(surface, double.PositiveInfinity, default));
        var (cache, built) = (new RoadmapCache(maxBytes: 40_000), new List<long>());

        foreach (var seed in new long[] { 1, 2, 1, 3, 1, 2 })
        {
            var recipe = new RoadmapRecipe(planner.Graph.Manifest.Extent, 100, 8, 20_000, seed);
            var roadmap = cache.Get(recipe, () =>
            {
                built.Add(seed);
                return Roadmap.Build(recipe, checker, clock);
            });
            Assert.Equal((recipe, 100), (roadmap!.Recipe, roadmap.Sites.Count));
        }

        Assert.Equal([1, 2, 3, 2], built);
    }

    [Fact]
    public void On_a_large_survey_like_trips_share_one_small_area()
    {
        var area = new SamplingArea(new(0, 0, 50_000_000, 50_000_000));

        var one = area.Around([new(20_010_000, 20_010_000, default), new(20_100_000, 20_040_000, default)]);
        var other = area.Around([new(20_011_000, 20_009_000, default), new(20_101_000, 20_041_000, default)]);

        Assert.Equal(one, other);
        Assert.True(one.Contains(new Box(19_960_000, 19_960_000, 20_150_000, 20_090_000)));
        Assert.InRange(one.Area, 0, 300_000.0 * 300_000);
    }
}
