using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace NavCluster.Surveys.Coordinates;

/// <summary>
/// ProjNET's projections. It is given bare parameters and never WKT, of which it cannot read some and misreads more.
/// </summary>
internal sealed class ProjNetFormulas : IProjectionFormulas
{
    /// <summary>Further than this from its meridian, the transverse Mercator series is off by more than centimetres.</summary>
    private const double WidestTransverseMetres = 1_100_000;

    private readonly MathTransform forward, inverse;
    private readonly double widest;

    public ProjNetFormulas(MapProjection projection, Ellipsoid ellipsoid)
    {
        // ProjNET's cone takes no scale factor, and scaling the Earth comes to the same.
        var isCone = projection.Method == ProjectionMethod.LambertConic;
        var major = ellipsoid.SemiMajorAxis * (isCone ? projection.Scale : 1);
        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", projection.Latitude), new("latitude_of_center", projection.Latitude),
            new("central_meridian", 0), new("longitude_of_center", 0),
            new("scale_factor", isCone ? 1 : projection.Scale),
            new("false_easting", 0), new("false_northing", 0),
            new("standard_parallel_1", projection.Parallel1), new("standard_parallel_2", projection.Parallel2),
            new("pseudo_standard_parallel_1", projection.Parallel1),
            new("azimuth", projection.Azimuth), new("rectified_grid_angle", projection.Skew),
        ];

        // Its azimuthal formulas go wrong on a perfect sphere.
        var minor = major * (1 - Math.Max(ellipsoid.Flattening, 1e-10));
        var factory = new CoordinateSystemFactory();
        var figure = factory.CreateEllipsoid("figure", major, minor, LinearUnit.Metre);
        var (east, north) = (new AxisInfo("east", AxisOrientationEnum.East), new AxisInfo("north", AxisOrientationEnum.North));
        var datum = factory.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, figure, null);
        var geographic = factory.CreateGeographicCoordinateSystem(
            "geographic", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, east, north);
        var mapping = factory.CreateProjection("projection", NameOf(projection.Method), parameters);
        var projected = factory.CreateProjectedCoordinateSystem("projected", geographic, mapping, LinearUnit.Metre, east, north);
        forward = new CoordinateTransformationFactory().CreateFromCoordinateSystems(geographic, projected).MathTransform;
        inverse = forward.Inverse();
        widest = projection.Method == ProjectionMethod.TransverseMercator ? WidestTransverseMetres : double.PositiveInfinity;
    }

    public (double X, double Y) Forward(double lon, double lat)
    {
        var (x, y) = Apply(forward, lon, lat);
        return Math.Abs(x) <= widest ? (x, y) : (double.NaN, double.NaN);
    }

    public (double Lon, double Lat) Inverse(double x, double y) => Apply(inverse, x, y);

    private static (double, double) Apply(MathTransform transform, double first, double second)
    {
        try
        {
            return transform.Transform(first, second);
        }
        catch (Exception failure) when (MeansNowhere(failure))
        {
            return (double.NaN, double.NaN);
        }
    }

    /// <summary>The oblique stereographic series throws a bare exception where it does not converge.</summary>
    private static bool MeansNowhere(Exception failure) =>
        failure is ArgumentException or ArithmeticException || failure.GetType() == typeof(Exception);

    private static string NameOf(ProjectionMethod method) => method switch
    {
        ProjectionMethod.TransverseMercator => "transverse_mercator",
        ProjectionMethod.LambertConic => "lambert_conformal_conic_2sp",
        ProjectionMethod.Albers => "albers",
        ProjectionMethod.Cassini => "cassini_soldner",
        ProjectionMethod.Polyconic => "polyconic",
        ProjectionMethod.ObliqueStereographic => "oblique_stereographic",
        // ProjNET names these two the other way round from GDAL.
        ProjectionMethod.HotineNaturalOrigin => "oblique_mercator",
        ProjectionMethod.HotineCentre => "hotine_oblique_mercator",
        ProjectionMethod.Krovak => "krovak",
        ProjectionMethod.LambertAzimuthal => "lambert_azimuthal_equal_area",
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };
}
