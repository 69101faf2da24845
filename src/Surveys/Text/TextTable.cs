namespace NavCluster.Surveys.Text;

/// <summary>A table of numbers in a text file, however it was saved. Its rows can be read in independent parts.</summary>
internal sealed class TextTable
{
    private const int SampleLines = 200;

    private readonly Stream stream;
    private readonly string name;
    private readonly TextEncoding encoding;
    private readonly double bytesPerRow;
    private readonly bool hasBreaksInCells;

    private TextTable(Stream stream, string name, TextEncoding encoding, TableDialect dialect, List<SampleLine> rows)
    {
        (this.stream, this.name, this.encoding, Dialect) = (stream, name, encoding, dialect);
        Rows = rows.Count > 0 ? new(rows[0].Start, stream.Length - rows[0].Start) : default;
        bytesPerRow = rows.Count > 0 ? (double)(rows[^1].End - rows[0].Start) / rows.Count : 1;
        hasBreaksInCells = rows.Exists(row => row.Joined);
        Sample = [.. rows.Select(row => Cells.Of(row.Text, dialect.Separator)).Where(cells => cells.Length > 0)];
    }

    public TableDialect Dialect { get; }

    /// <summary>The cells of the first rows.</summary>
    public IReadOnlyList<string[]> Sample { get; }

    /// <summary>The bytes that hold all rows.</summary>
    public FilePart Rows { get; }

    public long ExpectedRows => (long)Math.Round(Rows.Length / bytesPerRow);

    /// <summary>Null where the file does not begin with a table of numbers.</summary>
    public static TextTable? Open(Stream stream, string name, Func<string[], bool> isHeader)
    {
        var encoding = TextEncoding.Of(stream);
        var lines = new LineReader(stream, name, encoding, encoding.MarkLength);
        var sample = new List<SampleLine>();
        for (var counted = 0; counted < SampleLines && sample.Count < 50 * SampleLines && lines.MoveNext();)
        {
            var joined = false;
            while (EndsInQuotes(lines.Line) && lines.Extend())
                joined = true;
            if (lines.Line.Count('\0') > 2)
                return null;
            sample.Add(new(lines.Line.ToString(), lines.Start, lines.End, joined));
            counted += lines.Line.IsWhiteSpace() || TableDialect.IsComment(lines.Line) ? 0 : 1;
        }
        return TableDialect.Detect(sample.ConvertAll(line => line.Text), isHeader) is { } dialect
            ? new(stream, name, encoding, dialect, sample[dialect.FirstRow..])
            : null;
    }

    /// <summary>Ranges of bytes. A row belongs to the range in which it starts.</summary>
    public IReadOnlyList<FilePart> Split(long rowsPerPart)
    {
        // From the middle of a file, a line break inside a cell cannot be told from the end of a row.
        if (hasBreaksInCells || rowsPerPart >= ExpectedRows)
            return [Rows];
        var step = (long)Math.Ceiling(Math.Max(1, rowsPerPart) * bytesPerRow / encoding.Width) * encoding.Width;
        var parts = new List<FilePart>();
        for (long done = 0; done < Rows.Length; done += step)
            parts.Add(new(Rows.Start + done, Math.Min(step, Rows.Length - done)));
        return parts;
    }

    public RowReader Read(FilePart part)
    {
        var midway = part.Start > Rows.Start;
        var lines = new LineReader(stream, name, encoding, midway ? part.Start - encoding.Width : part.Start);
        if (midway)
            lines.MoveNext();
        return new(lines, Dialect, part.Start + part.Length);
    }

    // The separator is not known yet. A quote opens a cell only after one, which leaves inch and second marks alone.
    private static bool EndsInQuotes(ReadOnlySpan<char> line) =>
        line.Count('"') % 2 == 1 && !TableDialect.IsComment(line)
        && !(new Cells(',').Split(line) && new Cells(';').Split(line) && new Cells('\t').Split(line));

    private sealed record SampleLine(string Text, long Start, long End, bool Joined);
}
