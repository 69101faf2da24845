using System.CommandLine;
using System.Text.Json;
using NavCluster.Planning;
using NavCluster.Surveys;

namespace NavCluster.Cli.Flags;

/// <summary>For every command that takes places on a survey.</summary>
internal static class PlaceFlags
{
    public const string Shape = "X,Y[,Z]";

    private static readonly Option<bool> Lonlat = new("--lonlat") { Description = "Places are longitude,latitude in WGS 84." };

    private static readonly Flag Snap =
        new("--snap", "METRES", $"How far a place may move to reach drivable ground. Default: {RouteRequest.DefaultSnap}.");

    private static readonly Flag Avoid =
        new("--avoid", "FILE.geojson", "Keep-out zones: polygons, lines, and points with a radius.");

    public static Flag From { get; } = new("--from", Shape, "The start, in the survey's coordinates.") { Required = true };

    public static Option[] Shared => [Lonlat, Snap, Avoid];

    public static (bool Lonlat, double Snap, JsonElement? Avoid) ReadShared(ParseResult parsed)
    {
        var snap = Snap.Number(parsed) ?? RouteRequest.DefaultSnap;
        JsonElement? zones = Avoid.Text(parsed) is { } path ? JsonFile.Read(path) : null;
        return (parsed.GetValue(Lonlat), snap, zones);
    }

    public static Place Place(ParseResult parsed, Flag flag) => Parse(flag, flag.Text(parsed)!);

    public static List<Place> Places(ParseResult parsed, Option<string[]> option) =>
        [.. (parsed.GetValue(option) ?? []).Select(text => Parse(option, text))];

    private static Place Parse(Option option, string text) => Array.ConvertAll(text.Split(','), Flag.ParseNumber) switch
    {
        [{ } x, { } y] => new Place(x, y),
        [{ } x, { } y, { } z] => new Place(x, y, z),
        _ => throw Flag.Refusal(option.Name, text, "X,Y or X,Y,Z, such as 512804.9,5403661.7"),
    };
}
