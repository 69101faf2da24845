using System.Buffers;
using System.Globalization;

namespace NavCluster.Surveys.Coordinates;

/// <summary>One <c>KEYWORD[...]</c> of well-known text, in any version.</summary>
/// <param name="Values">Its texts, numbers and bare words, in order.</param>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    private const int DeepestNesting = 16;
    private static readonly SearchValues<char> Punctuation = SearchValues.Create(",[]()\"");

    public string? Name => Values.FirstOrDefault();

    public int? EpsgCode => All("AUTHORITY", "ID")
        .Select(id => Plain(id.Name) == "epsg" && id.Number(1) is > 0 and < 1e9 and var code ? (int?)code : null)
        .FirstOrDefault(code => code is not null);

    /// <exception cref="FormatException">Says what is wrong, as a clause.</exception>
    public static WktNode Parse(string text)
    {
        var rest = text.AsSpan().TrimStart("\uFEFF'\" \t\r\n");
        var keyword = ReadWord(ref rest);
        return rest is ['[' or '(', ..] ? ReadNode(keyword, ref rest, 0) : throw new FormatException("it has no keyword");
    }

    /// <summary>Lower-case letters and digits alone: dialects differ in all else.</summary>
    public static string Plain(string? name) => string.Concat((name ?? "").Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    public double? Number(int index) =>
        index < Values.Count && double.TryParse(Values[index], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    public IEnumerable<WktNode> All(params string[] keywords) => Children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => All(keywords).FirstOrDefault();

    private static WktNode ReadNode(string keyword, ref ReadOnlySpan<char> rest, int depth)
    {
        if (depth > DeepestNesting)
            throw new FormatException("it is nested too deeply");
        var node = new WktNode(keyword.ToUpperInvariant(), [], []);
        do
        {
            rest = rest[1..].TrimStart();
            var isText = rest is ['"', ..];
            var value = isText ? ReadText(ref rest) : ReadWord(ref rest);
            if (!isText && rest is ['[' or '(', ..])
                node.Children.Add(ReadNode(value, ref rest, depth + 1));
            else
                node.Values.Add(value);
        }
        while (rest is [',', ..]);
        if (rest is not [']' or ')', ..])
            throw new FormatException("a bracket or comma is missing");
        rest = rest[1..].TrimStart();

        // ESRI writes the vertical system after the horizontal one, with nothing around the two.
        if (depth == 0 && rest is [',', ..])
        {
            rest = rest[1..];
            var next = ReadWord(ref rest);
            if (rest is ['[', ..])
                node.Children.Add(ReadNode(next, ref rest, depth + 1));
        }
        return node;
    }

    private static string ReadWord(ref ReadOnlySpan<char> rest)
    {
        var length = rest.IndexOfAny(Punctuation) is >= 0 and var end ? end : rest.Length;
        var word = rest[..length].Trim().ToString();
        rest = rest[length..];
        return word;
    }

    private static string ReadText(ref ReadOnlySpan<char> rest)
    {
        // A quote inside a text is doubled.
        var end = 0;
        while (rest[end..] is ['"', .. var inside])
            end += inside.IndexOf('"') is >= 0 and var length ? length + 2 : throw new FormatException("a quote is not closed");
        var text = rest[1..(end - 1)].ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
        rest = rest[end..].TrimStart();
        return text;
    }
}
