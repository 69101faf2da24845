namespace NavCluster.Surveys.Coordinates;

/// <summary>A projection's formulas, between degrees from its own meridian and metres from its own origin.</summary>
internal interface IProjectionFormulas
{
    (double X, double Y) Forward(double lon, double lat);

    /// <summary>Need only come close.</summary>
    (double Lon, double Lat) Inverse(double x, double y);
}

/// <summary>Between a grid in metres and degrees from Greenwich on the grid's own datum. NaN stands for nowhere.</summary>
internal sealed class Projector(MapProjection projection, Datum datum)
{
    private const double CloseEnoughMetres = 1e-5, NudgeDegrees = 1e-6;
    private const int MaxSteps = 8;

    private readonly double meridian = projection.Longitude + datum.PrimeMeridian;
    private readonly IProjectionFormulas formulas = projection.Method switch
    {
        ProjectionMethod.Mercator => new MercatorFormulas(projection, datum.Ellipsoid),
        ProjectionMethod.WebMercator => new MercatorFormulas(projection, datum.Ellipsoid with { InverseFlattening = 0 }),
        ProjectionMethod.PolarStereographic => new PolarStereographicFormulas(projection, datum.Ellipsoid),
        ProjectionMethod.ColombiaUrban => new ColombiaUrbanFormulas(projection, datum.Ellipsoid),
        _ => new ProjNetFormulas(projection, datum.Ellipsoid),
    };

    public (double X, double Y) ToGrid(double lon, double lat)
    {
        var (x, y) = Turn(formulas.Forward(Math.IEEERemainder(lon - meridian, 360), lat));
        return (x + projection.FalseEasting, y + projection.FalseNorthing);
    }

    /// <summary>Polished by Newton's method until it undoes <see cref="ToGrid"/>, so that no series' error goes unseen.</summary>
    public (double Lon, double Lat) FromGrid(double gridX, double gridY)
    {
        var (x, y) = Turn((gridX - projection.FalseEasting, gridY - projection.FalseNorthing));
        var (lon, lat) = formulas.Inverse(x, y);
        for (var step = 0; step < MaxSteps && Math.Abs(lat) <= 90; step++)
        {
            var at = formulas.Forward(lon, lat);
            var (missX, missY) = (x - at.X, y - at.Y);
            if (Math.Abs(missX) + Math.Abs(missY) < CloseEnoughMetres)
                return (Math.IEEERemainder(lon + meridian, 360), lat);

            var nudge = lat > 0 ? -NudgeDegrees : NudgeDegrees;
            var (along, up) = (formulas.Forward(lon + nudge, lat), formulas.Forward(lon, lat + nudge));
            var (xByLon, yByLon, xByLat, yByLat) = (along.X - at.X, along.Y - at.Y, up.X - at.X, up.Y - at.Y);
            var perMetre = nudge / (xByLon * yByLat - xByLat * yByLon);
            lon += (missX * yByLat - missY * xByLat) * perMetre;
            lat += (missY * xByLon - missX * yByLon) * perMetre;
        }
        return (double.NaN, double.NaN);
    }

    /// <summary>Each of these is its own inverse.</summary>
    private (double X, double Y) Turn((double X, double Y) point) => projection.Axes switch
    {
        GridAxes.WestSouth => (-point.X, -point.Y),
        GridAxes.SouthWest => (-point.Y, -point.X),
        _ => point,
    };
}
