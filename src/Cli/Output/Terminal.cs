using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using NavCluster.Cli.Flags;

namespace NavCluster.Cli.Output;

/// <summary>Results go to standard output, and all else to standard error.</summary>
internal static class Terminal
{
    public static void Print<T>(ParseResult parsed, T result, JsonTypeInfo<T> json, Func<T, string> summary)
    {
        if (!CommonFlags.Json(parsed))
        {
            Console.WriteLine(Harmless(summary(result)));
            return;
        }
        using var output = Console.OpenStandardOutput();
        JsonSerializer.Serialize(output, result, json);
        output.Write("\n"u8);
    }

    public static void Note(string text) => Console.Error.WriteLine(Harmless(text));

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
            Note($"Warning: {warning.InFlags()}");
    }

    public static void Error(string text) => Note($"Error: {text.InFlags()}");

    // Names and messages can come from a file, whose escape codes a terminal would obey.
    private static string Harmless(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter))
            .ReplaceLineEndings();
}
