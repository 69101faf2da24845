using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NavCluster.Bench;

var survey = new Option<FileInfo>("--survey") { Description = "Your own. Default: a generated one." }.AcceptExistingOnly();
var scan = new Option<FileInfo>("--scan") { Description = "For occupancy: x y z text, from 0,0,0." }.AcceptExistingOnly();
var millions = new Option<double>("--millions") { Description = "Points in generated surveys.", DefaultValueFactory = _ => 10 };

(string Name, Action<Workbench, ParseResult> Run)[] benchmarks =
[
    ("build", (bench, _) => BuildBench.Run(bench)),
    ("long-route", (bench, _) => RouteBench.Long(bench)),
    ("http", (bench, _) => RouteBench.Http(bench)),
    ("tracking", (bench, _) => RouteBench.Tracking(bench)),
    ("shapes", (bench, _) => BuildBench.Shapes(bench)),
    ("reading", (bench, _) => InputBench.Reading(bench)),
    ("occupancy", (bench, parsed) => InputBench.Occupancy(bench, parsed.GetValue(scan)?.FullName)),
    ("georeference", (bench, _) => InputBench.Georeference(bench)),
    ("sampling", (bench, _) => BesideOmpl(bench)),
    ("kernels", (_, _) => BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(
        Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)))),
];
var chosen = new Argument<string[]>("benchmarks") { Description = "Default: all." }.AcceptOnlyFromAmong(
    [.. benchmarks.Select(each => each.Name)]);

var root = new RootCommand("Measures NavCluster. Set NAVCLUSTER_EXECUTABLE, or src/Cli is published first.")
{
    chosen, survey, scan, millions,
};
root.SetAction(parsed =>
{
    using var bench = new Workbench(parsed.GetValue(survey)?.FullName, parsed.GetValue(millions));
    var names = parsed.GetValue(chosen) ?? [];
    foreach (var (name, run) in benchmarks.Where(each => names.Length == 0 || names.Contains(each.Name)))
    {
        Console.WriteLine($"\n== {name}");
        run(bench, parsed);
    }
});
return root.Parse(args).Invoke();

static void BesideOmpl(Workbench bench)
{
    string[] flags = ["-I/usr/include/ompl-1.5", "-I/usr/include/eigen3", "-lompl", "-pthread"];
    if (bench.Peer("ompl_plan", "libompl-dev", flags) is { } peer)
        SamplingBench.Run(peer);
}
