namespace NavCluster.Surveys.Text;

internal static class Excerpt
{
    private const int Longest = 60;

    /// <summary>A file's own text, made fit for a message: quoted, short, and with nothing that a terminal would obey.</summary>
    public static string Of(ReadOnlySpan<char> text)
    {
        var shown = text.Length > Longest ? $"{text[..Longest]}…" : text.ToString();
        return text.IsEmpty ? "empty" : $"'{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}'";
    }
}
