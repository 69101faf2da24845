using System.Text;
using System.Text.Json;
using NavCluster.Surveys;

namespace NavCluster.Planning.Exports;

/// <summary>Saves a route in the format that a file's extension names.</summary>
public static class RouteExport
{
    public static IReadOnlyList<string> Extensions { get; } = [".csv", ".json"];

    public static void Check(string path)
    {
        if (!Extensions.Contains(Path.GetExtension(path)))
            throw new BadInputException($"Cannot write {path}: use one of {string.Join(", ", Extensions)}.");
        OutputFile.Check(path);
    }

    public static bool NeedsLonLat(string path) => !Extensions.Contains(Path.GetExtension(path));

    public static IReadOnlyList<string> Save(RouteAnswer route, string path)
    {
        Check(path);
        var text = Path.GetExtension(path) == ".json"
            ? JsonSerializer.Serialize(route, RouteJson.Default.RouteAnswer)
            : "x,y,z\n" + string.Concat((route.Waypoints ?? []).Select(point => $"{point.X},{point.Y},{point.Z}\n"));
        OutputFile.Replace(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        return [];
    }
}
