namespace NavCluster.Surveys.Text;

/// <summary>Finds the cells of a line, without their padding and quotes. Reused from line to line.</summary>
/// <param name="separator">A space stands for any run of spaces and tabs.</param>
internal sealed class Cells(char separator)
{
    private readonly List<Range> ranges = [];

    /// <summary>Empty cells at the end of the line do not count.</summary>
    public int Count { get; private set; }

    public Range this[int index] => index < Count ? ranges[index] : default;

    public static string[] Of(string line, char separator)
    {
        var cells = new Cells(separator);
        cells.Split(line);
        return [.. cells.ranges.Take(cells.Count).Select(range => line[range])];
    }

    /// <summary>False where the line ends inside a quoted cell.</summary>
    public bool Split(ReadOnlySpan<char> line)
    {
        ranges.Clear();
        Count = 0;
        for (var at = 0; at < line.Length; at++)
        {
            while (at < line.Length && IsPadding(line[at]) && (separator == ' ' || line[at] != separator))
                at++;
            var start = at;
            if (at < line.Length && line[at] == '"' && (at = ClosingQuote(line, at)) < 0)
                return false;
            var distance = separator == ' ' ? line[at..].IndexOfAny(' ', '\t') : line[at..].IndexOf(separator);
            at = distance < 0 ? line.Length : at + distance;
            Add(line, start, at);
        }
        return true;
    }

    private void Add(ReadOnlySpan<char> line, int start, int end)
    {
        // Spreadsheets keep a number as text by a leading apostrophe, or as ="1.5".
        while (start < end && (IsPadding(line[start]) || line[start] is '"' or '\'' or '='))
            start++;
        while (start < end && (IsPadding(line[end - 1]) || line[end - 1] is '"' or '\''))
            end--;
        ranges.Add(start..end);
        if (start < end)
            Count = ranges.Count;
    }

    private static int ClosingQuote(ReadOnlySpan<char> line, int opening)
    {
        for (var at = opening + 1; at < line.Length; at++)
        {
            if (line[at] != '"')
                continue;
            if (at + 1 == line.Length || line[at + 1] != '"')
                return at;
            at++;
        }
        return -1;
    }

    // Beside white space: a zero-width space, the byte-order mark of a file joined on, and the end-of-file mark of DOS.
    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF' or '\u001A';
}
