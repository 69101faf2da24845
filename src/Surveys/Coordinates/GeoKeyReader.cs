namespace NavCluster.Surveys.Coordinates;

/// <summary>Reads a coordinate system from GeoTIFF keys: an EPSG code, or a definition piece by piece.</summary>
internal static class GeoKeyReader
{
    private const int ProjectedModel = 1, GeographicModel = 2, GeocentricModel = 3;

    private static readonly (Parameter Parameter, GeoKey[] Keys)[] ParameterKeys =
    [
        (Parameter.Latitude, [GeoKey.OriginLatitude, GeoKey.FalseOriginLatitude, GeoKey.CentreLatitude]),
        (Parameter.Longitude,
            [GeoKey.OriginLongitude, GeoKey.FalseOriginLongitude, GeoKey.CentreLongitude, GeoKey.PoleLongitude]),
        (Parameter.Scale, [GeoKey.OriginScale, GeoKey.CentreScale]),
        (Parameter.FalseEasting, [GeoKey.FalseEasting, GeoKey.FalseOriginEasting, GeoKey.CentreEasting]),
        (Parameter.FalseNorthing, [GeoKey.FalseNorthing, GeoKey.FalseOriginNorthing, GeoKey.CentreNorthing]),
        (Parameter.Parallel1, [GeoKey.Parallel1]),
        (Parameter.Parallel2, [GeoKey.Parallel2]),
        (Parameter.Azimuth, [GeoKey.Azimuth]),
        (Parameter.Skew, [GeoKey.RectifiedGridAngle]),
    ];

    public static Statement Read(GeoKeyDirectory keys)
    {
        var statement = ReadHorizontal(keys);
        if (keys.Code(GeoKey.VerticalSystem) is { } code && EpsgTable.System(code) is { System: null } heights)
            statement = statement.WithHeightsOf(heights);
        if (keys.Code(GeoKey.VerticalUnit) is { } unit)
            return EpsgTable.Length(unit) is { } up ? statement with { Vertical = up } : BadUnit(statement, unit, "`zUnits`");
        return statement;
    }

    private static Statement ReadHorizontal(GeoKeyDirectory keys)
    {
        var model = keys.Value(GeoKey.ModelType);
        var length = keys.Code(GeoKey.LinearUnit) is { } unit
            ? EpsgTable.Length(unit)
            : Measure.OfMetres(keys.Number(GeoKey.LinearUnitSize));
        var looksGeographic = model != ProjectedModel && length is null
            && (keys.Value(GeoKey.GeographicSystem) ?? keys.Value(GeoKey.Datum)) is not null;

        var statement =
            keys.Code(GeoKey.ProjectedSystem) is { } code ? Coded(code) ?? ReadEsriCitation(keys) ?? new() { Code = code }
            : model == GeocentricModel ? new() { System = new(SystemKind.Geocentric, ReadDatum(keys)) }
            : model == GeographicModel ? ReadGeographic(keys)
            : (keys.Code(GeoKey.Projection) ?? keys.Code(GeoKey.Method)) is not null ? ReadProjected(keys, length)
            : ReadEsriCitation(keys) ?? (looksGeographic ? ReadGeographic(keys) : new());
        if (statement.System?.Kind == SystemKind.Geographic)
            return statement with { Horizontal = ReadAngle(keys) };
        return length is null && keys.Code(GeoKey.LinearUnit) is { } unknown
            ? BadUnit(statement, unknown, "`units`")
            : statement with { Horizontal = length ?? statement.Horizontal };
    }

    private static Statement? Coded(int code) => EpsgTable.System(code) is { System: not null } known ? known : null;

    private static Statement BadUnit(Statement statement, int code, string option) =>
        statement.Warn($"The GeoTIFF unit {code} is not a length, and is ignored. Give the unit with {option}.");

    private static Measure? ReadAngle(GeoKeyDirectory keys) => keys.Code(GeoKey.AngularUnit) is { } code
        ? EpsgTable.Angle(code)
        : Measure.OfDegrees(keys.Number(GeoKey.AngularUnitSize) * 180 / Math.PI);

    private static Statement ReadGeographic(GeoKeyDirectory keys) =>
        keys.Code(GeoKey.GeographicSystem) is { } code && Coded(code) is { } known ? known : new()
        {
            Code = keys.Code(GeoKey.GeographicSystem),
            OwnName = keys.Field(GeoKey.GeographicCitation, "GCS Name"),
            System = new(SystemKind.Geographic, ReadDatum(keys)),
            ImpliedHorizontal = new(Unit.Degree),
        };

