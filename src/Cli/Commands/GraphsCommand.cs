using System.CommandLine;
using NavCluster.Building;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Messages;

namespace NavCluster.Cli.Commands;

internal static class GraphsCommand
{
    private static readonly Argument<string?> Shown =
        new("ID") { Description = "The graph to show.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Argument<string[]> Removed =
        new("ID") { Description = "The graphs to remove.", Arity = ArgumentArity.OneOrMore };

    public static Command Create() => new Command("graphs", "List the graphs that are built, or show one.")
        .With(Shown, new Command("remove", "Remove graphs, finished or not, and their jobs.").With(Removed).Running(Remove))
        .WithExamples("graphs", "graphs remove ID")
        .Running(Show);

    private static async Task<int> Show(ParseResult parsed, CancellationToken cancellation)
    {
        await using var backend = CommonFlags.Backend(parsed, cancellation);
        IReadOnlyList<StoredGraph> graphs =
            [.. (await backend.Graphs()).Select(stored => stored with { Graph = stored.Graph.InFlags() })];
        if (parsed.GetValue(Shown) is { } id and not "list")
        {
            var graph = graphs.FirstOrDefault(stored => stored.Graph.Id == id)?.Graph
                ?? throw new FaultException(FaultCodes.NotFound, $"There is no graph {id}. See navcluster graphs.");
            Terminal.Print(parsed, graph, ResultJson.Default.GraphSummary, Summaries.Of);
        }
        else
        {
            Terminal.Print(parsed, graphs, ResultJson.Default.IReadOnlyListStoredGraph, Summaries.Of);
        }
        return ExitCodes.Done;
    }

    private static async Task<int> Remove(ParseResult parsed, CancellationToken cancellation)
    {
        await using var backend = CommonFlags.Backend(parsed, cancellation);
        var ids = parsed.GetRequiredValue(Removed).Distinct().ToList();
        foreach (var id in ids)
            await backend.RemoveGraph(id);
        Terminal.Print(parsed, new Removal(ids), ResultJson.Default.Removal, _ => $"Removed {string.Join(", ", ids)}.");
        return ExitCodes.Done;
    }
}
