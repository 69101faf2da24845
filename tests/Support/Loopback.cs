using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace NavCluster.Tests;

/// <summary>Helps with servers that a test starts for itself.</summary>
internal static class Loopback
{
    /// <summary>Long enough for a loaded machine. Only a failing test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    public static async Task Until(Func<Task<bool>> holds, string what)
    {
        var waited = Stopwatch.StartNew();
        while (!await holds())
        {
            Assert.True(waited.Elapsed < Patience, $"Gave up waiting until {what}.");
            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
    }

    public static Task Until(Func<bool> holds, string what) => Until(() => Task.FromResult(holds()), what);

    public static Task UntilAnswers(string url) => Until(async () =>
    {
        using var client = new HttpClient();
        try
        {
            return (await client.GetAsync(url)).IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }, $"{url} answers");

    /// <summary>A program on PATH or in one of the other folders. Skips the calling test when there is none.</summary>
    public static string Program(string name, params IEnumerable<string> otherFolders)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(otherFolders)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"Needs {name} on PATH.");
        return path;
    }
}
