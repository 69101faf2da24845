using System.Text.Json.Nodes;
using NavCluster.Surveys.Las;

namespace NavCluster.Cli.Tests;

/// <summary>Runs the navcluster executable as a user would, with a scratch folder for its files.</summary>
internal sealed class Product : IDisposable
{
    /// <summary>A trip across any <see cref="Field"/>, whose coordinates are negative.</summary>
    public static readonly string[] Trip = ["--from", "-95,-195", "--to", "-65,-165"];

    private static readonly string Executable = Environment.GetEnvironmentVariable("NAVCLUSTER_EXECUTABLE")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "navcluster.exe" : "navcluster");

    private readonly ScratchFolder folder = new();
    private readonly List<ChildProcess> started = [];

    public Product() => Variables = new() { ["NAVCLUSTER_WORKSPACE"] = PathOf("workspace") };

    public Dictionary<string, string> Variables { get; }

    public string PathOf(string name) => folder.PathOf(name);

    public string[] StoredFiles(string pattern) => Directory.Exists(PathOf("workspace/store"))
        ? [.. Directory.GetFiles(PathOf("workspace/store"), "*", SearchOption.AllDirectories)
            .Where(path => path.Replace('\\', '/').Contains(pattern, StringComparison.Ordinal))]
        : [];

    /// <summary>Writes gently rolling ground with a point in each square metre.</summary>
    public string Field(string name = "field.las", int side = 40, int seed = 1, int? rows = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        using var stream = File.Create(PathOf(name));
        using var writer = new LasWriter(stream);
        var random = new Random(seed);
        for (var point = 0; point < side * (rows ?? side); point++)
        {
            var (x, y) = (point % side + random.NextDouble() / 2, point / side + random.NextDouble() / 2);
            writer.Write(x - 100, y - 200, Math.Sin(x / 9), classification: 2);
        }
        return PathOf(name);
    }

    public ChildProcess Start(params string[] arguments) => Start(Variables, arguments);

    public ChildProcess Start(IReadOnlyDictionary<string, string> variables, string[] arguments)
    {
        var child = new ChildProcess(Executable, arguments, variables);
        lock (started)
            started.Add(child);
        return child;
    }

    /// <summary>Starts a server that may read the folder "sources". Gives its address once it is ready.</summary>
    public async Task<string> Serve(params string[] options)
    {
        var url = $"http://127.0.0.1:{Loopback.FreePort()}";
        Start(["serve", "--urls", url, "--sources", Directory.CreateDirectory(PathOf("sources")).FullName, .. options]);
        await Loopback.UntilAnswers($"{url}/readyz");
        return url;
    }

    public Task<Outcome> Run(params string[] arguments) => Start(arguments).Ended();

    /// <summary>The result of a command that must succeed.</summary>
    public async Task<JsonNode> Json(params string[] arguments)
    {
        var outcome = await Run([.. arguments, "--json"]);
        Assert.True(outcome.Code == 0, $"Exit code {outcome.Code}: {outcome.Error}");
        return JsonNode.Parse(outcome.Output)!;
    }

    public void Dispose()
    {
        started.ForEach(child => child.Dispose());
        folder.Dispose();
    }
}
