using System.CommandLine;

namespace NavCluster.Cli;

/// <summary>Meets people halfway where the parser alone would not.</summary>
internal static class Arguments
{
    /// <summary>Reads no arguments and <c>help COMMAND</c> as asking for help, and a place pasted as "X, Y" as one.</summary>
    public static List<string> Tidied(string[] typed)
    {
        if (typed is [] or ["help", ..])
            return [.. typed.Skip(1), "--help"];

        List<string> tidied = [];
        foreach (var word in typed)
        {
            if (tidied is [.., [.., ','] unfinished] && IsNumbers(unfinished) && IsNumbers(word))
                tidied[^1] += word;
            else
                tidied.Add(word);
        }
        return tidied;
    }

    /// <summary>What is wrong, and where to read on.</summary>
    public static string Complaint(ParseResult parsed, IReadOnlyList<string> arguments)
    {
        var (root, mistake) = (parsed.RootCommandResult.Command, parsed.Errors[0].Message);
        if (parsed.CommandResult.Command != root)
            return $"{mistake} See navcluster {arguments[0]} --help.";
        var commands = string.Join(", ", root.Subcommands.Select(command => command.Name));
        return arguments[0].StartsWith('-')
            ? $"{mistake} See navcluster --help."
            : $"There is no command '{arguments[0]}'. The commands are {commands}. See navcluster --help.";
    }

    private static bool IsNumbers(string word) =>
        word.Any(char.IsAsciiDigit) && word.All(each => char.IsAsciiDigit(each) || each is '.' or ',' or '-');
}
