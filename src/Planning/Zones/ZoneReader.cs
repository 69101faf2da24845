using System.Text;
using System.Text.Json;
using NavCluster.Errors;
using NetTopologySuite.Geometries;

namespace NavCluster.Planning.Zones;

/// <summary>
/// Reads keep-out zones from GeoJSON. It walks the document itself, since NetTopologySuite's reader drops a radius that stands
/// beside the coordinates, and refuses a ring that is not closed.
/// </summary>
internal sealed class ZoneReader(Coordinates coordinates, string? commonName)
{
    private const int MaxPositions = 100_000, LongestName = 80;

    private readonly List<Shape> shapes = [];
    private int positions;

    /// <summary>Of the feature in hand, if it has one.</summary>
    private string? name;

    /// <param name="id">What to call those that have no name of their own. Without it they are numbered.</param>
    /// <exception cref="BadInputException">It is not GeoJSON, or its positions are in neither system.</exception>
    public static List<Zone> Read(JsonElement geoJson, Coordinates coordinates, string? id = null)
    {
        var reader = new ZoneReader(coordinates, id is null ? null : OneLine(id));
        reader.Visit(geoJson, radius: null);
        return reader.shapes.ConvertAll(reader.ToZone);
    }

    private void Visit(JsonElement item, double? radius)
    {
        radius = RadiusOf(item) ?? RadiusOf(Member(item, "properties")) ?? radius;
        var type = Member(item, "type");
        switch (type.ValueKind == JsonValueKind.String ? type.GetString() : null)
        {
            case "FeatureCollection" or "GeometryCollection":
                foreach (var member in Items(Member(item, type.ValueEquals("FeatureCollection") ? "features" : "geometries")))
                    Visit(member, radius);
                break;
            case "Feature":
                name = NameOf(Member(Member(item, "properties"), "name")) ?? NameOf(Member(item, "id"));
                if (Member(item, "geometry") is { ValueKind: not JsonValueKind.Null } geometry)
                    Visit(geometry, radius);
                name = null;
                break;
            case "MultiPoint" or "MultiLineString" or "MultiPolygon":
                foreach (var part in Items(Member(item, "coordinates")))
                    Add(type.GetString()!["Multi".Length..], part, radius);
                break;
            case "Point" or "LineString" or "Polygon":
                Add(type.GetString()!, Member(item, "coordinates"), radius);
                break;
            default:
                throw Refusal(item, "a GeoJSON geometry, Feature or FeatureCollection");
        }
    }

    private void Add(string type, JsonElement content, double? radius)
    {
        if (type == "Point" && radius is null)
            throw Refusal(content, "a point with a \"radius\" in metres, beside its coordinates or among its properties");
        Place[][] lines = type switch
        {
            "Point" => [[Position(content)]],
            "LineString" => [Line(content, fewest: 2)],
            _ => [.. Items(content).Select(ring => Line(ring, fewest: 3))],
        };
        if (lines.Length > 0)
            shapes.Add(new(lines, type == "Polygon", radius ?? 0, name ?? commonName ?? $"{shapes.Count + 1}"));
    }

    private Zone ToZone(Shape shape)
    {
        var lonLat = coordinates.AreLonLat([.. shape.Lines.SelectMany(line => line)]);
        var lines = Array.ConvertAll(shape.Lines, line =>
        {
            var corners = Array.ConvertAll(line, place => ToCorner(place, lonLat));
            return corners.Length == 1 || shape.IsArea ? [.. corners, corners[0]] : corners;
        });
        Capsule Between(Coordinate start, Coordinate end) => new(start.X, start.Y, end.X, end.Y, shape.Radius * 1000);
        var capsules = lines.SelectMany(line => line.Zip(line.Skip(1), Between));
        var area = shape.IsArea ? new Polygon(new(lines[0]), [.. lines.Skip(1).Select(hole => new LinearRing(hole))]) : null;
        return new([.. capsules], area) { Name = shape.Name };
    }

    private Coordinate ToCorner(Place place, bool lonLat)
    {
        var (x, y, _) = coordinates.ToMillimetres(place, lonLat);
        return new(x, y);
    }

    private Place[] Line(JsonElement line, int fewest)
    {
        var places = Items(line).Select(Position).ToArray();
        return places.Length >= fewest ? places : throw Refusal(line, $"at least {fewest} positions");
    }

    private Place Position(JsonElement position)
    {
        if (++positions > MaxPositions)
            throw new BadInputException($"The keep-out zones have more than {MaxPositions:N0} positions. Simplify them.");
        return Items(position).Take(2).Select(Number).ToArray() is [{ } x, { } y]
            ? new(x, y)
            : throw Refusal(position, "a position such as [7.1, 50.7]");
    }

    private static double? RadiusOf(JsonElement owner)
    {
        if (Member(owner, "radius") is not { ValueKind: not (JsonValueKind.Undefined or JsonValueKind.Null) } given)
            return null;
        var radius = Number(given) ?? throw Refusal(given, "a radius in metres, as a number");
        Limits.RequireQuantity("A keep-out zone's radius", radius, 0, 100_000, "metres");
        return radius;
    }

    private static string? NameOf(JsonElement item) =>
        item.ValueKind is JsonValueKind.String or JsonValueKind.Number && item.ToString() is { Length: > 0 } text
            ? OneLine(text)
            : null;

    /// <summary>A name goes into messages, so it is kept to one short line.</summary>
    private static string OneLine(string text) =>
        string.Concat(text.EnumerateRunes().Take(LongestName).Select(rune => Rune.IsControl(rune) ? new(' ') : rune));

    private static double? Number(JsonElement item) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out var number) && double.IsFinite(number) ? number : null;

    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static JsonElement.ArrayEnumerator Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? list.EnumerateArray() : throw Refusal(list, "a list");

    private static BadInputException Refusal(JsonElement found, string wanted)
    {
        var text = found.ValueKind == JsonValueKind.Undefined ? "nothing" : found.GetRawText().ReplaceLineEndings(" ");
        return new($"A zone to avoid has {(text.Length > 60 ? text[..60] + "…" : text)} where it needs {wanted}.");
    }

    private sealed record Shape(Place[][] Lines, bool IsArea, double Radius, string Name);
}
