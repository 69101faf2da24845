using System.Numerics;
using NavCluster.Errors;
using static System.FormattableString;

namespace NavCluster.Surveys.Coordinates;

/// <summary>
/// Maps a survey's coordinates to true metres and back, and to WGS 84. An ordinary grid is only multiplied by its unit.
/// Anything else is projected afresh about the survey's centre. Safe for use by several threads.
/// </summary>
public sealed class SurveyFrame
{
    private readonly SpatialReference reference;
    private readonly double across, up, centreX, centreY;
    private readonly Lazy<Geolocator> geolocator;
    private readonly LocalPlane? plane;

    /// <param name="centreX">The middle of the points' bounds. Ignored unless <see cref="NeedsCentre"/>.</param>
    /// <exception cref="BadInputException">The coordinates cannot be what the reference says.</exception>
    public SurveyFrame(SpatialReference reference, double centreX, double centreY)
    {
        if (reference.System is { Kind: SystemKind.Geocentric, Fault: var fault })
            throw new BadInputException($"{reference.Name} {fault}. Reproject the survey, or correct its system with `crs`.");
        (this.reference, this.centreX, this.centreY) = (reference, centreX, centreY);
        (across, up) = (reference.Horizontal.Size, reference.Vertical.Size);

        // Any ellipsoid gives true lengths, so a survey on an unknown one can still be routed.
        var system = reference.System ?? new(SystemKind.Geographic, null);
        system = system with { Datum = system.Datum ?? new(null, Ellipsoid.Wgs84, 0) };
        geolocator = new(() => new(system, across));
        if (NeedsCentre(reference))
        {
            var (lon, lat) = geolocator.Value.ToOwnDegrees(centreX, centreY);
            plane = double.IsFinite(lon + lat) ? new(system.Datum.Ellipsoid, lon, lat) : throw Impossible(centreX, centreY);
        }
        HasLonLat = reference.System is { Fault: null };
    }

    public bool HasLonLat { get; }

    /// <summary>Whether the mapping to metres depends on the centre.</summary>
    public static bool NeedsCentre(SpatialReference reference) =>
        reference.Horizontal.IsAngle || reference.System is { Projection.IsTrueToGround: false };

    /// <summary>Converts a survey's points in place.</summary>
    /// <exception cref="BadInputException">A point cannot be in the survey's system, or is very far from the others.</exception>
    public void ToMetres(Span<double> x, Span<double> y, Span<double> z)
    {
        Multiply(z, up);
        if (plane is null)
        {
            Multiply(x, across);
            Multiply(y, across);
            return;
        }
        var locator = geolocator.Value;
        for (var i = 0; i < x.Length; i++)
        {
            var (lon, lat) = locator.ToOwnDegrees(x[i], y[i]);
            var (east, north) = plane.ToPlane(lon, lat);
            if (double.IsNaN(east))
                throw double.IsNaN(lat) ? Impossible(x[i], y[i]) : TooFar(x[i], y[i]);
            (x[i], y[i]) = (east, north);
        }
    }

    /// <summary>Converts a place, exactly as a point there is converted.</summary>
    /// <exception cref="BadInputException">The place is nowhere near the survey.</exception>
    public (double X, double Y, double Z) ToMetres(double x, double y, double z)
    {
        if (plane is null)
            return (x * across, y * across, z * up);
        var (lon, lat) = geolocator.Value.ToOwnDegrees(x, y);
        var (east, north) = plane.ToPlane(lon, lat);
        return double.IsFinite(east) ? (east, north, z * up) : throw Outside(x, y, $"Its centre is {Pair(centreX, centreY)}.");
    }

    public (double X, double Y, double Z) ToSurvey(double x, double y, double z)
    {
        if (plane is null)
            return (x / across, y / across, z / up);
        var (lon, lat) = plane.ToLonLat(x, y);
        var (surveyX, surveyY) = geolocator.Value.FromOwnDegrees(lon, lat);
        return (surveyX, surveyY, z / up);
    }

    /// <summary>In WGS 84. Null without a usable system, and where the coordinates cannot be in the one that is stated.</summary>
    public (double Lon, double Lat)? FindLonLat(double surveyX, double surveyY)
    {
        if (!HasLonLat)
            return null;
        var place = geolocator.Value.ToWgs84(surveyX, surveyY);
        return double.IsFinite(place.Lat) ? place : null;
    }

    /// <exception cref="BadInputException">Says why <see cref="FindLonLat"/> finds none.</exception>
    public (double Lon, double Lat) ToLonLat(double surveyX, double surveyY) =>
        FindLonLat(surveyX, surveyY) ?? throw (HasLonLat ? Impossible(surveyX, surveyY) : NoSystem());

    /// <summary>Completes "Longitude and latitude are ..." for a place. Null where there are none.</summary>
    public string? LonLatAccuracyAt(double surveyX, double surveyY) =>
        FindLonLat(surveyX, surveyY) is null ? null : geolocator.Value.AccuracyAt(surveyX, surveyY);

    /// <exception cref="BadInputException">There is no usable system, or the place is nowhere near it.</exception>
    public (double X, double Y) FromLonLat(double lon, double lat)
    {
        const string Order = "With `lonlat`, give degrees, longitude first.";
        if (!HasLonLat)
            throw NoSystem();
        if (!(Math.Abs(lon) <= 360 && Math.Abs(lat) <= 90))
            throw Outside(lon, lat, Order);
        var place = geolocator.Value.FromWgs84(lon, lat, centreX);
        return double.IsFinite(place.X + place.Y) ? place : throw Outside(lon, lat, Order);
    }

    private static void Multiply(Span<double> values, double factor)
    {
        if (factor == 1)
            return;
        var done = 0;
        for (; done + Vector<double>.Count <= values.Length; done += Vector<double>.Count)
            (new Vector<double>(values[done..]) * factor).CopyTo(values[done..]);
        for (; done < values.Length; done++)
            values[done] *= factor;
    }

    private static string Pair(double x, double y) => Invariant($"{x:0.######},{y:0.######}");

    private static BadInputException Outside(double x, double y, string hint) =>
        new($"{Pair(x, y)} is outside the survey. {hint}");

    private BadInputException NoSystem() => new(
        (reference.Name is null
            ? "The survey states no coordinate system"
            : $"The coordinate system {reference.Name} {reference.System?.Fault ?? "is not in the EPSG table"}")
        + ", so it has no longitude or latitude. Give the system with `crs`, or work in the survey's own coordinates.");

    private BadInputException Impossible(double x, double y) => new(
        $"The survey claims to be in {(reference.Horizontal.IsAngle ? "degrees" : reference.Name)}, but {Pair(x, y)} "
        + "cannot be. Give its true system with `crs`, or its unit with `units`.");

    private static BadInputException TooFar(double x, double y) => new(
        $"The point {Pair(x, y)} is over {LocalPlane.Reach / 1000} km from the survey's middle, too far for true lengths. "
        + "Remove stray points or split the survey; if its system is mislabelled, give `crs` or `units`.");
}
