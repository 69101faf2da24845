using System.CommandLine;

namespace NavCluster.Cli.Commands;

/// <summary>Lets a command be declared in one expression.</summary>
internal static class CommandParts
{
    public static T With<T>(this T command, params IEnumerable<Symbol> parts) where T : Command
    {
        foreach (var part in parts)
        {
            switch (part)
            {
                case Argument argument:
                    command.Add(argument);
                    break;
                case Option option:
                    command.Add(option);
                    break;
                case Command subcommand:
                    command.Add(subcommand);
                    break;
            }
        }
        return command;
    }

    /// <param name="run">Returns the exit code.</param>
    public static Command Running(this Command command, Func<ParseResult, CancellationToken, Task<int>> run)
    {
        command.SetAction(run);
        return command;
    }
}
