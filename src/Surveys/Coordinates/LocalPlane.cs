namespace NavCluster.Surveys.Coordinates;

/// <summary>
/// A stereographic map in true metres about a centre, with north up there. The ellipsoid is seen from an eye one diameter
/// below the centre, which needs no series and no iteration in either direction.
/// </summary>
internal sealed class LocalPlane
{
    /// <summary>At this many metres from the centre, lengths come out 0.5 % long.</summary>
    public const double Reach = 900_000;

    private readonly Ellipsoid ellipsoid;
    private readonly double centreLon, sin, cos, diameter, eyeX, eyeZ;

    public LocalPlane(Ellipsoid ellipsoid, double lon, double lat)
    {
        (this.ellipsoid, centreLon) = (ellipsoid, lon);
        (sin, cos) = Math.SinCos(double.DegreesToRadians(lat));
        diameter = 2 * Math.Sqrt(ellipsoid.NormalRadius(sin) * ellipsoid.MeridianRadius(sin));
        var (x, _, z) = ellipsoid.ToCartesian(0, lat);
        (eyeX, eyeZ) = (x - diameter * cos, z - diameter * sin);
    }

    /// <summary>NaN beyond <see cref="Reach"/>.</summary>
    public (double East, double North) ToPlane(double lon, double lat)
    {
        var (x, y, z) = ellipsoid.ToCartesian(lon - centreLon, lat);
        (x, z) = (x - eyeX, z - eyeZ);
        var depth = x * cos + z * sin;
        var scale = depth > diameter - Reach * Reach / diameter ? diameter / depth : double.NaN;
        return (y * scale, (z * cos - x * sin) * scale);
    }

    public (double Lon, double Lat) ToLonLat(double east, double north)
    {
        // Where the ray from the eye through the point leaves the ellipsoid.
        var (x, y, z) = (diameter * cos - north * sin, east, diameter * sin + north * cos);
        var stretch = 1 / (1 - ellipsoid.EccentricitySquared);
        var a = x * x + y * y + stretch * z * z;
        var b = eyeX * x + stretch * eyeZ * z;
        var c = eyeX * eyeX + stretch * eyeZ * eyeZ - ellipsoid.SemiMajorAxis * ellipsoid.SemiMajorAxis;
        var along = (Math.Sqrt(b * b - a * c) - b) / a;
        var (lon, lat) = ellipsoid.ToLonLat(eyeX + along * x, along * y, eyeZ + along * z);
        return (centreLon + lon, lat);
    }
}
