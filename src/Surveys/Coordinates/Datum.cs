namespace NavCluster.Surveys.Coordinates;

/// <param name="InverseFlattening">Zero for a sphere.</param>
public sealed record Ellipsoid(double SemiMajorAxis, double InverseFlattening)
{
    internal static Ellipsoid Wgs84 { get; } = new(6378137, 298.257223563);

    internal double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    internal double EccentricitySquared => Flattening * (2 - Flattening);

    internal bool IsLike(Ellipsoid other) =>
        Math.Abs(SemiMajorAxis - other.SemiMajorAxis) < 1 && Math.Abs(Flattening - other.Flattening) < 5e-8;

    /// <summary>Null unless it could be the Earth's.</summary>
    internal static Ellipsoid? Of(double? semiMajorAxis, double? inverseFlattening) =>
        semiMajorAxis is > 6.3e6 and < 6.45e6 && inverseFlattening is 0 or (> 150 and < 400)
            ? new(semiMajorAxis.Value, inverseFlattening.Value)
            : null;

    /// <summary>The radius of curvature across the meridian.</summary>
    internal double NormalRadius(double sinLat) => SemiMajorAxis / Math.Sqrt(1 - EccentricitySquared * sinLat * sinLat);

    internal double MeridianRadius(double sinLat) =>
        NormalRadius(sinLat) * (1 - EccentricitySquared) / (1 - EccentricitySquared * sinLat * sinLat);

    /// <summary>A point of the surface, in metres from the Earth's centre.</summary>
    internal (double X, double Y, double Z) ToCartesian(double lon, double lat)
    {
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(lon));
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(lat));
        var radius = NormalRadius(sinLat);
        return (radius * cosLat * cosLon, radius * cosLat * sinLon, radius * (1 - EccentricitySquared) * sinLat);
    }

    /// <summary>Bowring's formula, which is exact to micrometres near the surface.</summary>
    internal (double Lon, double Lat) ToLonLat(double x, double y, double z)
    {
        var fromAxis = double.Hypot(x, y);
        var (sin, cos) = Math.SinCos(Math.Atan2(z, fromAxis * (1 - Flattening)));
        var focus = EccentricitySquared * SemiMajorAxis;
        var lat = Math.Atan2(z + focus / (1 - Flattening) * sin * sin * sin, fromAxis - focus * cos * cos * cos);
        return (double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(lat));
    }
}

/// <summary>A shift to WGS 84 in the position-vector convention: metres, arc-seconds and parts per million.</summary>
public sealed record Helmert(double X, double Y, double Z, double TurnX, double TurnY, double TurnZ, double Stretch)
{
    internal static Helmert None { get; } = new(0, 0, 0, 0, 0, 0, 0);

    /// <summary>From three values or seven; null otherwise, or if no datum could need them.</summary>
    internal static Helmert? Of(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!(Math.Abs(value) < 1e5))
                return null;
        }
        return values switch
        {
            [var x, var y, var z] => new(x, y, z, 0, 0, 0, 0),
            { Length: 7 } => new(values[0], values[1], values[2], values[3], values[4], values[5], values[6]),
            _ => null,
        };
    }

    internal (double Lon, double Lat) ToWgs84(Ellipsoid source, double lon, double lat)
    {
        const double ArcSecond = Math.PI / 180 / 3600;
        var (x, y, z) = source.ToCartesian(lon, lat);
        var scale = 1 + Stretch * 1e-6;
        return Ellipsoid.Wgs84.ToLonLat(
            X + scale * (x + ArcSecond * (TurnY * z - TurnZ * y)),
            Y + scale * (y + ArcSecond * (TurnZ * x - TurnX * z)),
            Z + scale * (z + ArcSecond * (TurnX * y - TurnY * x)));
    }

    /// <summary>Undoes <see cref="ToWgs84"/> by iteration. Negating the parameters would miss by centimetres.</summary>
    internal (double Lon, double Lat) FromWgs84(Ellipsoid source, double lon, double lat)
    {
        var guess = (Lon: lon, Lat: lat);
        for (var pass = 0; pass < 3; pass++)
        {
            var reached = ToWgs84(source, guess.Lon, guess.Lat);
            guess = (guess.Lon + Math.IEEERemainder(lon - reached.Lon, 360), guess.Lat + lat - reached.Lat);
        }
        return guess;
    }
}

/// <param name="Code">EPSG's code for the datum as counted from Greenwich; null when the datum is not recognised.</param>
/// <param name="PrimeMeridian">Degrees east of Greenwich.</param>
public sealed record Datum(int? Code, Ellipsoid Ellipsoid, double PrimeMeridian)
{
    /// <summary>The shift that the file itself gives.</summary>
    public Helmert? StatedShift { get; init; }

    /// <summary>Keeps the code of <paramref name="named"/> only if the file's ellipsoid bears the name out.</summary>
    internal static Datum? Of(Datum? named, Ellipsoid? ellipsoid, double? primeMeridian, Helmert? shift)
    {
        var datum = named is not null && ellipsoid?.IsLike(named.Ellipsoid) != false ? named
            : ellipsoid is not null ? new Datum(null, ellipsoid, 0)
            : null;
        return datum is null || primeMeridian is not (null or (>= -180 and <= 180))
            ? null
            : datum with { PrimeMeridian = primeMeridian ?? datum.PrimeMeridian, StatedShift = shift };
    }
}
