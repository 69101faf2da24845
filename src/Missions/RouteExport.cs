using System.Text;
using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Surveys;

namespace NavCluster.Missions;

/// <summary>The content of a route's file, and what its user should know of it.</summary>
public sealed record RouteFile(byte[] Content, IReadOnlyList<string> Warnings);

/// <summary>Saves a route in the format that a file's extension names.</summary>
public static class RouteExport
{
    private const string PictureExtension = ".png";
    private const int SafeMissionItems = 500;

    private static readonly Format[] Formats =
    [
        new(".csv", Use.Table, TableFormats.Csv),
        new(".json", Use.Answer, TableFormats.Json),
        new(".geojson", Use.Map, MapFormats.GeoJson),
        new(".gpx", Use.Map, MapFormats.Gpx),
        new(".kml", Use.Map, MapFormats.Kml),
        new(".waypoints", Use.Autopilot, MissionFormats.Waypoints),
        new(".plan", Use.Autopilot, MissionFormats.Plan),
        new(".yaml", Use.Robot, MissionFormats.Nav2),
        new(".yml", Use.Robot, MissionFormats.Nav2),
    ];

    private enum Use
    {
        Answer,
        Table,
        Map,
        Autopilot,
        Robot,
    }

    /// <summary>Of the formats that <see cref="Save"/> writes.</summary>
    public static IReadOnlyList<string> Extensions { get; } = Array.ConvertAll(Formats, format => format.Extension);

    /// <summary>Every extension that an output may have, in words.</summary>
    public static string Choices => $"{string.Join(", ", Extensions)} or {PictureExtension}";

    /// <summary>A picture shows the ground too, so it is drawn by a planner and not by <see cref="Save"/>.</summary>
    public static bool IsPicture(string path) => path.EndsWith(PictureExtension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses an unknown extension or a path that cannot be written. Call it before long work.</summary>
    public static void Check(string path)
    {
        if (!IsPicture(path))
            FormatOf(path);
        OutputFile.Check(path);
    }

    public static bool NeedsLonLat(string path) => Find(path) is { Use: Use.Map or Use.Autopilot or Use.Robot };

    /// <summary>Replaces the file whole or not at all, and returns warnings.</summary>
    public static IReadOnlyList<string> Save(RouteAnswer route, string path)
    {
        if (Render(route, path) is not { } file)
            return [$"No route: {path} was not written{(File.Exists(path) ? " and still holds older content" : "")}."];
        OutputFile.Replace(path, stream => stream.Write(file.Content));
        return file.Warnings;
    }

    /// <summary>What a file of this name would hold. Null if there is no route, which only JSON can say.</summary>
    public static RouteFile? Render(RouteAnswer route, string name)
    {
        var format = FormatOf(name);
        var waypoints = route.Waypoints ?? [];
        if (waypoints.Count == 0 && format.Use != Use.Answer)
            return null;
        if (NeedsLonLat(name) && !route.HasLonLat())
        {
            throw new BadInputException(
                $"Cannot write {name}: it needs longitude and latitude, and the survey has no usable coordinate system. "
                + "Give one with `crs`, or export .csv or .json.");
        }

        List<string> warnings = [];
        if (route.Status == RouteStatus.Partial)
            warnings.Add($"{name} holds a partial route, which stops short of the goal.");
        var itemsWithHome = waypoints.Count + 1;
        if (format.Use == Use.Autopilot && itemsWithHome > SafeMissionItems)
        {
            warnings.Add(
                $"{name} has {itemsWithHome} mission items, and many autopilots hold only {SafeMissionItems} to 700. "
                + "Check that all of them upload, or plan the route in parts.");
        }
        var text = format.Write(route).ReplaceLineEndings("\n").TrimEnd('\n') + "\n";
        return new(Encoding.UTF8.GetBytes(text), warnings);
    }

    private static Format? Find(string path) =>
        Array.Find(Formats, format => path.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));

    private static Format FormatOf(string path) => Find(path) ?? throw new BadInputException(
        $"Cannot write '{path}': its extension names no route format. Use one of {Choices}.");

    private sealed record Format(string Extension, Use Use, Func<RouteAnswer, string> Write);
}
