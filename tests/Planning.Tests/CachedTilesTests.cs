using NavCluster.Planning.Paging;

namespace NavCluster.Planning.Tests;

public class CachedTilesTests
{
    [Fact]
    public void What_is_lacking_is_expected_in_large_batches_before_it_is_loaded()
    {
        const int tiles = 2000, held = 7;
        List<int> expected = [], lead = [];
        var cached = new CachedTiles<string>(new(long.MaxValue), "graph", tiles, expected.Add, Load, item => item.Length);
        _ = cached[held];
        lead.Clear();
        cached.Expect(held);

        foreach (var load in cached.LoadsOf(Enumerable.Range(0, tiles)).ToList())
            load();

        Assert.Equal(Enumerable.Range(0, tiles).Except([held]), expected);
        Assert.Equal(tiles - 1, lead.Count);
        Assert.True(lead.Min() > 0);
        Assert.InRange(lead.Max(), 100, tiles / 2);

        string Load(int tile)
        {
            lead.Add(expected.Count - lead.Count);
            return $"tile {tile}";
        }
    }
}
