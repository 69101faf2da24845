using System.Text.RegularExpressions;

namespace NavCluster.Errors;

/// <summary>
/// Errors, warnings and refusals name an option by its JSON field in backticks: `maxStep`, or `maxStep: 0.5` to suggest a value.
/// The API sends that as it is. The command line turns it into a flag, and the map page into a label. Being plain text, it
/// also passes through manifests, the journal and HTTP.
/// </summary>
public static partial class FieldNames
{
    /// <param name="word">Gives the words for a field and its suggested value, if any. Null leaves the text as it is.</param>
    public static string Reword(string text, Func<string, string?, string?> word) => Mention().Replace(text, match =>
        word(match.Groups["field"].Value, match.Groups["value"] is { Success: true } value ? value.Value : null) ?? match.Value);

    /// <summary>The warnings that earlier releases stored name flags.</summary>
    public static string FromFlags(string text) => Flag().Replace(text, match => $"`{OfFlag(match.Value)}`");

    public static string OfFlag(string flag) =>
        string.Concat(flag.Split('-', StringSplitOptions.RemoveEmptyEntries)
            .Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    [GeneratedRegex("`(?<field>[a-z][A-Za-z]*)(: (?<value>[^`]+))?`")]
    private static partial Regex Mention();

    /// <summary>Only the flags that those warnings named, since a file's name may look like a flag too.</summary>
    [GeneratedRegex(@"(?<= )--(crs|units|z-units|columns|classes|vote)(?=[.,]?( |$))")]
    private static partial Regex Flag();
}
