namespace NavCluster.Cli.Output;

/// <summary>Figures and tables as people read them.</summary>
internal static class Words
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Bytes(long bytes) => bytes switch
    {
        < 1_000_000 => $"{Math.Ceiling(bytes / 1e3)} kB",
        < 1_000_000_000 => $"{bytes / 1e6:F1} MB",
        _ => $"{bytes / 1e9:F1} GB",
    };

    public static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{Math.Ceiling(seconds)} s",
        < 6000 => $"{seconds / 60:F0} min",
        _ => $"{seconds / 3600:F1} h",
    };

    public static string Moment(DateTimeOffset? moment) => $"{moment?.ToLocalTime():yyyy-MM-dd HH:mm}";

    /// <summary>Lines up the columns, and leaves out rows whose second cell is null. No cell is ever wrapped or cut.</summary>
    public static string Table(params IEnumerable<string?[]> rows)
    {
        var kept = rows.Where(row => row[1] is not null).ToList();
        var widths = kept[0].Select((_, column) => kept.Max(row => row[column]?.Length ?? 0)).ToList();
        string Line(string?[] row) => string.Join("  ", row.Select((cell, column) => (cell ?? "").PadRight(widths[column])));
        return string.Join('\n', kept.Select(row => Line(row).TrimEnd()));
    }
}
