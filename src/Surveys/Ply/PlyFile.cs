using NavCluster.Errors;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys.Ply;

/// <summary>The vertices of a PLY file. Faces and other elements are passed over.</summary>
internal static class PlyFile
{
    public static bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith("ply\n"u8) || start.StartsWith("ply\r"u8);

    public static PointFile Open(Stream stream, string name)
    {
        var encoding = TextEncoding.Of(stream);
        var lines = new LineReader(stream, name, encoding, encoding.MarkLength);
        var (format, elements, end) = ReadHeader(lines, name, EndsLinesInLoneReturn(stream));
        var vertices = elements.Find(element => element.Name == "vertex")
            ?? throw new BadInputException($"{name} has no element named vertex. Export it as a point cloud.");
        var earlier = elements[..elements.IndexOf(vertices)];
        if (vertices.HasLists || (format != "ascii" && earlier.Exists(element => element.HasLists && element.Count > 0)))
            throw new BadInputException($"{name} has lists in or before its vertices. Export it as a plain point cloud.");
        var layout = RecordLayout.Of(name, vertices.Properties);

        if (format != "ascii")
        {
            var skipped = earlier.Sum(element => (double)element.Count * element.Properties.Sum(property => property.Size));
            var start = (long)Math.Min(end + skipped, stream.Length);
            return new BinaryRecords(stream, name, layout, vertices.Count, start, bigEndian: format == "binary_big_endian");
        }
        var linesLeft = earlier.Sum(element => (double)element.Count);
        while (linesLeft > 0 && AsciiRecords.MoveToRecord(lines))
            linesLeft--;
        return new AsciiRecords(stream, name, layout, vertices.Count, lines.End);
    }

    private static (string Format, List<Element> Elements, long End) ReadHeader(
        LineReader lines, string name, bool endsInLoneReturn)
    {
        if (!lines.MoveNext() || lines.Line.Trim() is not "ply")
            throw new BadInputException($"{name} is not a PLY file: it does not begin with 'ply'. Export it again.");
        var (format, elements) = ((string?)null, new List<Element>());
        while (lines.MoveNext())
        {
            switch (lines.Words())
            {
                case [] or ["comment" or "obj_info", ..]:
                    break;
                case ["format", ("ascii" or "binary_little_endian" or "binary_big_endian") and var stated, ..]:
                    format = stated;
                    break;
                case ["element", var title, var number] when long.TryParse(number, out var count) && count >= 0:
                    elements.Add(new(title, count));
                    break;
                case ["property", "list", _, _, _] when elements.Count > 0:
                    elements[^1].HasLists = true;
                    break;
                case ["property", var type, var title] when elements.Count > 0 && TypeOf(type) is var (kind, size):
                    elements[^1].Properties.Add((title, kind, size, 1));
                    break;
                case ["end_header"] when format is not null:
                    // Where lines end in a lone CR, a first byte of data that looks like LF is still data.
                    var end = endsInLoneReturn ? lines.Start + lines.Line.Length + 1 : lines.End;
                    return (format, elements, end);
                default:
                    throw lines.Fault($"{Excerpt.Of(lines.Line)} does not belong here in a PLY header. Export the file again.");
            }
        }
        throw new BadInputException($"{name} is cut short: its header has no end. Copy or export it again.");
    }

    private static bool EndsLinesInLoneReturn(Stream stream)
    {
        stream.Position = "ply".Length;
        return stream.ReadByte() == '\r' && stream.ReadByte() != '\n';
    }

    private static (NumberKind, int)? TypeOf(string type) => type switch
    {
        "char" or "int8" => (NumberKind.Signed, 1),
        "short" or "int16" => (NumberKind.Signed, 2),
        "int" or "int32" => (NumberKind.Signed, 4),
        "int64" => (NumberKind.Signed, 8),
        "uchar" or "uint8" => (NumberKind.Unsigned, 1),
        "ushort" or "uint16" => (NumberKind.Unsigned, 2),
        "uint" or "uint32" => (NumberKind.Unsigned, 4),
        "uint64" => (NumberKind.Unsigned, 8),
        "float" or "float32" => (NumberKind.Floating, 4),
        "double" or "float64" => (NumberKind.Floating, 8),
        _ => null,
    };

    private sealed class Element(string name, long count)
    {
        public string Name => name;
        public long Count => count;
        public List<(string Name, NumberKind Kind, int Size, int Count)> Properties { get; } = [];
        public bool HasLists { get; set; }
    }
}
