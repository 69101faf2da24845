namespace NavCluster.Surveys.Text;

/// <summary>A record a line, from byte <paramref name="start"/>. A part starts at a byte and counts records.</summary>
internal sealed class AsciiRecords(Stream stream, string name, RecordLayout layout, long count, long start)
    : RecordCloud(name, layout, count)
{
    private readonly TextEncoding encoding = TextEncoding.Of(stream);

    /// <summary>Only counting lines can tell where the points end and a mesh's faces begin.</summary>
    public override IReadOnlyList<FilePart> Split(long pointsPerPart)
    {
        var (parts, step) = (new List<FilePart>(), Math.Max(1, pointsPerPart));
        var lines = new LineReader(stream, Name, encoding, start);
        for (long index = 0; index < Count; index++)
        {
            if (!MoveToRecord(lines))
                throw CutShort(index);
            if (index % step == 0)
                parts.Add(new(lines.Start, Math.Min(step, Count - index)));
        }
        return parts;
    }

    public override IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer)
    {
        var (lines, cells, left) = (new LineReader(stream, Name, encoding, part.Start), new Cells(' '), part.Length);
        return Batches.Of(buffer, () =>
        {
            if (left-- == 0)
                return false;
            if (!MoveToRecord(lines) || !cells.Split(lines.Line) || cells.Count != Layout.Columns)
            {
                throw lines.Fault(
                    $"the row has {cells.Count} cells, but the header names {Layout.Columns}. Export the file again.");
            }
            double Value(RecordField field) => Number(lines, lines.Line[cells[field.Column]]);
            Add(buffer, Value(Layout.X), Value(Layout.Y), Value(Layout.Z), Layout.Class is { } code ? Value(code) : 0);
            return true;
        });
    }

    public static bool MoveToRecord(LineReader lines)
    {
        while (lines.MoveNext())
        {
            if (!lines.Line.IsWhiteSpace())
                return true;
        }
        return false;
    }

    // Programs that print with the user's locale write decimal commas. These formats never group thousands.
    private static double Number(LineReader lines, ReadOnlySpan<char> cell)
    {
        if (new NumberFormat(cell.Contains(',') ? ',' : '.', Grouped: false).TryParse(cell, out var value))
            return value;
        var word = cell.TrimStart("+-");
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        return word.StartsWith("nan", AnyCase) || word.StartsWith("inf", AnyCase)
            ? double.NaN
            : throw lines.Fault($"a cell is {Excerpt.Of(cell)}, but must be a number. Export the file again.");
    }
}
