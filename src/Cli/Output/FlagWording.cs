using System.CommandLine;
using System.Text.RegularExpressions;
using NavCluster.Cli.Commands;
using NavCluster.Coordinator.Jobs;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Terrain.Graph;

namespace NavCluster.Cli.Output;

/// <summary>Puts the command line's flags in the place of the <see cref="FieldNames"/> in messages.</summary>
internal static partial class FlagWording
{
    private static readonly Lazy<Dictionary<string, string>> FlagOfField = new(FindFlags);

    public static string InFlags(this string text) => !text.Contains('`')
        ? text
        : FieldNames.Reword(CommaBetweenSettings().Replace(text, ""), (field, value) =>
            FlagOfField.Value.TryGetValue(field, out var flag) ? $"{flag} {value}".TrimEnd() : null);

    public static IReadOnlyList<string> InFlags(this IEnumerable<string> texts) => [.. texts.Select(InFlags)];

    public static Fault InFlags(this Fault fault) => fault with { Message = fault.Message.InFlags() };

    public static GraphSummary InFlags(this GraphSummary graph) => graph with { Warnings = graph.Warnings.InFlags() };

    public static JobStatus InFlags(this JobStatus job) =>
        job with { Graph = job.Graph?.InFlags(), Error = job.Error?.InFlags() };

    public static RouteAnswer InFlags(this RouteAnswer route) =>
        route with { Message = route.Message?.InFlags(), Graph = route.Graph?.InFlags() };

    private static Dictionary<string, string> FindFlags()
    {
        static IEnumerable<Option> OptionsOf(Command command) =>
            command.Options.Concat(command.Subcommands.SelectMany(OptionsOf));
        var flags = OptionsOf(AllCommands.Create()).Select(option => option.Name).Distinct().ToDictionary(FieldNames.OfFlag);
        flags["places"] = flags["place"];
        return flags;
    }

    /// <summary>Without the commas, a list of suggested flags can be pasted.</summary>
    [GeneratedRegex(@"(?<=: [^` ]+`),(?= `\w+: )")]
    private static partial Regex CommaBetweenSettings();
}
