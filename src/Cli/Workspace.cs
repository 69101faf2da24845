using NavCluster.Cli.Output;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Storage;

namespace NavCluster.Cli;

/// <summary>The folder in which commands keep graphs and jobs between runs.</summary>
internal sealed class Workspace
{
    private readonly string root;

    public Workspace(string folder)
    {
        try
        {
            root = Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"--workspace {folder} cannot be used ({failure.Message}). Choose another folder.", failure);
        }
        Store = new FolderStore(Path.Combine(root, "store"));
    }

    public static string DefaultFolder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "navcluster");

    public FolderStore Store { get; }

    public string JournalPath => Path.Combine(root, "journal.db");

    private string ServerNotePath => Path.Combine(root, "server.txt");

    /// <summary>
    /// Waits for the sole right to write the journal. The system takes it back when the process dies, however it dies.
    /// </summary>
    /// <param name="serverUrl">Tells other commands not to wait, since a server never finishes.</param>
    public async Task<IDisposable> Lock(string? serverUrl, CancellationToken cancellation)
    {
        var path = Path.Combine(root, "journal.lock");
        for (var tries = 1; ; tries++)
        {
            if (TryLock(path) is { } held)
            {
                if (serverUrl is null)
                    File.Delete(ServerNotePath);
                else
                    File.WriteAllText(ServerNotePath, serverUrl);
                return held;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(100), cancellation);
            if (tries % 10 == 0 && File.Exists(ServerNotePath))
            {
                throw new FaultException(FaultCodes.Busy,
                    $"A server is using {root}. Give --server {File.ReadAllText(ServerNotePath)}, or another --workspace.");
            }
            if (tries == 10)
                Terminal.Note($"Waiting for another command to finish building in {root}.");
        }
    }

    private static FileStream? TryLock(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}
