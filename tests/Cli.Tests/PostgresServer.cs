namespace NavCluster.Cli.Tests;

/// <summary>A PostgreSQL server of the test's own, on loopback.</summary>
internal sealed class PostgresServer : IAsyncDisposable
{
    private const string DebianFolder = "/usr/lib/postgresql";

    private readonly ScratchFolder folder = new();

    public int Port { get; } = Loopback.FreePort();

    public string Connection => $"Host=127.0.0.1;Port={Port};Username=postgres;Password=never-logged;Database=postgres";

    // PostgreSQL refuses to run as root.
    private static bool NeedsOwnUser => Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows();

    public static async Task<PostgresServer> Create()
    {
        var server = new PostgresServer();
        var initdb = Find("initdb");
        if (NeedsOwnUser)
            await ChildProcess.Run("chown", ["postgres", server.folder.Root]);
        Succeeds(await server.Run(initdb, "-A", "trust", "-U", "postgres", "--no-sync"));
        await server.Start();
        return server;
    }

    public async Task Start() => Succeeds(await Run(
        Find("pg_ctl"), "-w", "-l", folder.PathOf("log"), "-o", $"-h 127.0.0.1 -p {Port} -c unix_socket_directories=", "start"));

    public Task Stop() => Run(Find("pg_ctl"), "-w", "-m", "immediate", "stop");

    public async ValueTask DisposeAsync()
    {
        await Stop();
        folder.Dispose();
    }

    private static void Succeeds(Outcome outcome) => Assert.True(outcome.Code == 0, outcome.Error);

    private static string Find(string tool) => Loopback.Program(
        tool, Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder).Select(version => $"{version}/bin") : []);

    private Task<Outcome> Run(string tool, params string[] arguments) => NeedsOwnUser
        ? ChildProcess.Run("runuser", ["-u", "postgres", "--", tool, "-D", folder.PathOf("data"), .. arguments])
        : ChildProcess.Run(tool, ["-D", folder.PathOf("data"), .. arguments]);
}
