using System.CommandLine;
using NavCluster.Surveys;

namespace NavCluster.Cli.Flags;

/// <summary>Readings shared by the commands that turn a scanner's files into another file.</summary>
internal static class FileFlags
{
    /// <summary>Insisting on the extension also keeps a slip from overwriting an input.</summary>
    public static string Output(this Flag flag, ParseResult parsed, string extension) => flag.Text(parsed) switch
    {
        null => throw new BadInputException($"No output is named. Add -o FILE{extension}."),
        var path when path.EndsWith(extension, StringComparison.OrdinalIgnoreCase) => path,
        var path => throw Flag.Refusal("-o", path, $"a name that ends in {extension}"),
    };

    public static (double, double, double) Triple(string option, string text) =>
        Array.ConvertAll(text.Split(','), Flag.ParseNumber) is [{ } first, { } second, { } third]
            ? (first, second, third)
            : throw Flag.Refusal(option, text, "three numbers with commas between, such as 0.5,0,-1.2");
}
