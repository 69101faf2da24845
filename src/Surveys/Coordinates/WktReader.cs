namespace NavCluster.Surveys.Coordinates;

/// <summary>Reads a coordinate system from WKT 1, in OGC's or ESRI's dialect, or from WKT 2.</summary>
internal static class WktReader
{
    /// <summary>How many metres a grid may move because a file rounds its parameters.</summary>
    public const double Rounding = 2;

    private static readonly string[] Projected = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
    private static readonly string[] Geodetic =
        ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS", "GEOCCS"];
    private static readonly string[] Vertical = ["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
    private static readonly string[] Local = ["LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"];
    private static readonly string[] UnitKeywords = ["UNIT", "LENGTHUNIT", "ANGLEUNIT"];

    /// <exception cref="FormatException">Says what is wrong, as a clause.</exception>
    public static Statement Read(string wkt) =>
        Read(WktNode.Parse(wkt)) ?? throw new FormatException("it is no projected, geographic, vertical or compound system");

    /// <summary>The unit of a parameter, or of a system: WKT 2 may put that in each axis.</summary>
    public static WktNode? UnitOf(WktNode? node) => node?.Child(UnitKeywords) ?? node?.Child("AXIS")?.Child(UnitKeywords);

    public static Measure? Angle(WktNode? unit) => Measure.OfDegrees(unit?.Number(1) * 180 / Math.PI);

    /// <summary>The name decides where the number is missing, rounded, or a 1 that was never filled in.</summary>
    public static Measure? Length(WktNode? unit) => (WktNode.Plain(unit?.Name), unit?.Number(1)) switch
    {
        ("ussurveyfoot" or "ussurveyfeet" or "footus" or "usfoot" or "usfeet" or "ftus", null or 1 or (> 0.304 and < 0.306)) =>
            new(Unit.UsSurveyFoot),
        ("foot" or "feet" or "ft" or "internationalfoot" or "footinternational", null or 1) => new(Unit.Foot),
        (_, var metres) => Measure.OfMetres(metres),
    };

    private static Statement? Read(WktNode node)
    {
        if (node.Keyword is "COMPD_CS" or "COMPOUNDCRS")
        {
            var parts = node.Children.Select(Read).OfType<Statement>().ToList();
            var heights = parts.Find(part => part is { System: null, Horizontal: null, Code: null });
            return parts.Find(part => !ReferenceEquals(part, heights))?.WithHeightsOf(heights) ?? heights;
        }
        if (node.Keyword == "BOUNDCRS")
            return ReadBound(node);
        if (Vertical.Contains(node.Keyword))
            return ReadVertical(node);

        var horizontal = Projected.Contains(node.Keyword) ? Identify(node, ReadProjected(node))
            : Geodetic.Contains(node.Keyword) ? Identify(node, ReadGeodetic(node))
            : Local.Contains(node.Keyword) ? new Statement { Horizontal = Length(UnitOf(node)) }
            : null;
        if (horizontal is null)
            return null;
        if (node.Child(Vertical) is { } vertical)
            return horizontal.WithHeightsOf(ReadVertical(vertical));
        var heightUnit = node.All("AXIS").ElementAtOrDefault(2)?.Child("LENGTHUNIT");
        return heightUnit is null ? horizontal : horizontal with { Vertical = Length(heightUnit) };
    }

    private static Statement ReadVertical(WktNode node)
    {
        var known = EpsgTable.System(node.EpsgCode ?? 0) is { System: null } heights ? heights : new();
        return known with { Vertical = Length(UnitOf(node)) };
    }

    private static Statement ReadProjected(WktNode node)
    {
        var (geographic, length) = (node.Child(Geodetic), Length(UnitOf(node)));
        var datum = geographic is null ? null : ReadDatum(geographic);
        var projection = WktProjection.Read(node, length?.Size ?? 1, Angle(UnitOf(geographic))?.Size ?? 1);

        // Web Mercator is often written as Mercator on a sphere of WGS 84's radius, though its positions are WGS 84's own.
        var onWebSphere = datum?.Ellipsoid is { SemiMajorAxis: 6378137, InverseFlattening: 0 };
        if (onWebSphere && projection is { Method: ProjectionMethod.Mercator or ProjectionMethod.WebMercator, Parallel1: 0 })
            (projection, datum) = (projection with { Method = ProjectionMethod.WebMercator }, EpsgTable.Datum("WGS 84"));
        return new() { OwnName = node.Name, System = new(SystemKind.Projected, datum, projection), Horizontal = length };
    }

    private static bool IsGeocentric(WktNode node) =>
        node.Keyword == "GEOCCS" || WktNode.Plain(node.Child("CS")?.Name) == "cartesian";

    private static Statement ReadGeodetic(WktNode node) => IsGeocentric(node)
        ? new() { OwnName = node.Name, System = new(SystemKind.Geocentric, ReadDatum(node)), Horizontal = Length(UnitOf(node)) }
        : new()
        {
            OwnName = node.Name,
            // A rotated pole is written as a geographic system with a conversion inside.
            System = new(SystemKind.Geographic, node.Child("DERIVINGCONVERSION") is null ? ReadDatum(node) : null),
            Horizontal = Angle(UnitOf(node)),
            ImpliedHorizontal = new(Unit.Degree),
        };

    /// <summary>Takes the table's definition for a code, unless the text around the code describes another grid.</summary>
    private static Statement Identify(WktNode node, Statement written)
    {
        if (node.EpsgCode is not { } code)
            return written;
        if (EpsgTable.System(code) is not { System: { } listed } known)
            return written with { Code = code };
        var system = written.System!;
        if (listed.Kind != system.Kind || (system.IsComplete && listed.IsComplete && !listed.HasGridOf(system, Rounding)))
            return written.Warn($"The WKT names EPSG:{code} but describes another system, which is used. See `crs`.");
        return known with
        {
            System = listed with { Datum = listed.Datum! with { StatedShift = system.Datum?.StatedShift } },
            Horizontal = written.Horizontal,
        };
    }

    private static Datum? ReadDatum(WktNode geographic)
    {
        var datum = geographic.Child("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
        var figure = datum?.Child("SPHEROID", "ELLIPSOID");
        var named = EpsgTable.Datum(datum?.EpsgCode ?? 0) ?? EpsgTable.System(geographic.EpsgCode ?? 0)?.System?.Datum
            ?? EpsgTable.Datum(datum?.Name) ?? EpsgTable.Datum(geographic.Name);
        var ellipsoid = Ellipsoid.Of(figure?.Number(1) * (UnitOf(figure)?.Number(1) ?? 1), figure?.Number(2));
        var shift = datum?.Child("TOWGS84") is { } values
            ? Helmert.Of([.. values.Values.Select((_, index) => values.Number(index) ?? double.NaN)])
            : null;
        return figure is not null && ellipsoid is null ? null : Datum.Of(named, ellipsoid, ReadMeridian(geographic), shift);
    }

    /// <summary>Dialects differ on its unit. That matters only for Paris, the one meridian used with grads.</summary>
    private static double? ReadMeridian(WktNode geographic)
    {
        const int Paris = 8903;
        var meridian = geographic.Child("PRIMEM", "PRIMEMERIDIAN");
        return WktNode.Plain(meridian?.Name) == "paris"
            ? EpsgTable.Meridian(Paris)
            : meridian?.Number(1) * (Angle(UnitOf(meridian))?.Size ?? 1);
    }

    /// <summary>WKT 2's way to attach a datum shift, or a geoid model, to a system.</summary>
    private static Statement? ReadBound(WktNode node)
    {
        var source = node.Child("SOURCECRS")?.Children is [var inner, ..] ? Read(inner) : null;
        var target = node.Child("TARGETCRS")?.Child(Geodetic) is { } hub ? ReadDatum(hub) : null;
        if (source?.System?.Datum is not { } datum || target != EpsgTable.Datum("WGS 84")
            || node.Child("ABRIDGEDTRANSFORMATION") is not { } operation)
        {
            return source;
        }
        var method = WktNode.Plain(operation.Child("METHOD")?.Name);
        var values = operation.All("PARAMETER").Select(parameter => parameter.Number(1) ?? double.NaN).ToArray();
        var turn = method.StartsWith("coordinateframe", StringComparison.Ordinal) ? -1 : 1;
        var shift = values switch
        {
            // The scale is a ratio here.
            [var x, var y, var z, var aboutX, var aboutY, var aboutZ, var scale] =>
                Helmert.Of([x, y, z, turn * aboutX, turn * aboutY, turn * aboutZ, (scale - 1) * 1e6]),
            _ => method.StartsWith("geocentrictranslations", StringComparison.Ordinal) ? Helmert.Of(values) : null,
        };
        return source with { System = source.System with { Datum = datum with { StatedShift = shift } } };
    }
}
