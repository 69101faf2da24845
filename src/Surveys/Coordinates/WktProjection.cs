using static NavCluster.Surveys.Coordinates.ProjectionMethod;

namespace NavCluster.Surveys.Coordinates;

/// <summary>The names that OGC, ESRI and EPSG give to projections and their parameters.</summary>
internal static class WktProjection
{
    /// <summary>Null if any part is not understood, since a guess could put a route anywhere.</summary>
    /// <param name="metres">The unit of lengths that state none of their own.</param>
    /// <param name="degrees">The same for angles.</param>
    public static MapProjection? Read(WktNode system, double metres, double degrees)
    {
        var conversion = system.Child("CONVERSION") ?? system;
        var methodName = WktNode.Plain(conversion.Child("PROJECTION", "METHOD")?.Name);
        if (MethodOf(methodName) is not { } method)
            return null;

        var parameters = new ProjectionParameters();
        var others = new Dictionary<string, double>();
        foreach (var node in conversion.All("PARAMETER"))
        {
            var (name, unit) = (WktNode.Plain(node.Name), WktReader.UnitOf(node));
            var value = node.Number(1) ?? double.NaN;
            if (ParameterOf(name, method) is not { } parameter)
            {
                others[name] = value;
                continue;
            }
            parameters[parameter] = value * parameter switch
            {
                Parameter.Scale => node.Child("SCALEUNIT")?.Number(1) ?? 1,
                Parameter.FalseEasting or Parameter.FalseNorthing or Parameter.Height => WktReader.Length(unit)?.Size ?? metres,
                _ => WktReader.Angle(unit)?.Size ?? degrees,
            };
        }

        var axes = method == PolarStereographic || method == LambertAzimuthal ? GridAxes.EastNorth : AxesOf(system);
        if (methodName == "transversemercatorsouthorientated")
            axes = GridAxes.WestSouth;
        if (method == Krovak && others.Remove("xyplanerotation", out var rotation) && others.Remove("xscale", out var xScale))
            axes = (rotation, xScale) switch { (90, -1) => GridAxes.EastNorth, (0, 1) => GridAxes.SouthWest, _ => null };
        if (method == Mercator && (NamesWebMercator(system.Name) || system.All("EXTENSION").Any(UsesWebSphere)))
            method = WebMercator;
        if (axes is null || !others.All(IsHarmless))
            return null;

        // ESRI's plain stereographic is the polar one at a pole, and elsewhere not the oblique one that is supported.
        var projection = parameters.ToProjection(method, axes.Value);
        return methodName == "stereographic" && projection?.Latitude is not (90 or -90) ? null : projection;
    }

    public static bool NamesWebMercator(string? name) =>
        Array.Exists(["pseudomercator", "webmercator", "googlemaps", "popularvisualisation"], WktNode.Plain(name).Contains);

    private static bool UsesWebSphere(WktNode extension) =>
        extension.Values.Exists(value => value.Contains("+a=6378137 +b=6378137", StringComparison.Ordinal));

    private static bool IsHarmless(KeyValuePair<string, double> parameter) =>
        parameter is ("auxiliaryspheretype", 0) or ("xscale" or "yscale", 1);

    private static GridAxes? AxesOf(WktNode system) =>
        system.All("AXIS").Take(2).Select(axis => WktNode.Plain(axis.Values.ElementAtOrDefault(1))).ToArray() switch
        {
            [] or ["east", "north"] or ["north", "east"] => GridAxes.EastNorth,
            ["west", "south"] => GridAxes.WestSouth,
            ["south", "west"] => GridAxes.SouthWest,
            _ => null,
        };

    private static ProjectionMethod? MethodOf(string name) => name switch
    {
        "transversemercator" or "transversemercatorsouthorientated" or "gausskruger" => TransverseMercator,
        "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp"
            or "lambertconicconformal1sp" or "lambertconicconformal2sp" or "lambertconicconformal2spmichigan" => LambertConic,
        "albers" or "albersconicequalarea" or "albersequalarea" => Albers,
        "cassini" or "cassinisoldner" => Cassini,
        "polyconic" or "americanpolyconic" => Polyconic,
        "obliquestereographic" or "doublestereographic" => ObliqueStereographic,
        "polarstereographic" or "polarstereographicvarianta" or "polarstereographicvariantb"
            or "stereographic" or "stereographicnorthpole" or "stereographicsouthpole" => PolarStereographic,
        "hotineobliquemercator" or "hotineobliquemercatorvarianta" or "hotineobliquemercatorazimuthnaturalorigin"
            or "rectifiedskeworthomorphicnaturalorigin" => HotineNaturalOrigin,
        "obliquemercator" or "hotineobliquemercatorvariantb" or "hotineobliquemercatorazimuthcenter"
            or "rectifiedskeworthomorphiccenter" => HotineCentre,
        "krovak" or "krovaknorthorientated" => Krovak,
        "mercator" or "mercator1sp" or "mercator2sp" or "mercatorvarianta" or "mercatorvariantb" => Mercator,
        "popularvisualisationpseudomercator" or "mercatorauxiliarysphere" => WebMercator,
        "lambertazimuthalequalarea" => LambertAzimuthal,
        "colombiaurban" or "igacplanocartesiano" => ColombiaUrban,
        _ => null,
    };

    private static Parameter? ParameterOf(string name, ProjectionMethod method) => name switch
    {
        "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin"
            or "latitudeofprojectioncentre" => Parameter.Latitude,
        "centralmeridian" or "longitudeofcenter" or "longitudeoforigin" or "longitudeofnaturalorigin"
            or "longitudeoffalseorigin" or "longitudeofprojectioncentre" => Parameter.Longitude,
        "scalefactor" or "scalefactoratnaturalorigin" or "scalefactoroninitialline" or "scalefactoratprojectioncentre"
            or "scalefactoronpseudostandardparallel" or "ellipsoidscalingfactor" => Parameter.Scale,
        "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => Parameter.FalseEasting,
        "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => Parameter.FalseNorthing,
        "standardparallel1" or "latitudeof1ststandardparallel" or "latitudeofstandardparallel" or "pseudostandardparallel1"
            or "latitudeofpseudostandardparallel" => Parameter.Parallel1,
        "standardparallel2" or "latitudeof2ndstandardparallel" => Parameter.Parallel2,
        "azimuth" or "azimuthofinitialline" or "azimuthatprojectioncentre" or "colatitudeofconeaxis" => Parameter.Azimuth,
        "rectifiedgridangle" or "anglefromrectifiedtoskewgrid" => Parameter.Skew,
        "xyplanerotation" when method is HotineCentre or HotineNaturalOrigin => Parameter.Skew,
        "height" or "projectionplaneoriginheight" when method == ColombiaUrban => Parameter.Height,
        _ => null,
    };
}
