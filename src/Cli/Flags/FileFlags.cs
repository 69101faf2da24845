using System.CommandLine;
using NavCluster.Errors;
using NavCluster.Surveys;

namespace NavCluster.Cli.Flags;

/// <summary>Readings shared by the commands that write files.</summary>
internal static class FileFlags
{
    /// <summary>Insisting on the extension also keeps a slip from overwriting an input.</summary>
    public static string Output(this Flag flag, ParseResult parsed, string extension) => flag.Text(parsed) switch
    {
        null => throw new BadInputException($"No output is named. Add -o FILE{extension}."),
        var path when path.EndsWith(extension, StringComparison.OrdinalIgnoreCase) => path,
        var path => throw Flag.Refusal("-o", path, $"a name that ends in {extension}"),
    };

    /// <summary>Null if none is asked for. It is checked now, so that no long build ends in a misspelt name.</summary>
    public static string? OptionalOutput(this Flag flag, ParseResult parsed, string extension, IReadOnlyList<string> survey)
    {
        if (flag.Text(parsed) is null)
            return null;
        var path = flag.Output(parsed, extension);
        Spare(survey, path);
        OutputFile.Check(path);
        return path;
    }

    /// <summary>Refuses an output that would replace a file of the survey.</summary>
    public static void Spare(IReadOnlyList<string> survey, string output)
    {
        if (survey.Contains(Path.GetFullPath(output)))
            throw new BadInputException($"-o {output} is part of the survey, and would be lost. Choose another name.");
    }

    public static (double, double, double) Triple(string option, string text) =>
        Array.ConvertAll(text.Split(','), Flag.ParseNumber) is [{ } first, { } second, { } third]
            ? (first, second, third)
            : throw Flag.Refusal(option, text, "three numbers with commas between, such as 0.5,0,-1.2");
}
