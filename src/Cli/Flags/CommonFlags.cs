using System.CommandLine;
using NavCluster.Cli.Backends;
using NavCluster.Errors;

namespace NavCluster.Cli.Flags;

/// <summary>The options that every command takes.</summary>
internal static class CommonFlags
{
    private static readonly Option<bool> JsonOutput = new("--json") { Description = "Print JSON.", Recursive = true };

    private static readonly Flag Folder =
        new("--workspace", "DIR", "Where graphs and jobs are kept. Default: navcluster in your data folder.", true)
        {
            Recursive = true,
        };

    private static readonly Flag Server = new("--server", "URL", "Do the work on this coordinator.", true) { Recursive = true };

    private static readonly Flag ThreadCount =
        new("--threads", "N", "Threads for heavy work. Default: one for each core.", true) { Recursive = true };

    public static Option[] All => [JsonOutput, Folder, Server, ThreadCount];

    /// <summary>Only from the environment, since a command line is there for every user to see.</summary>
    public static string? Token => Environment.GetEnvironmentVariable("NAVCLUSTER_TOKEN")?.Trim() switch
    {
        null or "" => null,
        var token when token.All(letter => letter is > ' ' and <= '~') => token,
        _ => throw new BadInputException("NAVCLUSTER_TOKEN must be one word of ASCII."),
    };

    public static bool Json(ParseResult parsed) => parsed.GetValue(JsonOutput);

    public static bool HasServer(ParseResult parsed) => Server.Text(parsed) is not null;

    public static Workspace Workspace(ParseResult parsed) => new(Folder.Text(parsed) ?? Cli.Workspace.DefaultFolder);

    public static int Threads(ParseResult parsed)
    {
        var threads = ThreadCount.Whole(parsed);
        Limits.RequireQuantity(ThreadCount.Name, threads, 1, 1024);
        return threads ?? Environment.ProcessorCount;
    }

    public static IBackend Backend(ParseResult parsed, CancellationToken cancellation)
    {
        if (Server.Text(parsed) is not { } text)
            return new EmbeddedBackend(Workspace(parsed), Threads(parsed), cancellation);
        return Uri.TryCreate(text, UriKind.Absolute, out var server) && server.Scheme is "http" or "https"
            ? new ServerBackend(server, Token, () => Workspace(parsed), cancellation)
            : throw Flag.Refusal(Server.Name, text, "an address such as http://localhost:8080");
    }
}
