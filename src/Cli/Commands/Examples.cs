using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace NavCluster.Cli.Commands;

/// <summary>Ends each command's help with examples.</summary>
internal static class Examples
{
    private static readonly Dictionary<Command, string[]> ByCommand = [];

    public static T WithExamples<T>(this T command, params string[] examples) where T : Command
    {
        ByCommand[command] = examples;
        return command;
    }

    public static void AddToHelp(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            if (ByCommand.TryGetValue(parseResult.CommandResult.Command, out var examples))
            {
                Console.WriteLine("Examples:");
                foreach (var example in examples)
                    Console.WriteLine($"  navcluster {example}");
            }
            return ExitCodes.Done;
        }
    }
}
