using NavCluster.Errors;
using NavCluster.Surveys.Las;
using NavCluster.Surveys.Laz;
using NavCluster.Surveys.Tests.Las;
using static System.BitConverter;
using static NavCluster.Surveys.Tests.Las.LasSamples;

namespace NavCluster.Surveys.Tests.Laz;

public class LazDamageTests
{
    private const int Mutations = 200;

    public static TheoryData<string> SingleChunks =>
    [
        "formats/pdal/simple.laz",
        "formats/laz-perf/point10.laz",
        "formats/loadersgl/pdrf5-1.3.laz",
        "formats/laspy/1_4_w_evlr.laz",
        "formats/loadersgl/pdrf8-1.4.laz",
        "formats/loadersgl/pdrf10-1.5.laz",
    ];

    [Theory]
    [InlineData("formats/pdal/simple.laz")]
    [InlineData("formats/laz-perf/point10.laz")]
    [InlineData("formats/laspy/1_4_w_evlr.laz")]
    public void Damage_to_a_surveys_compressed_data_is_refused_or_changes_nothing(string name)
    {
        var clean = Open(Public(name));
        var (points, records) = (clean.Points(), clean.Records());

        Assert.All(Mutants(name), file =>
        {
            Assert.True(UnlessRefused(() => file.Points())?.SequenceEqual(points) ?? true);
            Assert.True(UnlessRefused(file.Records)?.AsSpan().SequenceEqual(records) ?? true);
        });
    }

    /// <summary>Some of these files hold noise, which is stored nearly as it is, so changed bits can be valid.</summary>
    [Theory]
    [MemberData(nameof(SingleChunks))]
    public void Damage_to_any_field_is_nearly_always_refused_and_never_changes_the_number_of_points(string name)
    {
        var length = Open(Public(name)).Records().Length;
        var survivors = Mutants(name).Select(file => UnlessRefused(file.Records)).OfType<byte[]>().ToList();

        Assert.InRange(survivors.Count, 0, Mutations / 10);
        Assert.All(survivors, records => Assert.Equal(length, records.Length));
    }

    [Theory]
    [MemberData(nameof(SingleChunks))]
    [InlineData("formats/pdal/1.2-with-color.copc.laz")]
    public void Damage_to_the_header_or_table_is_refused_or_keeps_the_number_of_points(string name)
    {
        var (bytes, random) = (Public(name), new Random(12));
        var (start, expected) = (bytes.PointsStart(), Open(bytes).ExpectedPoints);
        (int Start, int End)[] ranges = [(0, 131), (start - 70, start + 130), (TableStart(bytes), bytes.Length)];

        for (var i = 0; i < Mutations; i++)
        {
            var mutated = bytes.Mutated(random, ranges[i % 3].Start, ranges[i % 3].End);
            Assert.Equal(expected, UnlessRefused(() => Open(mutated).Points())?.Count ?? expected);
        }
    }

    [Theory]
    [MemberData(nameof(SingleChunks))]
    public void A_file_cut_among_its_points_is_refused_at_once(string name)
    {
        var bytes = Public(name);

        for (var length = 4; length < TableStart(bytes); length += 97)
            AssertRefusedAtOpen(bytes[..length], "");
    }

    [Theory]
    [InlineData("terrain/riverbank-feet.laz", 107)]
    [InlineData("formats/laspy/1_4_w_evlr.laz", 247)]
    [InlineData("formats/las-rs/autzen.copc.laz", 247)]
    public void A_wrong_count_of_points_is_refused(string name, int countAt)
    {
        var bytes = Public(name);
        var count = ToUInt32(bytes, countAt);

        Assert.All([0u, count / 2, count - 1, count + 1, count * 2, 4_000_000_000], wrong =>
            Assert.Null(UnlessRefused(() => Open(bytes.Patched(countAt, GetBytes(wrong))).Points())));
    }

    [Theory]
    [InlineData(10_000)]
    [InlineData(10_000_000)]
    public void No_point_of_a_damaged_chunk_is_handed_out(int maxDecodedBytes)
    {
        var bytes = Public("terrain/riverbank-feet.laz");
        var file = (LazFile)Open(bytes.Patched(TableStart(bytes) - 100, [1, 2, 3]));
        file.MaxDecodedBytes = maxDecodedBytes;
        var parts = file.Split(1);

        Assert.Equal(50_000, file.PointsOf(parts[0]).Count());
        Assert.Contains("is damaged", Refusal.Of(() => _ = file.PointsOf(parts[^1]).First()));
    }

    [Fact]
    public void Layers_that_routing_does_not_need_are_not_decoded()
    {
        var bytes = Public("formats/loadersgl/pdrf8-1.4.laz");
        var file = Open(bytes.Patched(TableStart(bytes) - 100, new byte[100]));

        Assert.Equal(Open(bytes).Points(), file.Points());
        Assert.Throws<BadInputException>(file.Records);
    }

    /// <summary>The chunk's first point is spared: it is stored as it is, and nothing can reveal damage to it.</summary>
    private static IEnumerable<LasFile> Mutants(string name)
    {
        var (bytes, random) = (Public(name), new Random(11));
        var start = bytes.PointsStart() + 8 + Open(bytes).ReadLayout().RecordLength;
        return Enumerable.Range(0, Mutations).Select(_ => Open(bytes.Mutated(random, start, TableStart(bytes))));
    }

    private static int TableStart(byte[] bytes) => ToInt32(bytes, bytes.PointsStart());
}
