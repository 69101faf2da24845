using NavCluster.Errors;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys.Pcd;

/// <summary>The Point Cloud Library's format. As in that library, the viewpoint is not applied to the points.</summary>
internal static class PcdFile
{
    private static readonly string[] Keys =
        ["VERSION", "FIELDS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", "DATA"];

    public static bool HasSignature(ReadOnlySpan<byte> start) =>
        start.StartsWith("# .PCD"u8) || start.StartsWith("VERSION 0.7"u8);

    public static PointFile Open(Stream stream, string name)
    {
        var encoding = TextEncoding.Of(stream);
        var lines = new LineReader(stream, name, encoding, encoding.MarkLength);
        var header = ReadHeader(lines, name);
        var (fields, count) = (Fields(header, name), PointCount(header, name));
        // Fields named "_" pad records in memory, and are left out when each field is stored on its own.
        var unpadded = fields.Where(field => field.Name != "_");
        return header["DATA"] switch
        {
            ["ascii"] => new AsciiRecords(stream, name, RecordLayout.Of(name, fields), count, lines.End),
            ["binary"] => new BinaryRecords(stream, name, RecordLayout.Of(name, fields), count, lines.End, bigEndian: false),
            ["binary_compressed"] => new CompressedRecords(stream, name, RecordLayout.Of(name, unpadded), count, lines.End),
            _ => throw Bad(header, name, "DATA", "ascii, binary or binary_compressed"),
        };
    }

    private static Dictionary<string, string[]> ReadHeader(LineReader lines, string name)
    {
        var header = new Dictionary<string, string[]>();
        while (!header.ContainsKey("DATA"))
        {
            if (!lines.MoveNext())
                throw new BadInputException($"{name} is cut short: its header has no DATA line. Copy or export it again.");
            if (lines.Words() is not [not ['#', ..] and var key, .. var values])
                continue;
            header[key] = Keys.Contains(key)
                ? values
                : throw lines.Fault($"{Excerpt.Of(lines.Line)} does not belong in a PCD header. Export the file again.");
        }
        return header;
    }

    private static List<(string Name, NumberKind Kind, int Size, int Count)> Fields(
        Dictionary<string, string[]> header, string name)
    {
        var names = header.GetValueOrDefault("FIELDS") ?? throw Bad(header, name, "FIELDS", "the names of the fields");
        string[] Row(string key, string usual) => header.GetValueOrDefault(key) switch
        {
            null => [.. names.Select(_ => usual)],
            var row when row.Length == names.Length => row,
            _ => throw Bad(header, name, key, "one entry for each field"),
        };
        var (types, sizes, counts) = (Row("TYPE", "F"), Row("SIZE", "4"), Row("COUNT", "1"));
        return [.. names.Select((field, at) =>
        {
            var kind = types[at] switch
            {
                "I" => NumberKind.Signed,
                "U" => NumberKind.Unsigned,
                "F" => NumberKind.Floating,
                _ => throw Bad(header, name, "TYPE", "I, U or F"),
            };
            if (!int.TryParse(sizes[at], out var size) || (kind, size) is not ((_, 4 or 8) or (not NumberKind.Floating, 1 or 2)))
                throw Bad(header, name, "SIZE", "4 or 8, or for whole numbers also 1 or 2");
            return ushort.TryParse(counts[at], out var count)
                ? (field, kind, size, (int)count)
                : throw Bad(header, name, "COUNT", "whole numbers");
        })];
    }

    private static long PointCount(Dictionary<string, string[]> header, string name)
    {
        long? Number(string key) => header.GetValueOrDefault(key) switch
        {
            null => null,
            [var text] when uint.TryParse(text, out var number) => number,
            _ => throw Bad(header, name, key, "a whole number"),
        };
        var count = Number("POINTS") ?? Number("WIDTH") * (Number("HEIGHT") ?? 1);
        return count >= 0 ? count.Value : throw Bad(header, name, "POINTS", "a whole number");
    }

    private static BadInputException Bad(Dictionary<string, string[]> header, string name, string key, string rule)
    {
        var value = Excerpt.Of(string.Join(' ', header.GetValueOrDefault(key, [])));
        return new($"{name}: {key} is {value}, but must be {rule}. Export the file again.");
    }
}
