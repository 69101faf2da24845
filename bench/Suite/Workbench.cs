using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using NavCluster.Surveys.Samples;

namespace NavCluster.Bench;

internal sealed record Measured(int ExitCode, string Output, double Seconds, long PeakBytes)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public override string ToString() => $"{Seconds,6:F2} s {PeakBytes / 1e6,6:F0} MB";
}

/// <summary>The published product, the peers, the survey and a scratch folder, each made when it is first needed.</summary>
internal sealed class Workbench(string? givenSurvey, double millions) : IDisposable
{
    /// <summary>The settings that the peer has built in.</summary>
    public static readonly string[] PointsModel = ["--model", "points", "--safety-distance", "5"];

    private const double Density = 6.5;

    private readonly string scratch = Directory.CreateTempSubdirectory("navcluster-bench-").FullName;
    private string? product, survey = givenSurvey;

    public double Millions => millions;

    public string Workspace => PathOf("workspace");

    public string Survey => survey ??= Generate();

    public string Product => product ??= Environment.GetEnvironmentVariable("NAVCLUSTER_EXECUTABLE") ?? Publish();

    private static string Repository
    {
        get
        {
            var folder = new DirectoryInfo(AppContext.BaseDirectory);
            while (!File.Exists(Path.Combine(folder.FullName, "NavCluster.sln")))
                folder = folder.Parent ?? throw new InvalidOperationException("Run the benchmarks from a clone of NavCluster.");
            return folder.FullName;
        }
    }

    public string PathOf(string name) => Path.Combine(scratch, name);

    /// <summary>Times a whole process. Its peak of memory is read every 20 ms.</summary>
    public static Measured Run(string program, params IEnumerable<string> arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var (output, peak) = (process.StandardOutput.ReadToEndAsync(), 0L);
        while (!process.WaitForExit(20))
        {
            process.Refresh();
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }
        return new(process.ExitCode, output.Result, clock.Elapsed.TotalSeconds, peak);
    }

    public Measured Command(params IEnumerable<string> arguments) =>
        Run(Product, [.. arguments, "--json", "--workspace", Workspace]) is { ExitCode: 0 or 3 } run
            ? run
            : throw new InvalidOperationException($"navcluster {string.Join(' ', arguments)} failed.");

    public void Forget()
    {
        if (Directory.Exists(Workspace))
            Directory.Delete(Workspace, recursive: true);
    }

    /// <summary>Compiles a peer. Null, with a note, where g++ or its library is missing.</summary>
    public string? Peer(string name, string package, params IEnumerable<string> flags)
    {
        var source = Path.Combine(Repository, "bench", "peers", $"{name}.cpp");
        try
        {
            if (Run("g++", ["-O3", "-march=native", "-std=c++17", "-o", PathOf(name), source, .. flags]).ExitCode == 0)
                return PathOf(name);
        }
        catch (Win32Exception)
        {
            // There is no g++.
        }
        Console.WriteLine($"No peer: {name} needs g++ and Debian's {package}, or the like.");
        return null;
    }

    public void Dispose() => Directory.Delete(scratch, recursive: true);

    private string Publish()
    {
        var project = Path.Combine(Repository, "src", "Cli");
        var run = Run("dotnet", "publish", project, "-c", "Release", "-o", PathOf("bin"), "--disable-build-servers");
        return run.ExitCode == 0 ? PathOf(Path.Combine("bin", "navcluster")) : throw new InvalidOperationException(run.Output);
    }

    private string Generate()
    {
        var side = Math.Sqrt(millions * 1e6 / Density);
        using var file = File.Create(PathOf("survey.las"));
        DemoSurvey.Write(file, side, side, Density);
        return file.Name;
    }
}
