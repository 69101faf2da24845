namespace NavCluster.Surveys.Coordinates;

/// <param name="Accuracy">In metres; null where none is stated.</param>
internal sealed record DatumShift(Helmert Helmert, Area Area, double? Accuracy);

/// <summary>Chooses how to get from a datum to WGS 84.</summary>
internal static class DatumShifts
{
    private const double FurthestDegreesOutside = 1;

    /// <summary>Best first. Empty where there is no way that can be trusted.</summary>
    public static IReadOnlyList<DatumShift> Of(Datum datum)
    {
        // EPSG's come first because those in files are often stale, have the wrong signs, or are zeros for want of better.
        if (datum.Code is { } code && EpsgTable.Shifts(code) is { Count: > 0 } listed)
            return listed;
        if (datum.StatedShift is { } stated && stated != Helmert.None)
            return [new(stated, Area.World, null)];
        // An unnamed datum on GRS 80 is nearly always one of the satellite-era frames, which agree to a few metres.
        return datum.Code is null && datum.Ellipsoid.IsLike(Ellipsoid.Wgs84) ? [new(Helmert.None, Area.World, null)] : [];
    }

    /// <summary>The best that covers a place, or else one that nearly does, which has no known accuracy there.</summary>
    public static DatumShift? At(this IReadOnlyList<DatumShift> shifts, double lon, double lat)
    {
        var nearest = shifts.MinBy(shift => shift.Area.DegreesTo(lon, lat))!;
        var degrees = nearest.Area.DegreesTo(lon, lat);
        if (degrees == 0)
            return nearest;

        // A datum that coincides with WGS 84 in one place does so everywhere.
        var fallback = degrees < FurthestDegreesOutside ? nearest : shifts.FirstOrDefault(shift => shift.Helmert == Helmert.None);
        return fallback is null ? null : fallback with { Accuracy = null };
    }
}
