using CsCheck;
using NavCluster.Surveys.Laz.Coding;
using NavCluster.Surveys.Laz.Fields;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys.Tests.Laz;

public class CodingTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(34)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(256)]
    [InlineData(516)]
    public void The_vector_search_reads_back_what_a_plain_encoder_wrote(int alphabet)
    {
        // Runs of even and of skewed symbols take the model in and out of its shortcut, and past the halving of its counts.
        var random = new Random(alphabet);
        List<int> symbols = [];
        foreach (var (usual, skew) in new[] { (0, 0), (alphabet - 1, 0.999), (0, 0.95), (alphabet / 2, 0.5) })
            symbols.AddRange(Enumerable.Range(0, 60_000).Select(_ => random.NextDouble() < skew ? usual : random.Next(alphabet)));
        var (encoder, plainModel) = (new PlainEncoder(), new PlainEncoder.Model(alphabet));
        symbols.ForEach(symbol => encoder.Write(plainModel, symbol));

        var (source, model) = (new RangeDecoder(encoder.Finish()), new SymbolModel(alphabet));
        Assert.True(symbols.All(symbol => model.Read(source) == symbol));
        source.CloseAtEnd();
    }

    [Fact]
    public void Differences_of_every_width_come_back()
    {
        int[] differences =
        [
            int.MinValue, int.MaxValue, -int.MaxValue,
            .. Enumerable.Range(1, 30).SelectMany(k => new[] { 1 << k, (1 << k) + 1, -(1 << k), 1 - (1 << k) }),
        ];
        var encoder = new PlainEncoder();
        foreach (var difference in differences)
            encoder.WriteDifference(difference);

        var (source, model) = (new RangeDecoder(encoder.Finish()), new DifferenceModel(32));
        Assert.Equal(differences, differences.Select(_ => model.Read(source)).ToArray());
        source.CloseAtEnd();
    }

    [Fact]
    public void A_stream_that_runs_dry_says_so()
    {
        var (source, model) = (new RangeDecoder(new byte[50]), new SymbolModel(256));

        Assert.Throws<InvalidDataException>(() => Enumerable.Range(0, 1_000_000).Sum(_ => model.Read(source)));
    }

    [Fact]
    public void The_running_median_is_that_of_a_sorted_list() =>
        Gen.OneOf(Gen.Int[-3, 3], Gen.Int, Gen.Const(int.MinValue), Gen.Const(int.MaxValue)).Array[0, 60].Seeded().Sample(
            numbers =>
            {
                var (median, five, dropLowest) = (new RunningMedian(), new List<int>(new int[5]), false);
                foreach (var number in numbers)
                {
                    var old = five[2];
                    five.RemoveAt(dropLowest ? 0 : 4);
                    five = [.. five.Append(number).Order()];
                    dropLowest = number == old ? !dropLowest : number > old;

                    median.Add(number);
                    Assert.Equal(five[2], median.Value);
                }
            },
            iter: 500, threads: 1);
}
