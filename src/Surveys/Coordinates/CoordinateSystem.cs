using System.Text.Json.Serialization;

namespace NavCluster.Surveys.Coordinates;

[JsonConverter(typeof(JsonStringEnumConverter<SystemKind>))]
public enum SystemKind
{
    Projected,
    Geographic,
    Geocentric,
}

/// <summary>A box in degrees. It crosses the antimeridian when west exceeds east.</summary>
public sealed record Area(double West, double South, double East, double North)
{
    internal static Area World { get; } = new(-180, -90, 180, 90);

    internal (double Lon, double Lat) Middle => (West + Width / 2, (South + North) / 2);

    private double Width => East - West + (East < West ? 360 : 0);

    /// <summary>Roughly the arc from a place to the box; zero inside.</summary>
    internal double DegreesTo(double lon, double lat)
    {
        var across = Math.Max(0, Math.Abs(Math.IEEERemainder(lon - Middle.Lon, 360)) - Width / 2);
        return double.Hypot(across * Math.Cos(double.DegreesToRadians(lat)), lat - Math.Clamp(lat, South, North));
    }
}

/// <summary>How horizontal coordinates relate to the Earth, apart from their unit. What is not understood is null.</summary>
/// <param name="Area">Where EPSG means the system to be used.</param>
public sealed record CoordinateSystem(SystemKind Kind, Datum? Datum, MapProjection? Projection = null, Area? Area = null)
{
    /// <summary>Whether coordinates can be turned into longitude and latitude on the system's own datum.</summary>
    internal bool IsComplete => Datum is not null && (Kind == SystemKind.Geographic || Projection is not null);

    /// <summary>Why there can be no positions in WGS 84; null if there can.</summary>
    internal string? Fault =>
        Kind == SystemKind.Geocentric ? "is Earth-centred, so its z is not a height"
        : Datum is null ? "states no known datum"
        : !IsComplete ? "has no projection that is supported"
        : DatumShifts.Of(Datum).Count == 0 ? "has a datum with no known shift to WGS 84"
        : null;

    /// <summary>Whether both put places on the same grid, to within that many metres, however they are worded.</summary>
    internal bool HasGridOf(CoordinateSystem other, double tolerance)
    {
        if (Kind != other.Kind || !IsComplete || !other.IsComplete || !Datum!.Ellipsoid.IsLike(other.Datum!.Ellipsoid))
            return false;
        var meridians = Datum.PrimeMeridian - other.Datum.PrimeMeridian;
        if (Projection is null || other.Projection is null || Projection == other.Projection)
            return Math.Abs(meridians) < 1e-6;

        var (mine, theirs) = (new Projector(Projection, Datum), new Projector(other.Projection, other.Datum));
        var (lon, lat) = (Area ?? other.Area)?.Middle ?? (Projection.Longitude + Datum.PrimeMeridian, Projection.WorkingLatitude);
        return Agree(lon, lat) && Agree(lon + 1, lat + 0.5) && Agree(lon - 0.5, lat - 1);

        bool Agree(double lon, double lat)
        {
            var (first, second) = (mine.ToGrid(lon, Math.Min(lat, 89)), theirs.ToGrid(lon, Math.Min(lat, 89)));
            return double.Hypot(first.X - second.X, first.Y - second.Y) <= tolerance;
        }
    }
}