    /// <summary>ArcGIS puts WKT in a citation when the keys cannot express a system.</summary>
    private static Statement? ReadEsriCitation(GeoKeyDirectory keys)
    {
        const string Label = "ESRI PE String";
        try
        {
            return (keys.Field(GeoKey.ProjectedCitation, Label) ?? keys.Field(GeoKey.Citation, Label)) is { } wkt
                ? WktReader.Read(wkt)
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static Datum? ReadDatum(GeoKeyDirectory keys)
    {
        var shift = Helmert.Of(keys.Numbers(GeoKey.ToWgs84));
        if (keys.Code(GeoKey.GeographicSystem) is { } system && Coded(system)?.System!.Datum is { } coded)
            return coded with { StatedShift = shift };

        var major = keys.Number(GeoKey.SemiMajorAxis);
        var minor = keys.Number(GeoKey.SemiMinorAxis);
        var ellipsoid = EpsgTable.Ellipsoid(keys.Code(GeoKey.Ellipsoid) ?? 0)
            ?? Ellipsoid.Of(major, keys.Number(GeoKey.InverseFlattening) ?? (major == minor ? 0 : major / (major - minor)));
        var named = EpsgTable.Datum(keys.Code(GeoKey.Datum) ?? 0)
            ?? EpsgTable.Datum(keys.Field(GeoKey.GeographicCitation, "Datum"))
            ?? EpsgTable.Datum(keys.Field(GeoKey.GeographicCitation, "GCS Name") ?? keys.Text(GeoKey.GeographicCitation));
        var meridian = EpsgTable.Meridian(keys.Code(GeoKey.PrimeMeridian) ?? 0) ?? keys.Number(GeoKey.PrimeMeridianLongitude);
        return Datum.Of(named, ellipsoid, meridian, shift);
    }

    private static Statement ReadProjected(GeoKeyDirectory keys, Measure? length)
    {
        var coded = EpsgTable.Projection(keys.Code(GeoKey.Projection) ?? 0);
        var projection = coded ?? ReadProjection(keys, length?.Size ?? 1);
        if (projection is null && ReadEsriCitation(keys) is { } cited)
            return cited;
        var name = keys.Field(GeoKey.Citation, "PCS Name") ?? keys.Text(GeoKey.Citation) ?? keys.Text(GeoKey.ProjectedCitation);
        var statement = new Statement { OwnName = name, System = new(SystemKind.Projected, ReadDatum(keys), projection) };
        if (coded is not null || projection is null)
            return statement;

        // Older writers left the false origin in metres though the unit is feet: an error of hundreds of kilometres.
        var inMetres = ReadProjection(keys, 1);
        if (inMetres is null || inMetres == projection || IsPublished(projection) || !IsPublished(inMetres))
            return statement;
        return (statement with { System = statement.System with { Projection = inMetres } })
            .Warn($"The false origin in the GeoTIFF keys is read as metres, not {length}, as only that fits a published grid.");
    }

    private static MapProjection? ReadProjection(GeoKeyDirectory keys, double metresPerUnit)
    {
        const int SouthOriented = 27;
        ProjectionMethod? method = keys.Code(GeoKey.Method) switch
        {
            1 or SouthOriented => ProjectionMethod.TransverseMercator,
            3 => ProjectionMethod.HotineNaturalOrigin,
            7 => ProjectionMethod.Mercator,
            8 or 9 => ProjectionMethod.LambertConic,
            10 => ProjectionMethod.LambertAzimuthal,
            11 => ProjectionMethod.Albers,
            15 => ProjectionMethod.PolarStereographic,
            16 => ProjectionMethod.ObliqueStereographic,
            18 => ProjectionMethod.Cassini,
            22 => ProjectionMethod.Polyconic,
            9815 => ProjectionMethod.HotineCentre,
            _ => null,
        };
        var parameters = new ProjectionParameters();
        foreach (var (parameter, candidates) in ParameterKeys)
        {
            // Some writers fill the keys that a method does not use with zeros.
            if (candidates.Select(keys.Number).OfType<double>().ToArray() is [_, ..] values)
            {
                var isLength = parameter is Parameter.FalseEasting or Parameter.FalseNorthing;
                parameters[parameter] = values.FirstOrDefault(value => value != 0) * (isLength ? metresPerUnit : 1);
            }
        }

        // Writers differ on whether the angles follow a unit other than the degree, so none of them can be trusted.
        if (method is null || !parameters.ContainsKey(Parameter.Longitude) || ReadAngle(keys)?.Factor is not null)
            return null;
        if (method == ProjectionMethod.Mercator && WktProjection.NamesWebMercator(keys.Text(GeoKey.Citation)))
            method = ProjectionMethod.WebMercator;
        var axes = keys.Code(GeoKey.Method) == SouthOriented ? GridAxes.WestSouth : GridAxes.EastNorth;
        return parameters.ToProjection(method.Value, axes);
    }

    private static bool IsPublished(MapProjection projection) => EpsgTable.Projections.Any(known =>
        known.Method == projection.Method
        && Math.Abs(known.Longitude - projection.Longitude) + Math.Abs(known.Latitude - projection.Latitude) < 1e-4
        && Math.Abs(known.FalseEasting - projection.FalseEasting) + Math.Abs(known.FalseNorthing - projection.FalseNorthing) < 1);
}
