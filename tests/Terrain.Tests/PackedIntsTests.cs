using CsCheck;
using NavCluster.Terrain.Blobs;

namespace NavCluster.Terrain.Tests;

public class PackedIntsTests
{
    [Fact]
    public void Columns_of_any_length_and_width_read_back()
    {
        var columns = Gen.Int[0, 31].SelectMany(shift => Gen.Int.Uniform.Select(value => value >> shift).Array[0, 300]);
        columns.Seeded().Sample(
            values =>
            {
                var store = new MemoryStore();
                new BlobWriter().Begin().Packed(values).Value(77).Save(store, "column");

                var blob = new BlobReader(store, "column");
                var column = blob.Packed();

                Assert.Equal(values, Enumerable.Range(0, column.Count).Select(index => column[index]));
                Assert.All(values.Index(), each =>
                    Assert.InRange(each.Item, column.RangeOf(each.Index / 64).Min, column.RangeOf(each.Index / 64).Max));
                var middle = new int[values.Length / 2];
                column.Read(values.Length / 3, middle);
                Assert.Equal(values.Skip(values.Length / 3).Take(middle.Length), middle);
                bool[] kept = [.. values.Chunk(64).Select(block => block[0] % 2 == 0)];
                var excerpt = column.Excerpt(kept);
                Assert.Equal(
                    values.Select((value, index) => kept[index / 64] ? value : (int)column.RangeOf(index / 64).Min),
                    Enumerable.Range(0, excerpt.Count).Select(index => excerpt[index]));
                Assert.Equal(77, blob.Value<int>());
            },
            iter: 300,
            threads: 1);
    }
}
