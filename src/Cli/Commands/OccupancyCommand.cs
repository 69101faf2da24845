using System.CommandLine;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Errors;
using NavCluster.Occupancy;
using NavCluster.Surveys;

namespace NavCluster.Cli.Commands;

internal static class OccupancyCommand
{
    private static readonly Argument<string[]> Paths = new("SCAN")
    {
        Description = "Point files, each one scan, or .jsonl lists of scans and origins. They are inserted in this order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string[]> Origins = new("--origin")
    {
        Description = "Where the scanner stood: once for all point files, or once for each. Default: 0,0,0.",
        HelpName = "X,Y,Z",
    };

    private static readonly Flag
        Output = new("--output", "MAP.bt", "The map to write. Its origin goes to MAP.bt.json.") { Aliases = { "-o" } };

    public static Command Create() => new Command("occupancy", "Build an occupancy octree from scans, as OctoMap's .bt file.")
        .With([Paths, Output, Origins, .. OccupancyFlags.All, .. SurveyFlags.All.OfType<Option>()])
        .WithExamples(
            "occupancy scan.xyz -o map.bt",
            "occupancy a.las b.las --origin 0,0,1.5 --origin 12,3,1.5 --voxel-size 0.1 -o map.bt",
            "occupancy scans/scans.jsonl -o map.bt")
        .Running(Run);

    private static Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var output = Output.Output(parsed, ".bt");
        var settings = OccupancyFlags.Read(parsed);
        var summary = OccupancyExport.Write(
            Scans(parsed), SurveyFlags.Read(parsed), settings, output, FlagWording.InFlags, cancellation);
        Terminal.Warn(summary.Warnings);
        Terminal.Print(parsed, summary, OccupancyJson.Default.OccupancySummary, map => Words.Table(
            ["Wrote", $"{output} and {OccupancyExport.SummaryPathOf(output)}"],
            ["Inserted", $"{Words.Count(map.Scans, "scan")}, {Words.Count(map.Points, "point")}"],
            ["Beyond range", map.PointsBeyondRange > 0 ? Words.Count(map.PointsBeyondRange, "point") : null],
            ["Voxels", $"{map.OccupiedVoxels:N0} occupied, {map.FreeVoxels:N0} free, of {map.VoxelSize} m"],
            ["Local origin", string.Join(',', map.Origin)]));
        return Task.FromResult(ExitCodes.Done);
    }

    private static List<Scan> Scans(ParseResult parsed)
    {
        var files = SurveyFlags.PathsOf(parsed, Paths).SelectMany(Expand).ToList();
        var origins = (parsed.GetValue(Origins) ?? []).Select(text => FileFlags.Triple(Origins.Name, text)).ToList();
        var clouds = files.Count(file => !ScanList.IsList(file));
        if (origins.Count > Math.Min(1, clouds) && origins.Count != clouds)
        {
            throw new BadInputException(
                $"--origin is given {Words.Count(origins.Count, "time")} for {Words.Count(clouds, "point file")}. "
                + "Give it once for all, or once for each. A list has its own origins.");
        }
        if (origins.Count == 0 && clouds > 1)
            Terminal.Warn(["Every scan is taken to be from 0,0,0. If the scanner moved, give --origin for each."]);

        var next = 0;
        return [.. files.SelectMany(file => ScanList.IsList(file) ? ScanList.Read(file) : [new(file, NextOrigin())])];

        Position NextOrigin()
        {
            var (x, y, z) = origins.Count == 0 ? default : origins[next++ % origins.Count];
            return new(x, y, z);
        }
    }

    /// <summary>A folder that georeference wrote stands for its list of scans.</summary>
    private static IReadOnlyList<string> Expand(string path)
    {
        var list = Path.Combine(path, "scans.jsonl");
        return File.Exists(list) ? [list] : SurveyFiles.Find([path]);
    }
}
