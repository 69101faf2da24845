using NavCluster.Errors;
using NavCluster.Surveys.Las;
using static System.BitConverter;
using static NavCluster.Surveys.Tests.Las.LasSamples;

namespace NavCluster.Surveys.Tests.Las;

public class LasWriterTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void A_return_is_early_only_if_its_pulse_is_said_to_have_a_later_one(int format)
    {
        (int Number, int Count)[] returns = [(1, 2), (6, 7), (1, 1), (3, 3), (0, 0), (0, 2), (2, 0), (3, 2)];
        using var stream = new MemoryStream();
        using (var writer = new LasWriter(stream, new LasLayout(new(format), new(1, 0), new(1, 0), new(1, 0))))
            Array.ForEach(returns, each => writer.Write(0, 0, 0, returnNumber: each.Number, returnCount: each.Count));

        var file = PointFile.Open(stream, "returns.las", new());
        var batch = file.Read(file.Split(100).Single(), new()).First();

        Assert.Equal([true, true, false, false, false, false, false, false], batch.IsEarlyReturn[..batch.Count]);
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(32632, "EPSG:32632")]
    public void Points_come_back_to_the_millimetre_with_their_system(int? epsg, string? system)
    {
        var stream = new MemoryStream();
        using (var writer = new LasWriter(stream, epsg))
        {
            writer.Write(512_804.891, 5_403_661.722, -3.503, classification: 2);
            writer.Write(498_000.004, 5_500_000.005, 4807.006, classification: 31, withheld: true);
        }

        var file = Open(stream.ToArray());
        Assert.Equal(system, file.Reference.Name);
        Assert.Equal(
            [new(512_804.891, 5_403_661.722, -3.503, 2, false), new(498_000.004, 5_500_000.005, 4807.006, 31, true)],
            file.Points().Select(p => p with { X = Math.Round(p.X, 6), Y = Math.Round(p.Y, 6), Z = Math.Round(p.Z, 6) }));
    }

    [Theory]
    [InlineData(1, 3, 0b011_010)]
    [InlineData(6, 0, 0b0011_0010)]
    public void The_header_states_counts_and_bounds_as_other_readers_expect(int format, int legacyCount, int returnsByte)
    {
        var stream = new MemoryStream();
        using (var writer = new LasWriter(stream, new LasLayout(new(format), new(0.5, 0), new(0.5, 0), new(0.5, 100))))
        {
            writer.Write(1, 20, 300, returnNumber: 2, returnCount: 3);
            writer.Write(-4, 50, 60);
            writer.Write(7, -8, 90);
        }

        var bytes = stream.ToArray();
        Assert.Equal([7, -4, 50, -8, 300, 60], Enumerable.Range(0, 6).Select(i => ToDouble(bytes, 179 + 8 * i)));
        Assert.Equal([3, 2, 1, 0], Enumerable.Range(0, 4).Select(i => ToInt64(bytes, 247 + 8 * i)));
        Assert.Equal(legacyCount, ToInt32(bytes, 107));
        Assert.Equal(returnsByte, bytes[375 + 14]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(5)]
    public void A_file_rewritten_from_its_layout_and_records_is_the_same_file(int minorVersion)
    {
        var layout = Layout(format: 3, minorVersion, extraBytes: 5) with
        {
            FileSourceId = 17,
            ProjectId = new("01020304-0506-0708-090a-0b0c0d0e0f10"),
            SystemIdentifier = "Höhenmesser",
            CreationYear = 2019,
            CreationDayOfYear = 44,
            TimeOffset = 1400,
            VariableRecords =
            [
                new("Maker", 7, [1, 2, 3]) { Description = "Calibration" },
                new("Maker", 8, new byte[minorVersion < 4 ? 10 : 70_000]),
            ],
        };
        var original = Generate(layout, 40_000);
        var file = Open(original);

        Assert.Equal(["Calibration", ""], file.ReadLayout().VariableRecords.Select(record => record.Description));
        Assert.True(original.AsSpan().SequenceEqual(Write(file.ReadLayout(), file.Records())));
    }

    [Fact]
    public void Changing_a_class_keeps_the_flags_beside_it()
    {
        var record = new byte[20];
        record[15] = 0b1010_0101;
        new LasPointFormat(0).SetClass(record, 2);

        Assert.Equal(0b1010_0010, record[15]);
    }

    [Fact]
    public void What_does_not_fit_is_refused_and_leaves_the_file_sound()
    {
        var stream = new MemoryStream();
        using (var writer = new LasWriter(stream, epsg: 32632))
        {
            writer.Write(0, 0, 0);
            Assert.Throws<BadInputException>(() => writer.Write(3e6, 0, 0));
            Assert.Throws<BadInputException>(() => writer.Write(0, double.NaN, 0));
            Assert.Throws<ArgumentOutOfRangeException>(() => writer.Write(0, 0, 0, classification: 32));
            Assert.Throws<ArgumentOutOfRangeException>(() => writer.Write(0, 0, 0, returnNumber: 8));
            Assert.Throws<ArgumentException>(() => writer.WriteRecords(new byte[21]));
        }

        Assert.Single(Open(stream.ToArray()).Points());
    }

    [Fact]
    public void An_unfinished_file_cannot_pass_for_a_survey()
    {
        var stream = new MemoryStream();
        using var writer = new LasWriter(stream, Layout());
        writer.WriteRecords(RandomRecords(Layout(), 100_000));

        AssertRefusedAtOpen(stream.ToArray(), "LASF");
    }
}
