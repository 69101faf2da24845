using NavCluster.Surveys.Laz;
using NavCluster.Surveys.Tests.Las;
using static NavCluster.Surveys.Tests.Las.LasSamples;

namespace NavCluster.Surveys.Tests.Laz;

public class LazReadingTests
{
    private const string Pointwise = "terrain/riverbank-feet.laz", Layered = "terrain/fields.laz";
    private const string Copc = "formats/copcjs/ellipsoid.copc.laz";
    private const string DraftCopc = "formats/copcjs/ellipsoid-draft-copc-variable-chunks.laz";

    [Fact]
    public void Every_field_of_every_format_equals_that_of_the_uncompressed_twin()
    {
        var twins = Directory.GetFiles(TestData.PathOf("formats"), "*.laz", SearchOption.AllDirectories)
            .Where(path => File.Exists(Path.ChangeExtension(path, "las")))
            .Select(path => (path, Laz: Open(Public(path)), Las: Open(Public(Path.ChangeExtension(path, "las")))))
            .ToList();

        Assert.Equal(Enumerable.Range(0, 11), twins.Select(twin => twin.Laz.ReadLayout().Format.Number).Distinct().Order());
        Assert.All(twins, twin =>
        {
            Assert.True(twin.Las.Records().AsSpan().SequenceEqual(twin.Laz.Records()), twin.path);
            Assert.Equal(twin.Las.Points(), twin.Laz.Points());
        });
    }

    [Fact]
    public void Tiles_of_many_chunks_hold_the_points_of_their_uncompressed_mosaic()
    {
        var tiles = Directory.GetFiles(TestData.PathOf("terrain/town-tiles")).SelectMany(path => Open(Public(path)).Points());

        Assert.True(Sorted(Open(Public("terrain/town.las")).Points()).SequenceEqual(Sorted(tiles)));

        // The mosaic's point format cannot hold the tiles' highest classes, so only ground is compared.
        static IEnumerable<(double, double, double, bool)> Sorted(IEnumerable<Point> points) =>
            points.Select(p => (Math.Round(p.X, 3), Math.Round(p.Y, 3), Math.Round(p.Z, 3), p.Class == 2)).Order();
    }

    [Theory]
    [InlineData(Pointwise, 3)]
    [InlineData(Layered, 14)]
    [InlineData(Copc, 5)]
    [InlineData(DraftCopc, 5)]
    public void Each_chunk_can_be_read_alone_by_another_reader(string name, int chunks)
    {
        var bytes = Public(name);
        var parts = Open(bytes).Split(1);
        var whole = Open(bytes).Points();

        Assert.Equal(chunks, parts.Count);
        Assert.Equal(Open(bytes).ExpectedPoints, whole.Count);
        Assert.True(whole.SequenceEqual(parts.SelectMany(part => Open(bytes).PointsOf(part))));
    }

    [Fact]
    public void Parts_are_whole_chunks_of_about_the_size_asked_for()
    {
        var file = Open(Public(Layered));

        Assert.Equal([300_000, 300_000, 97_721], file.Split(280_000).Select(part => file.PointsOf(part).Count()));
    }

    [Theory]
    [InlineData(Pointwise)]
    [InlineData(Copc)]
    [InlineData("formats/laspy/append-bug.laz")]
    [InlineData("formats/laspy/fullwave.laz")]
    public void A_file_rewritten_as_LAS_keeps_its_points_and_system_and_loses_its_compression(string name)
    {
        var laz = Open(Public(name));
        var las = Open(Write(laz.ReadLayout(), laz.Records()));

        Assert.True(laz.Points().SequenceEqual(las.Points()));
        Assert.Equal((laz.Reference.Name, laz.Reference.HorizontalUnit), (las.Reference.Name, las.Reference.HorizontalUnit));
        Assert.DoesNotContain(laz.ReadLayout().VariableRecords, record => record.UserId is "laszip encoded" or "copc");
    }

    [Theory]
    [InlineData(Pointwise)]
    [InlineData(Copc)]
    public void A_chunk_too_large_to_hold_gives_the_same_points_piece_by_piece(string name)
    {
        var file = (LazFile)Open(Public(name));
        var expected = file.Records();
        file.MaxDecodedBytes = 10_000;

        Assert.True(expected.AsSpan().SequenceEqual(file.Records()));
    }

    [Theory]
    [InlineData(Pointwise)]
    [InlineData(Copc)]
    [InlineData("formats/copcjs/ellipsoid-1.4.laz")]
    public void A_missing_or_misplaced_table_of_chunks_loses_no_point(string name)
    {
        var bytes = Public(name);
        var (pointerAt, expected) = (bytes.PointsStart(), Open(bytes).Points());
        var pointer = bytes[pointerAt..(pointerAt + 8)];
        byte[][] variants =
        [
            [.. bytes.Patched(pointerAt, BitConverter.GetBytes(-1L)), .. pointer],
            bytes.Patched(pointerAt, BitConverter.GetBytes(-1L)),
            bytes.Patched(pointerAt, BitConverter.GetBytes((long)pointerAt)),
            bytes.Patched(BitConverter.ToInt64(pointer) + 8, [0x55, 0x55]),
        ];

        Assert.All(variants, variant => Assert.True(expected.SequenceEqual(Open(variant).Points())));
        Assert.Equal(Open(bytes).Split(1), Open(variants[0]).Split(1));
    }

    [Fact]
    public void Pointwise_chunks_of_varying_size_are_refused_without_their_table()
    {
        var bytes = Public(DraftCopc);

        AssertRefusedAtOpen(bytes.Patched(bytes.PointsStart(), new byte[8]), "table of chunks");
    }

    [Fact]
    public void Items_of_version_1_are_refused_by_name() =>
        AssertRefusedAtOpen(Public("formats/pdal/simple-laszip-compressor-version-1.2r0.laz"), "Point10 version 1");
}
