namespace NavCluster.Surveys.Coordinates;

/// <summary>Places a survey's coordinates on the Earth: on their own datum, and in WGS 84. NaN stands for nowhere.</summary>
internal sealed class Geolocator(CoordinateSystem system, double unitSize)
{
    /// <summary>Countries stretch one zone well past its bounds, but further out than this the label must be wrong.</summary>
    private const double FurthestDegreesOutside = 10;

    private readonly Datum datum = system.Datum!;
    private readonly Projector? projector = system.Projection is { } projection ? new(projection, system.Datum!) : null;
    private readonly IReadOnlyList<DatumShift> shifts = DatumShifts.Of(system.Datum!);

    public (double Lon, double Lat) ToOwnDegrees(double x, double y) =>
        projector is not null ? projector.FromGrid(x * unitSize, y * unitSize)
        : Math.Abs(x * unitSize) <= 360 && Math.Abs(y * unitSize) <= 90 ? (x * unitSize + datum.PrimeMeridian, y * unitSize)
        : (double.NaN, double.NaN);

    public (double X, double Y) FromOwnDegrees(double lon, double lat)
    {
        var (x, y) = projector?.ToGrid(lon, lat) ?? (lon - datum.PrimeMeridian, lat);
        return (x / unitSize, y / unitSize);
    }

    public (double Lon, double Lat) ToWgs84(double x, double y)
    {
        var (lon, lat) = ToOwnDegrees(x, y);
        return DegreesOutside(lon, lat) <= FurthestDegreesOutside && ShiftAt(lon, lat) is { } shift
            ? shift.Helmert.ToWgs84(datum.Ellipsoid, lon, lat)
            : (double.NaN, double.NaN);
    }

    /// <param name="nearX">A survey in degrees may count its longitudes from 0 to 360.</param>
    public (double X, double Y) FromWgs84(double lon, double lat, double nearX)
    {
        if (DegreesOutside(lon, lat) > FurthestDegreesOutside || shifts.At(lon, lat) is not { } shift)
            return (double.NaN, double.NaN);
        (lon, lat) = shift.Helmert.FromWgs84(datum.Ellipsoid, lon, lat);
        var (x, y) = FromOwnDegrees(lon, lat);
        return (projector is null ? nearX + Math.IEEERemainder(x - nearX, 360 / unitSize) : x, y);
    }

    /// <summary>A clause on how far positions near a place can be trusted.</summary>
    public string AccuracyAt(double x, double y)
    {
        var (lon, lat) = ToOwnDegrees(x, y);
        if (!(DegreesOutside(lon, lat) < 1))
            return "doubtful, because the survey lies outside the area of its coordinate system";
        return ShiftAt(lon, lat) switch
        {
            { Accuracy: 0 } => "as good as the survey, which needs no datum shift",
            { Accuracy: { } metres } => FormattableString.Invariant($"good to about {metres:0.#} m"),
            var shift when shift?.Area != Area.World => "unverified, because no datum shift is published for this area",
            { Helmert: var helmert } when helmert != Helmert.None => "unverified, because the datum shift is the survey's own",
            _ => "unverified, because the datum is not known and is taken for WGS 84",
        };
    }

    private double DegreesOutside(double lon, double lat) => (system.Area ?? Area.World).DegreesTo(lon, lat);

    /// <summary>Chosen by the place in WGS 84, as on the way back, so that both ways take the same one.</summary>
    private DatumShift? ShiftAt(double lon, double lat)
    {
        (lon, lat) = shifts.At(lon, lat)?.Helmert.ToWgs84(datum.Ellipsoid, lon, lat) ?? (lon, lat);
        return shifts.At(lon, lat);
    }
}
