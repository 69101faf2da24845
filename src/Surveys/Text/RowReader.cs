using NavCluster.Errors;

namespace NavCluster.Surveys.Text;

/// <summary>
/// Steps through a table's rows, passing over comments, empty rows and the headers of files that were joined on.
/// </summary>
internal sealed class RowReader(LineReader lines, TableDialect dialect, long end)
{
    private readonly Cells cells = new(dialect.Separator);
    private readonly int columns = Math.Max(dialect.Header.Length, dialect.Numeric.Length);
    private readonly int numericColumns = Array.LastIndexOf(dialect.Numeric, true) + 1;

    public int Count => cells.Count;

    public ReadOnlySpan<char> this[int column] => lines.Line[cells[column]];

    public bool MoveNext()
    {
        while (lines.End < end && lines.MoveNext())
        {
            if (TableDialect.IsComment(lines.Line))
                continue;
            while (!cells.Split(lines.Line))
            {
                if (!lines.Extend())
                    throw lines.Fault("a quotation mark is never closed. Close or remove it.");
            }
            if (Count > 0 && !RepeatsHeader())
                return true;
        }
        return false;
    }

    /// <summary>Refuses a row whose numbers may have slipped into other columns.</summary>
    public void RequireAligned()
    {
        var tooFew = dialect.Separator == ' ' && Count < numericColumns;
        if (tooFew || (Count > columns && dialect.Numbers.TryParse(this[Count - 1], out _)))
            throw lines.Fault($"the row has {Count} cells, but the table has {columns} columns. Correct or remove the row.");
    }

    /// <param name="meaning">What the column holds, for the message about a bad cell.</param>
    public double Number(int column, string meaning) =>
        dialect.Numbers.TryParse(this[column], out var value) ? value : throw BadCell(column, meaning, "a number");

    public BadInputException BadCell(int column, string meaning, string expected) =>
        lines.Fault($"{meaning} is {Excerpt.Of(this[column])}, but must be {expected}. Correct or remove the row.");

    private bool RepeatsHeader()
    {
        for (var column = 0; column < dialect.Header.Length; column++)
        {
            if (!this[column].Equals(dialect.Header[column], StringComparison.OrdinalIgnoreCase))
                return false;
        }
        return dialect.Header.Length > 0;
    }
}
