using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Planning;

/// <summary>Translates between the user's coordinates and the graph's millimetres.</summary>
public sealed class Coordinates(GraphManifest manifest)
{
    /// <summary>A zone may lie beside the survey, but not this many millimetres from it.</summary>
    private const long FarthestZone = 200_000_000;

    private readonly SurveyFrame frame = manifest.Georeference.Frame();
    private readonly bool inDegrees = manifest.Georeference.Reference.HorizontalUnit == Unit.Degree;

    public SurveyFrame Frame => frame;

    public bool HasLonLat => frame.HasLonLat;

    public Stop[] StopsOf(RouteRequest request)
    {
        var slack = Point.Millimetres(request.Snap);
        return
        [
            ToStop("from", request.From, request.Lonlat, slack),
            .. request.Via.Select((place, index) => ToStop($"via {index + 1}", place, request.Lonlat, slack)),
            ToStop("to", request.To, request.Lonlat, slack),
        ];
    }

    /// <exception cref="BadInputException">
    /// The place is more than <paramref name="slack"/> millimetres outside the survey.
    /// </exception>
    public Stop ToStop(string name, Place place, bool lonLat, long slack)
    {
        var (x, y, z) = ToMillimetres(place, lonLat);
        int? height = place.Z is null ? null : (int)Math.Clamp(z, -1e9, 1e9);
        var stop = new Stop(name, place, (long)Math.Round(x), (long)Math.Round(y), height);
        return double.IsFinite(x + y + z) && manifest.Extent.Grown(slack).Contains(stop.X, stop.Y)
            ? stop
            : throw Outside(name, place, lonLat);
    }

    public (double X, double Y, double Z) ToMillimetres(Place place, bool lonLat)
    {
        var (east, north) = lonLat ? frame.FromLonLat(place.X, place.Y) : (place.X, place.Y);
        var (x, y, z) = frame.ToMetres(east, north, place.Z ?? 0);
        return (x * Point.PerMetre, y * Point.PerMetre, z * Point.PerMetre);
    }

    /// <summary>Whether a zone's positions are longitude and latitude: whichever reading puts it nearer the survey.</summary>
    /// <exception cref="BadInputException">
    /// Neither puts it near. To pass over such a zone would send the vehicle through it.
    /// </exception>
    public bool AreLonLat(Place[] places)
    {
        double Distance(bool lonLat) => Math.Sqrt(places.Select(place => ToMillimetres(place, lonLat))
            .Select(at => Box.At((long)Math.Clamp(at.X, -1e15, 1e15), (long)Math.Clamp(at.Y, -1e15, 1e15)))
            .Aggregate((box, at) => box.Union(at))
            .SquaredDistanceTo(manifest.Extent));

        var asOwn = Distance(lonLat: false);
        var asLonLat = asOwn > 0 && HasLonLat && places.All(CouldBeLonLat) ? Distance(lonLat: true) : double.PositiveInfinity;
        if (Math.Min(asOwn, asLonLat) <= FarthestZone)
            return asLonLat < asOwn;
        var remedy = HasLonLat ? ", or as longitude and then latitude" : "; for longitude and latitude, the survey needs `crs`";
        throw new BadInputException(
            $"The zone to avoid at {places[0].X},{places[0].Y} is far outside the survey. "
            + $"Give it in the survey's coordinates{remedy}.");
    }

    /// <summary>
    /// Without longitude and latitude. The rounding keeps a tenth of a millimetre, and drops the noise of binary fractions.
    /// </summary>
    public AskedPlace AsAsked(Stop stop)
    {
        var at = ToWaypoint(new(stop.X, stop.Y, 0));
        return new(stop.Name, at.X, at.Y);
    }

    public Waypoint ToWaypoint(Point point)
    {
        var (x, y, z) = frame.ToSurvey(point.X / Point.PerMetre, point.Y / Point.PerMetre, point.Z / Point.PerMetre);
        return new(Math.Round(x, inDegrees ? 9 : 4), Math.Round(y, inDegrees ? 9 : 4), Math.Round(z, 4));
    }

    public Waypoint Locate(Waypoint waypoint) =>
        frame.FindLonLat(waypoint.X, waypoint.Y) is var (lon, lat)
            ? waypoint with { Lon = Math.Round(lon, 9), Lat = Math.Round(lat, 9) }
            : waypoint;

    /// <summary>Adds longitude and latitude to every waypoint, where the survey has them.</summary>
    public RouteAnswer Locate(RouteAnswer answer) => answer with
    {
        Waypoints = answer.Waypoints?.Select(Locate).ToList(),
        LonLatAccuracy = answer.Waypoints is [var first, ..] ? frame.LonLatAccuracyAt(first.X, first.Y) : null,
        Partial = answer.Partial is { } partial ? Locate(partial) : null,
    };

    public BadInputException Outside(string name, Place place, bool lonLat)
    {
        var low = Locate(ToWaypoint(new(manifest.Extent.MinX, manifest.Extent.MinY, 0)));
        var high = Locate(ToWaypoint(new(manifest.Extent.MaxX, manifest.Extent.MaxY, 0)));
        var span = lonLat
            ? $"{low.Lon:F5},{low.Lat:F5} to {high.Lon:F5},{high.Lat:F5} (longitude first)"
            : $"{low.X},{low.Y} to {high.X},{high.Y}";
        var seemsLonLat = !lonLat && !inDegrees && HasLonLat && CouldBeLonLat(place);
        var hint = seemsLonLat ? " For longitude and latitude, add `lonlat`." : "";
        return new($"{Stop.MentionOf(name)} {place.X},{place.Y} is outside the survey, which spans {span}.{hint}");
    }

    private static bool CouldBeLonLat(Place place) => Math.Abs(place.X) <= 180 && Math.Abs(place.Y) <= 90;
}
