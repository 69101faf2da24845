using System.Text;
using CsCheck;
using NavCluster.Errors;
using NavCluster.Surveys.Pcd;

namespace NavCluster.Surveys.Tests.Text;

public class RecordCloudTests
{
    private static readonly (double X, float Y, short Z, byte Class)[] Records =
        [.. Enumerable.Range(0, 9000)
            .Select(i => (512_000.001 + i, i % 7 == 3 ? float.NaN : i / 4f, (short)(100 - i), (byte)(i % 20)))];

    public static TheoryData<string, string> Kinds => new()
    {
        { "ply", "ascii" }, { "ply", "binary_little_endian" }, { "ply", "binary_big_endian" },
        { "pcd", "ascii" }, { "pcd", "binary" }, { "pcd", "binary_compressed" },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_kind_gives_its_points_without_those_that_are_NaN(string format, string kind)
    {
        var expected = Records.Where(r => !float.IsNaN(r.Y)).Select(r => (r.X, (double)r.Y, (double)r.Z, (int)r.Class));
        var file = Clouds.Open(FileOf(format, kind, Records), "no-extension");

        Assert.Equal(expected, file.AllPoints());
        Assert.Equal(expected, file.AllPoints(700));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_file_that_is_cut_short_is_refused(string format, string kind)
    {
        var cut = FileOf(format, kind, Records)[..^200];

        Assert.Contains("cut short", Refusal.Of(() => Clouds.Open(cut, "scan").AllPoints()));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Damage_gives_points_or_a_refusal_and_nothing_else(string format, string kind)
    {
        var whole = FileOf(format, kind, Records[..10]);
        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte).Array[1, 3].Seeded().Sample(changes =>
        {
            var bytes = whole.ToArray();
            foreach (var (at, value) in changes)
                bytes[at] = value;
            var error = Record.Exception(() => Clouds.Open(bytes, $"scan.{format}").AllPoints());
            Assert.True(error is null or BadInputException, error?.ToString());
        }, iter: 300);
    }

    [Fact]
    public void References_in_LZF_may_overlap_what_they_write_but_not_precede_the_start()
    {
        var output = new byte[15];
        Assert.True(Lzf.TryUnpack([1, (byte)'a', (byte)'b', 1 << 5, 1, 7 << 5, 1, 0], output));
        Assert.Equal("ababaaaaaaaaaaa", Encoding.ASCII.GetString(output));
        Assert.False(Lzf.TryUnpack([0, 1, 1 << 5, 1], new byte[4]));
    }

    private static byte[] FileOf(string format, string kind, (double X, float Y, short Z, byte Class)[] records)
    {
        var header = format == "ply"
            ? $"ply\nformat {kind} 1.0\ncomment test\nelement camera 1\nproperty uchar id\nelement vertex {records.Length}\n"
                + "property uchar scalar_Classification\nproperty double x\nproperty float y\nproperty short z\n"
                + "element face 1\nproperty list uchar int vertex_indices\nend_header\n"
            : "# .PCD v0.7\nVERSION 0.7\nFIELDS classification x y z\nSIZE 1 8 4 2\nTYPE U F F I\nCOUNT 1 1 1 1\n"
                + $"WIDTH {records.Length / 2}\nHEIGHT 2\nVIEWPOINT 0 0 0 1 0 0 0\nDATA {kind}\n";
        var (camera, face) = format == "ply" ? ("7\n", "0\n") : ("", "");
        var rows = records.Select(r => $"{r.Class} {r.X} {r.Y} {r.Z}\n");
        if (kind == "ascii")
            return Encoding.ASCII.GetBytes(header + camera + string.Concat(rows) + face);

        var fields = Array.ConvertAll(records, r =>
            new[] { [r.Class], BitConverter.GetBytes(r.X), BitConverter.GetBytes(r.Y), BitConverter.GetBytes(r.Z) });
        if (kind == "binary_compressed")
        {
            var plain = Enumerable.Range(0, 4).SelectMany(field => fields.SelectMany(record => record[field])).ToArray();
            var packed = plain.Chunk(32).SelectMany(run => run.Prepend((byte)(run.Length - 1))).ToArray();
            byte[] lengths = [.. BitConverter.GetBytes(packed.Length), .. BitConverter.GetBytes(plain.Length)];
            return [.. Encoding.ASCII.GetBytes(header), .. lengths, .. packed];
        }
        var body = fields.SelectMany(record => record)
            .SelectMany(bytes => kind == "binary_big_endian" ? Enumerable.Reverse(bytes) : bytes);
        return [.. Encoding.ASCII.GetBytes(header + camera.Trim()), .. body];
    }
}
