using System.Diagnostics;
using System.Text;

namespace NavCluster.Tests;

internal sealed record Outcome(int Code, string Output, string Error);

/// <summary>A program that a test runs, and that ends with the test at the latest.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;
    private readonly StringBuilder outputSoFar = new(), errorSoFar = new();

    /// <param name="variables">The only NAVCLUSTER_ and AWS_ variables that the program sees.</param>
    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "NAVCLUSTER" or "AWS").ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
            start.Environment[name] = value;

        process = Process.Start(start)!;
        (output, error) = (ReadAll(process.StandardOutput, outputSoFar), ReadAll(process.StandardError, errorSoFar));
    }

    public StreamWriter Input => process.StandardInput;

    public bool HasExited => process.HasExited;

    /// <summary>What the program has written to standard error so far.</summary>
    public string Log => Snapshot(errorSoFar);

    /// <summary>The same for standard output.</summary>
    public string Output => Snapshot(outputSoFar);

    public static async Task<Outcome> Run(
        string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null)
    {
        using var child = new ChildProcess(program, arguments, variables);
        return await child.Ended();
    }

    public async Task<Outcome> Ended()
    {
        await process.WaitForExitAsync().WaitAsync(Loopback.Patience);
        return new Outcome(process.ExitCode, await output, await error);
    }

    /// <summary>Sends a Unix signal, such as TERM or STOP.</summary>
    public async Task Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix signals.");
        Assert.Equal(0, (await Run("sh", ["-c", $"kill -{name} {process.Id}"])).Code);
    }

    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static string Snapshot(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }

    // Reading a pipe blocks a thread, and a cluster has more pipes than the pool has threads.
    private static Task<string> ReadAll(StreamReader pipe, StringBuilder text) => Task.Factory.StartNew(() =>
    {
        var buffer = new byte[4096];
        var (decoder, letters) = (pipe.CurrentEncoding.GetDecoder(), new char[pipe.CurrentEncoding.GetMaxCharCount(4096)]);
        while (pipe.BaseStream.Read(buffer) is > 0 and var read)
        {
            lock (text)
                text.Append(letters, 0, decoder.GetChars(buffer, 0, read, letters, 0));
        }
        return text.ToString();
    }, TaskCreationOptions.LongRunning);
}
