using System.Text.Json;
using NavCluster.Errors;
using NavCluster.Surveys;

namespace NavCluster.Occupancy;

/// <summary>A file of points, and where the scanner stood in that file's coordinates.</summary>
public sealed record Scan(string Path, Position Origin);

/// <summary>Lines of <c>{"scan": FILE, "origin": [x, y, z]}</c>. Files are named from the list's own folder.</summary>
public static class ScanList
{
    public static bool IsList(string path) => Path.GetExtension(path).ToUpperInvariant() is ".JSONL" or ".NDJSON" or ".JSON";

    public static IReadOnlyList<Scan> Read(string path)
    {
        using var text = new StreamReader(InputFile.Open(path));
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var scans = new List<Scan>();
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
                continue;
            scans.Add(Parse(line, folder) ?? throw new BadInputException(
                $$"""{{path}}, line {{number}}: this is no scan. Write {"scan": "FILE", "origin": [x, y, z]} on each line."""));
        }
        return scans.Count > 0 ? scans : throw new BadInputException($"{path} lists no scans. Add a line for each.");
    }

    private static Scan? Parse(string line, string folder)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            var origin = json.RootElement.GetProperty("origin").EnumerateArray().Select(number => number.GetDouble()).ToArray();
            return json.RootElement.GetProperty("scan").GetString() is { Length: > 0 } file && origin is [var x, var y, var z]
                ? new(Path.Combine(folder, file), new(x, y, z))
                : null;
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }
}
