using System.Globalization;
using System.Text.RegularExpressions;

namespace NavCluster.Surveys.Text;

/// <summary>How a file spells numbers.</summary>
/// <param name="Grouped">
/// Whether it is seen to group thousands. If not, 1,234 among decimal points is refused as ambiguous.
/// </param>
internal readonly partial record struct NumberFormat(char DecimalMark, bool Grouped)
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const int LongestNumber = 64;

    private static readonly NumberFormat Point = new('.', Grouped: false), Comma = new(',', Grouped: false);

    public static bool IsNumber(string cell) => Point.TryParse(cell, out _) || Comma.TryParse(cell, out _);

    public static NumberFormat Detect(IReadOnlyCollection<string> cells)
    {
        // 5.403.547 proves what the point is for, and so outweighs 512.743, which could be either.
        bool ProvesGrouping(string cell, NumberFormat format) =>
            cell.Contains(format.GroupMark, StringComparison.Ordinal) && format.TryParse(cell, out _);
        int Votes(NumberFormat format) =>
            cells.Sum(cell => !format.TryParse(cell, out _) ? 0 : ProvesGrouping(cell, format) ? 4 : 1);
        var winner = Votes(Comma) > Votes(Point) ? Comma : Point;
        return winner with { Grouped = cells.Any(cell => ProvesGrouping(cell, winner)) };
    }

    private char GroupMark => DecimalMark == '.' ? ',' : '.';

    /// <summary>Accepts finite numbers only.</summary>
    public bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        ((DecimalMark == '.' && double.TryParse(cell, Plain, CultureInfo.InvariantCulture, out value))
            || TryRespell(cell, out value))
        && double.IsFinite(value);

    private bool TryRespell(ReadOnlySpan<char> cell, out double value)
    {
        value = 0;
        if (cell.Length > LongestNumber || cell.EndsWith(','))
            return false;
        Span<char> plain = stackalloc char[LongestNumber];
        var (length, marks) = (0, 0);
        foreach (var c in cell)
        {
            if (c == GroupMark)
                marks++;
            else if (!char.IsWhiteSpace(c) && c is not ('\'' or '’'))
                plain[length++] = c == DecimalMark ? '.' : c == '−' ? '-' : c;
        }
        var groupsDecimals = cell.Contains(DecimalMark) && cell[cell.IndexOf(DecimalMark)..].Contains(GroupMark);
        if (length < cell.Length && (groupsDecimals || !InThrees().IsMatch(cell)))
            return false;
        var ambiguous = marks == 1 && !Grouped && !cell.Contains(DecimalMark);
        return !ambiguous && double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out value);
    }

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}([.,'’\s][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex InThrees();
}
