using System.Globalization;
using System.Text.RegularExpressions;
using NavCluster.Errors;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys.Sensors;

/// <summary>A table of timed readings. It is read afresh for each pass, so that memory does not grow with it.</summary>
internal sealed partial class SensorLog
{
    private const string TimeNames = "time timestamp stamp t sensortime gpstime utc utctime unixtime datetime seconds";
    private const string ReceiptNames = "receipt receipttime received receivedtime receivetime recvtime rxtime hosttime";
    private const int RowsForRate = 1000;
    private const double IntervalsInGap = 2.5, ShortestGap = 0.05, LongestGap = 1.5;

    private readonly TextTable table;
    private readonly int time;

    /// <param name="usualOrder">The names of the columns where the log has no header.</param>
    public SensorLog(Stream stream, string name, double? offset, string usualOrder)
    {
        Name = name;
        table = TextTable.Open(stream, name, names => names.Length > 2 && IndexIn(names, TimeNames) is not null)
            ?? throw new BadInputException($"{name} holds no table of numbers. Give CSV with the columns {usualOrder}.");
        var usual = usualOrder.Split(',');
        Headings = table.Dialect.Header.Length > 0 ? table.Dialect.Header
            : table.Dialect.Numeric.Length == usual.Length ? usual
            : throw new BadInputException($"{name} does not name its columns. Add a first line such as {usualOrder}.");
        time = Column(TimeNames);
        if (!Rows().Any())
            throw new BadInputException($"{name} has no rows. Give the log of the whole drive.");
        Offset = offset ?? (Find(ReceiptNames) is { } receipt ? MinDelay(receipt) : 0);
    }

    public string Name { get; }

    public string[] Headings { get; }

    /// <summary>Seconds from the sensor's clock to the common one.</summary>
    public double Offset { get; }

    /// <param name="names">The names that the column may have, the likeliest first.</param>
    public int? Find(string names) => IndexIn(Headings, names);

    public int Column(string names) => Find(names) ?? throw Missing(names.Split(' ')[0]);

    public BadInputException Missing(string column, string otherRemedy = "") => new(
        $"{Name} has no column for {column} among {Excerpt.Of(string.Join(',', Headings))}. Name it in the header{otherRemedy}.");

    /// <summary>Whether a column's heading has one of these words, such as a unit.</summary>
    public bool Says(int column, params string[] words) => WordsOf(Headings[column]).Intersect(words).Any();

    /// <summary>The rows, with their times on the common clock. Of rows with one time, the first counts.</summary>
    public IEnumerable<(double Time, RowReader Row)> Rows()
    {
        var (row, unit, last) = (table.Read(table.Rows), UnitOf(time), double.MinValue);
        while (row.MoveNext())
        {
            var seconds = Seconds(row, time, unit);
            row.RequireAligned();
            if (seconds < last)
                throw row.BadCell(time, "the time", "no earlier than that of the row before");
            if (seconds > last)
                yield return (seconds + Offset, row);
            last = seconds;
        }
    }

    /// <summary>The longest interval that is no gap, which lets one row be missing.</summary>
    public double UsualMaxGap()
    {
        var times = Rows().Take(RowsForRate).Select(row => row.Time).ToList();
        var median = times.Zip(times.Skip(1), (one, next) => next - one).Order().ElementAtOrDefault((times.Count - 1) / 2);
        return Math.Clamp(IntervalsInGap * median, ShortestGap, LongestGap);
    }

    private double MinDelay(int receipt)
    {
        var unit = UnitOf(receipt);
        return Rows().Min(row => Seconds(row.Row, receipt, unit) - row.Time);
    }

    private double? UnitOf(int column) =>
        Says(column, "ns") ? 1e-9 : Says(column, "us", "µs", "usec") ? 1e-6 : Says(column, "ms") ? 1e-3 : null;

    private double Seconds(RowReader row, int column, double? unit)
    {
        // Counted in seconds, times as large as these would lie thousands of years ahead.
        if (table.Dialect.Numbers.TryParse(row[column], out var count))
            return count * (unit ?? count switch { > 1e17 => 1e-9, > 1e14 => 1e-6, > 1e11 => 1e-3, _ => 1 });
        return row[column] is [_, _, _, _, '-' or '/', ..]
            && DateTimeOffset.TryParse(row[column], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
                ? (moment - DateTimeOffset.UnixEpoch).TotalSeconds
                : throw row.BadCell(column, "the time", "seconds, or a moment such as 2025-06-30T14:05:09.25Z");
    }

    private static int? IndexIn(string[] headings, string names)
    {
        var cores = Array.ConvertAll(headings, heading => string.Concat(WordsOf(Remark().Replace(heading, "")).Where(IsName)));
        return names.Split(' ').Select(name => (int?)Array.IndexOf(cores, name)).FirstOrDefault(index => index >= 0);

        static bool IsName(string word) => word is not ("s" or "sec" or "ms" or "us" or "µs" or "usec" or "ns" or "deg"
            or "degrees" or "rad" or "radians" or "m" or "ft" or "imu" or "gnss" or "field");
    }

    private static IEnumerable<string> WordsOf(string heading) =>
        Word().Matches(heading).Select(match => match.Value.ToLowerInvariant());

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[].*")]
    private static partial Regex Remark();
}
