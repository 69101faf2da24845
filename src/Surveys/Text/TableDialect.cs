namespace NavCluster.Surveys.Text;

/// <summary>How a table of numbers was saved, judged from its first lines. It knows nothing of what the columns mean.</summary>
/// <param name="Header">The names of the columns; empty where there are none.</param>
/// <param name="Numeric">For each cell of a typical row, whether it holds a number.</param>
/// <param name="FirstRow">The index of the first line of data.</param>
internal sealed record TableDialect(char Separator, NumberFormat Numbers, string[] Header, bool[] Numeric, int FirstRow)
{
    // The comma is last because it also occurs inside numbers, which makes it seem to separate them.
    private static readonly char[] Separators = ['\t', ';', '|', ' ', ','];

    /// <summary>Null where the lines hold no rows of numbers.</summary>
    /// <param name="isHeader">Recognises the names that the caller expects, which tells them from a title.</param>
    public static TableDialect? Detect(IReadOnlyList<string> lines, Func<string[], bool> isHeader)
    {
        List<string[]> RowsBy(char mark) => [.. lines.Select(line => IsComment(line) ? [] : Cells.Of(line, mark))];
        var splits = Array.ConvertAll(Separators, RowsBy);
        var scores = Array.ConvertAll(splits, rows => rows.Sum(Evidence));
        if (scores.Max() == 0)
            return HeaderAlone(lines, isHeader);
        var choice = Array.FindIndex(scores, score => score > 0.7 * scores.Max());
        var (separator, rows) = (Separators[choice], splits[choice]);

        var shapes = rows.ConvertAll(row => Array.ConvertAll(row, NumberFormat.IsNumber));
        var numeric = shapes.Where(shape => shape.Count(isNumber => isNumber) > 1).GroupBy(shape => string.Concat(shape))
            .MaxBy(group => (group.Count(), group.First().Count(isNumber => isNumber)))!.First();
        var firstTypical = shapes.FindIndex(shape => shape.SequenceEqual(numeric));

        var (header, firstRow) = KnownHeader(lines, firstTypical, separator, isHeader) ?? UnknownHeader(rows, shapes, numeric);
        return new(separator, NumberFormat.Detect([.. rows.Skip(firstRow).SelectMany(row => row)]), header, numeric, firstRow);
    }

    /// <summary>A spreadsheet's error values, such as #N/A and #REF!, are bad cells and no comments.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() switch
    {
        ['#', .. var rest] =>
            !(rest.StartsWith("N/A") || rest.StartsWith("NV") || rest.StartsWith("NAME?") || IsErrorValue(rest)),
        ['/', '/', ..] or ['%', ..] => true,
        _ => false,
    };

    // Capped, or a separator would gain by cutting 5 403 547 into three.
    private static int Evidence(string[] row) => row.Count(NumberFormat.IsNumber) is > 1 and var count ? Math.Min(count, 4) : 0;

    private static bool IsErrorValue(ReadOnlySpan<char> text) =>
        text.IndexOf('!') is > 0 and < 8 and var end && !text[..end].Contains(' ');

    /// <summary>A table with no rows, such as an empty tile.</summary>
    private static TableDialect? HeaderAlone(IReadOnlyList<string> lines, Func<string[], bool> isHeader) => (
        from line in lines.Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)).Take(1)
        from separator in Separators.Reverse()
        let names = Names(line.Item, separator)
        where isHeader(names)
        let numeric = Array.ConvertAll(names, _ => true)
        select new TableDialect(separator, NumberFormat.Detect([]), names, numeric, line.Index + 1)).FirstOrDefault();

    private static (string[], int)? KnownHeader(
        IReadOnlyList<string> lines, int firstTypical, char separator, Func<string[], bool> isHeader)
    {
        for (var index = firstTypical - 1; index >= 0; index--)
        {
            // A header that was typed in later need not use the separator of the rows.
            var readings = Separators.Reverse().Prepend(separator).Select(other => Names(lines[index], other));
            if (readings.FirstOrDefault(isHeader) is not { } names)
                continue;
            for (index++; IsUnitsOrRule(lines[index], separator); index++)
            {
                var units = Cells.Of(lines[index], separator);
                names = [.. names.Select((name, column) => column < units.Length ? $"{name} ({units[column]})" : name)];
            }
            return (names, index);
        }
        return null;
    }

    /// <summary>Whether a line under the header only adds to it. A row of missing values does not.</summary>
    private static bool IsUnitsOrRule(string line, char separator) =>
        !line.Any(char.IsAsciiDigit) && !line.Contains('#', StringComparison.Ordinal)
        && !Cells.Of(line, separator).Any(cell => cell.ToUpperInvariant() is "N/A" or "NA" or "NAN" or "NULL" or "?");

    /// <summary>A first row with a bad cell is still a row, so that it is reported and not dropped as a title.</summary>
    private static (string[], int) UnknownHeader(List<string[]> rows, List<bool[]> shapes, bool[] numeric)
    {
        var expected = numeric.Count(isNumber => isNumber);
        var first = shapes.FindIndex(shape => 2 * shape.Zip(numeric).Count(pair => pair.First && pair.Second) > expected);
        var above = rows.Take(first).LastOrDefault(row => row.Length > 0) ?? [];
        return (above.Length == numeric.Length ? above : [], first);
    }

    private static string[] Names(string line, char separator)
    {
        var names = new List<string>();
        foreach (var cell in Cells.Of(line.TrimStart(' ', '#', '/', '%', '\uFEFF'), separator))
        {
            if (separator == ' ' && names.Count > 0 && cell is ['(' or '[', ..])
                names[^1] += $" {cell}";
            else
                names.Add(cell);
        }
        return [.. names];
    }
}
