using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using NavCluster.Planning;

namespace NavCluster.Missions;

/// <summary>
/// The formats for maps and GPS receivers. They carry no heights: each wants metres above its own surface, and a survey's z
/// has another unit or datum more often than not.
/// </summary>
internal static class MapFormats
{
    private static readonly XNamespace GpxSpace = "http://www.topografix.com/GPX/1/1";
    private static readonly XNamespace KmlSpace = "http://www.opengis.net/kml/2.2";

    public static string GeoJson(RouteAnswer route)
    {
        var summary = route with { Waypoints = null, Graph = null, Snapped = null, SearchMs = null };
        var properties = JsonSerializer.SerializeToNode(summary, RouteJson.Default.RouteAnswer)!.AsObject();
        properties.Insert(0, "name", route.Title());
        var positions = route.Line().Select(point => new JsonArray(point.Longitude(), point.Latitude()));
        var line = new JsonObject
        {
            ["type"] = "LineString",
            ["coordinates"] = new JsonArray([.. positions]),
        };
        var feature = new JsonObject { ["type"] = "Feature", ["properties"] = properties, ["geometry"] = line };
        return new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray(feature) }.Indented();
    }

    // A track, because receivers re-plan a GPX route along roads and cap it at a few dozen points.
    public static string Gpx(RouteAnswer route)
    {
        var points = route.Waypoints!.Select(point =>
            new XElement(GpxSpace + "trkpt", new XAttribute("lat", point.Latitude()), new XAttribute("lon", point.Longitude())));
        var segment = new XElement(GpxSpace + "trkseg", points);
        var track = new XElement(GpxSpace + "trk", new XElement(GpxSpace + "name", route.Title()), segment);
        return Document(new(GpxSpace + "gpx", new XAttribute("version", "1.1"), new XAttribute("creator", "NavCluster"), track));
    }

    public static string Kml(RouteAnswer route)
    {
        var positions = route.Line().Select(point => FormattableString.Invariant($"{point.Longitude()},{point.Latitude()}"));
        var line = new XElement(
            KmlSpace + "LineString",
            new XElement(KmlSpace + "tessellate", 1),
            new XElement(KmlSpace + "altitudeMode", "clampToGround"),
            new XElement(KmlSpace + "coordinates", string.Join(' ', positions)));
        var placemark = new XElement(KmlSpace + "Placemark", new XElement(KmlSpace + "name", route.Title()), line);
        return Document(new(KmlSpace + "kml", new XElement(KmlSpace + "Document", placemark)));
    }

    private static string Document(XElement root) => $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}";
}
