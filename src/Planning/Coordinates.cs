using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Pipeline;

namespace NavCluster.Planning;

/// <summary>Translates between the user's coordinates and the graph's millimetres.</summary>
internal sealed class Coordinates(GraphManifest manifest)
{
    private readonly SurveyFrame frame = manifest.Georeference.Frame();

    /// <summary>Enough for a tenth of a millimetre, without the noise of binary fractions.</summary>
    private readonly int decimals = manifest.Georeference.Reference.HorizontalUnit == Unit.Degree ? 9 : 4;

    public bool HasLonLat => frame.HasLonLat;

    /// <exception cref="BadInputException">The place is more than <paramref name="slack"/> millimetres outside the survey.</exception>
    public Stop ToStop(string name, Place place, bool lonLat, long slack)
    {
        var (east, north) = lonLat ? frame.FromLonLat(place.X, place.Y) : (place.X, place.Y);
        var (x, y, z) = frame.ToMetres(east, north, place.Z ?? 0);
        if (!double.IsFinite(x + y + z))
            throw Outside(name, place, lonLat);
        var stop = new Stop(name, place, Point.Millimetres(x), Point.Millimetres(y), place.Z is null ? null : (int)Math.Clamp(z * Point.PerMetre, -1e9, 1e9));
        return manifest.Extent.Grown(slack).Contains(stop.X, stop.Y) ? stop : throw Outside(name, place, lonLat);
    }

    public Waypoint ToWaypoint(Point point)
    {
        var (x, y, z) = frame.ToSurvey(point.X / Point.PerMetre, point.Y / Point.PerMetre, point.Z / Point.PerMetre);
        var waypoint = new Waypoint(Math.Round(x, decimals), Math.Round(y, decimals), Math.Round(z, 4));
        return frame.FindLonLat(x, y) is var (lon, lat) ? waypoint with { Lon = Math.Round(lon, 9), Lat = Math.Round(lat, 9) } : waypoint;
    }

    public BadInputException Outside(string name, Place place, bool lonLat)
    {
        var low = ToWaypoint(new(manifest.Extent.MinX, manifest.Extent.MinY, 0, 0));
        var high = ToWaypoint(new(manifest.Extent.MaxX, manifest.Extent.MaxY, 0, 0));
        var span = lonLat ? $"{low.Lon:F5},{low.Lat:F5} to {high.Lon:F5},{high.Lat:F5} (longitude first)" : $"{low.X},{low.Y} to {high.X},{high.Y}";
        var looksLikeDegrees = !lonLat && frame.HasLonLat && decimals < 9 && Math.Abs(place.X) <= 180 && Math.Abs(place.Y) <= 90;
        return new($"--{name} {place.X},{place.Y} is outside the survey, which spans {span}."
            + (looksLikeDegrees ? " For longitude and latitude, add --lonlat." : ""));
    }
}
