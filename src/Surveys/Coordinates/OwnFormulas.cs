using static System.Double;

namespace NavCluster.Surveys.Coordinates;

// The projections that ProjNET lacks or, as with Web Mercator, gets wrong.

/// <summary>The latitude on whose scale a conformal map stretches north as much as east.</summary>
internal readonly struct IsometricLatitude(Ellipsoid ellipsoid)
{
    private readonly double eccentricity = Sqrt(ellipsoid.EccentricitySquared);

    public double Of(double lat) => Asinh(Tan(DegreesToRadians(lat))) - Excess(Sin(DegreesToRadians(lat)));

    public double ToDegrees(double isometric)
    {
        var onSphere = isometric;
        for (var pass = 0; pass < 6 && eccentricity > 0; pass++)
            onSphere = isometric + Excess(Tanh(onSphere));
        return RadiansToDegrees(Atan(Sinh(onSphere)));
    }

    /// <summary>The radius of a parallel.</summary>
    public static double Radius(Ellipsoid ellipsoid, double lat) =>
        ellipsoid.NormalRadius(Sin(DegreesToRadians(lat))) * Cos(DegreesToRadians(lat));

    public double Excess(double sinLat) => eccentricity == 0 ? 0 : eccentricity * Atanh(eccentricity * sinLat);
}

internal sealed class MercatorFormulas(MapProjection projection, Ellipsoid ellipsoid) : IProjectionFormulas
{
    private readonly IsometricLatitude isometric = new(ellipsoid);
    private readonly double radius = projection.Scale * IsometricLatitude.Radius(ellipsoid, projection.Parallel1);

    public (double X, double Y) Forward(double lon, double lat) => (radius * DegreesToRadians(lon), radius * isometric.Of(lat));

    public (double Lon, double Lat) Inverse(double x, double y) =>
        (RadiansToDegrees(x / radius), isometric.ToDegrees(y / radius));
}

internal sealed class PolarStereographicFormulas : IProjectionFormulas
{
    private readonly IsometricLatitude isometric;
    private readonly double pole, equatorRadius;

    public PolarStereographicFormulas(MapProjection projection, Ellipsoid ellipsoid)
    {
        isometric = new(ellipsoid);
        pole = CopySign(1, projection.Latitude);
        var lat = Abs(projection.Latitude);
        equatorRadius = projection.Scale * (lat > 89.999999
            ? 2 * ellipsoid.NormalRadius(1) * Exp(-isometric.Excess(1))
            : IsometricLatitude.Radius(ellipsoid, lat) * Exp(isometric.Of(lat)));
    }

    public (double X, double Y) Forward(double lon, double lat)
    {
        var radius = equatorRadius * Exp(-isometric.Of(pole * lat));
        var (sin, cos) = SinCos(DegreesToRadians(lon));
        return (radius * sin, -pole * radius * cos);
    }

    public (double Lon, double Lat) Inverse(double x, double y) =>
        (RadiansToDegrees(Atan2(x, -pole * y)), pole * isometric.ToDegrees(Log(equatorRadius / Hypot(x, y))));
}

/// <summary>A plane at the height of a city.</summary>
internal sealed class ColombiaUrbanFormulas(MapProjection projection, Ellipsoid ellipsoid) : IProjectionFormulas
{
    private readonly double origin = DegreesToRadians(projection.Latitude);

    public (double X, double Y) Forward(double lon, double lat)
    {
        var (normal, meridian) = (ellipsoid.NormalRadius(Sin(origin)), ellipsoid.MeridianRadius(Sin(origin)));
        var east = IsometricLatitude.Radius(ellipsoid, lat) * DegreesToRadians(lon);
        var north = meridian * (DegreesToRadians(lat) - origin) + east * east * Tan(origin) / (2 * normal);
        var midway = ellipsoid.MeridianRadius(Sin((DegreesToRadians(lat) + origin) / 2));
        return (east * (1 + projection.Height / normal), north * (1 + projection.Height / midway));
    }

    public (double Lon, double Lat) Inverse(double x, double y) => (
        RadiansToDegrees(x / IsometricLatitude.Radius(ellipsoid, projection.Latitude)),
        RadiansToDegrees(origin + y / ellipsoid.MeridianRadius(Sin(origin))));
}
