using CsCheck;
using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Las;
using static System.BitConverter;
using static NavCluster.Surveys.Tests.Las.LasSamples;

namespace NavCluster.Surveys.Tests.Las;

public class LasReadingTests
{
    private const string FeetWkt = """LOCAL_CS["Site",UNIT["foot",0.3048]]""";

    [Fact]
    public void Every_version_and_format_gives_the_fields_where_the_specification_puts_them() =>
        Gen.Select(Gen.Int[0, 10], Gen.Int[0, 5], Gen.Int[0, 9], Gen.Int[0, 300], Gen.Int[1, 400]).Seeded().Sample(
            (format, minor, extra, count, perPart) =>
            {
                var layout = Layout(format, minor, extra);
                var records = RandomRecords(layout, count, seed: perPart);
                var expected = records.Chunk(layout.RecordLength).Select(record => new Point(
                    ToInt32(record, 0) * 0.01 + 500_000,
                    ToInt32(record, 4) * 0.001 - 5_400_000.5,
                    ToInt32(record, 8) * 0.00025,
                    format < 6 ? (byte)(record[15] % 32) : record[16],
                    format < 6 ? record[15] >= 128 : record[15] % 8 >= 4));

                Assert.Equal(expected, Open(Write(layout, records)).Points(perPart));
            },
            iter: 200, threads: 1);

    [Fact]
    public void A_large_file_is_read_in_few_pieces_and_opened_with_little()
    {
        var layout = Layout(format: 3);
        var records = RandomRecords(layout, 300_000);
        var stream = new CountingStream(Write(layout, records));

        var file = (LasFile)PointFile.Open(stream, Name, new());
        Assert.InRange(stream.BytesRead, 1, 100_000);
        Assert.True(file.Records().AsSpan().SequenceEqual(records));
        Assert.InRange(stream.Reads, 1, 5);
    }

    [Fact]
    public void Reading_allocates_nothing_per_point()
    {
        var (file, batch) = (Open(Generate(Layout(), 200_000)), new PointBatch());
        long Count() => file.Read(new(0, 200_000), batch).Sum(filled => (long)filled.Count);
        Count();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(200_000, Count());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000);
    }

    [Fact]
    public void The_signature_counts_for_more_than_the_name() =>
        Assert.Equal(5, PointFile.Open(new MemoryStream(Generate(Layout(), 5)), "download.txt", new()).Points().Count);

    [Fact]
    public void Wrong_bounds_a_wrong_count_of_records_and_padding_change_nothing()
    {
        var clean = Generate(Layout(minorVersion: 2), 50);
        byte[] untidy = [.. clean.Patched(179, new byte[48]).Patched(100, GetBytes(uint.MaxValue)), .. new byte[280]];

        Assert.Equal(Open(clean).Points(), Open(untidy).Points());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_coordinate_system_is_found_before_or_after_the_points(bool extended)
    {
        var layout = Layout(format: 6) with
        {
            GlobalEncoding = LasLayout.WktFlag,
            VariableRecords = [LasVariableRecord.OfWkt(FeetWkt) with { IsExtended = extended }, LasVariableRecord.OfWkt("")],
        };

        Assert.Equal(Unit.Foot, Open(Generate(layout, 3)).Reference.HorizontalUnit);
    }

    [Theory]
    [InlineData(0, "3C68746D", "not a LAS or LAZ file")]
    [InlineData(24, "0200", "version 2.0")]
    [InlineData(25, "06", "version 1.6")]
    [InlineData(94, "1000", "header has 16 bytes")]
    [InlineData(96, "10000000", "inside the header")]
    [InlineData(96, "FFFFFFFF", "cut short")]
    [InlineData(104, "63", "format 99")]
    [InlineData(104, "81", "no record that says how")]
    [InlineData(105, "0400", "records have 4 bytes")]
    [InlineData(107, "00286BEE", "4,000,000,000 points")]
    [InlineData(107, "00000000", "states 0 points, but it holds 1,000")]
    [InlineData(107, "0A000000", "states 10 points, but it holds 1,000")]
    [InlineData(131, "0000000000000000", "x scale is 0")]
    [InlineData(139, "000000000000F87F", "y scale is NaN")]
    [InlineData(147, "000000000000E07F", "z scale")]
    [InlineData(171, "000000000000F07F", "z offset")]
    public void A_broken_header_is_refused_with_its_cause(int at, string hex, string cause) =>
        AssertRefusedAtOpen(Generate(Layout(minorVersion: 2), 1000).Patched(at, Convert.FromHexString(hex)), cause);

    [Fact]
    public void Two_counts_that_disagree_are_refused() =>
        AssertRefusedAtOpen(Generate(Layout(), 10).Patched(107, GetBytes(9)), "both 9 and 10 points");

    [Fact]
    public void A_file_cut_anywhere_is_refused_at_once()
    {
        var wkt = LasVariableRecord.OfWkt(FeetWkt);
        var bytes = Generate(Layout() with { VariableRecords = [wkt, wkt with { IsExtended = true }] }, 5);

        for (var length = 0; length < bytes.Length; length++)
            AssertRefusedAtOpen(bytes[..length], length == 0 ? "empty" : length < 4 ? "LASF" : "cut short");
    }

    [Fact]
    public void Extended_records_are_not_taken_for_points()
    {
        var layout = Layout(format: 6) with { VariableRecords = [new("Notes", 1, new byte[500]) { IsExtended = true }] };

        AssertRefusedAtOpen(Generate(layout, 10).Patched(247, GetBytes(12L)), "holds 10");
    }

    [Fact]
    public void A_file_that_shrinks_while_it_is_open_is_refused()
    {
        var stream = new MemoryStream(Generate(Layout(), 100));
        var file = PointFile.Open(stream, Name, new());
        stream.SetLength(1000);

        Assert.Contains("became shorter", Refusal.Of(() => file.Points()));
    }

    [Fact]
    public void A_part_of_a_file_that_has_been_replaced_is_refused() =>
        Assert.Throws<BadInputException>(() => Open(Generate(Layout(), 10)).PointsOf(new(5, 6)).ToList());

    [Fact]
    public void A_mutated_header_is_refused_or_gives_as_many_finite_points_as_it_states()
    {
        var random = new Random(7);
        var refused = 0;
        for (var i = 0; i < 1000; i++)
        {
            var layout = Layout(random.Next(11), random.Next(6), random.Next(3)) with
            {
                VariableRecords = [LasVariableRecord.OfProjectedEpsg(2154), new("Notes", 1, [1, 2]) { IsExtended = true }],
            };
            var clean = Generate(layout, 20);
            if (UnlessRefused(() => Open(clean.Mutated(random, 0, clean.PointsStart()))) is not { } file)
            {
                refused++;
                continue;
            }

            var points = file.Points();
            Assert.Equal(file.ExpectedPoints, points.Count);
            Assert.All(points, point => Assert.True(double.IsFinite(point.X + point.Y + point.Z)));
            Assert.Equal(points.Count * file.ReadLayout().RecordLength, file.Records().Length);
        }

        Assert.InRange(refused, 50, 700);
    }

    private sealed class CountingStream(byte[] bytes) : MemoryStream(bytes)
    {
        public int Reads { get; private set; }

        public long BytesRead { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            var count = base.Read(buffer);
            (Reads, BytesRead) = (Reads + 1, BytesRead + count);
            return count;
        }
    }
}
