using System.Globalization;
using NavCluster.Bench.Cluster;

if (args is [SimulatedWorker.Command, var tileCount, var milliseconds])
{
    await SimulatedWorker.Run(Whole(tileCount), Whole(milliseconds));
    return 1;
}

if (args.Length is < 1 or > 2 || !File.Exists(args[0]))
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project bench/Cluster -- SURVEY.las [SIMULATED-TILES]");
    Console.Error.WriteLine("Needs PostgreSQL. Set NAVCLUSTER_EXECUTABLE to measure a published navcluster.");
    return 2;
}

var tiles = args.Length > 1 ? Whole(args[1]) : 100_000;
await using var postgres = await PostgresServer.Create();
using var trials = new Trials(postgres.Connection, Path.GetFullPath(args[0]));

Console.WriteLine("| Measure | Result |\n|---|---|");
foreach (var model in (string[])["points", "surface"])
{
    var (one, two) = await trials.BuildSeconds(model);
    Console.WriteLine(
        $"| `{model}` with one worker of one thread, and with two | {one:F1} s, {two:F1} s: {one / two:F2} times |");
}
var (join, takeOver) = await trials.JoinAndTakeOverSeconds();
Console.WriteLine($"| From starting a worker mid-job to its first simulated tile | {join:F1} s |");
Console.WriteLine($"| From killing the oldest worker until the other has done its tiles | {takeOver:F1} s |");
var rate = await trials.TilesASecond(tiles);
Console.WriteLine($"| Coordinator and journal over {tiles:N0} empty tiles | {rate:N0} tiles a second |");
return 0;

static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
