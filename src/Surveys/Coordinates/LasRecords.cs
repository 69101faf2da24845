namespace NavCluster.Surveys.Coordinates;

/// <summary>Reconciles the two ways in which a LAS file can state its coordinate system.</summary>
internal static class LasRecords
{
    public static Statement Read(GeoKeyDirectory keys, string? wkt, bool wktFlagSet)
    {
        var (fromKeys, fromWkt) = (GeoKeyReader.Read(keys), ReadWkt(wkt));
        var wktLeads = Worth(fromWkt) == Worth(fromKeys) ? wktFlagSet : Worth(fromWkt) > Worth(fromKeys);
        var (lead, other) = wktLeads ? (fromWkt, fromKeys) : (fromKeys, fromWkt);
        var merged = lead with
        {
            VerticalCode = lead.VerticalCode ?? other.VerticalCode,
            Vertical = lead.Vertical ?? other.Vertical,
            ImpliedVertical = lead.ImpliedVertical ?? other.ImpliedVertical,
            Warnings = [.. lead.Warnings, .. other.Warnings],
        };
        if (lead.Vertical is { } up && other.Vertical is { } otherUp && !up.IsNear(otherUp))
            merged = merged.Warn(Disagreement($"heights in {up}", $"{otherUp}", "`zUnits`"));

        // The unit of a different system says nothing about this one.
        if (lead.System is { } system && other.System is { } otherSystem && Differ(system, otherSystem))
            return merged.Warn(Disagreement(lead.Name!, other.Name!, "`crs`"));
        if (lead.Horizontal is { } across && other.Horizontal is { } otherAcross && !across.Is(otherAcross))
            return merged.Warn(Disagreement($"{across}", $"{otherAcross}", "`units`"));
        return other.Horizontal?.IsAngle == (lead.System?.Kind == SystemKind.Geographic) || lead.System is null
            ? merged with { Horizontal = lead.Horizontal ?? other.Horizontal }
            : merged;

        string Disagreement(string used, string ignored, string option) =>
            $"The GeoTIFF keys and the WKT disagree: using {used} from the {(wktLeads ? "WKT" : "keys")}, not {ignored}. "
            + $"Override it with {option}.";
    }

    private static bool Differ(CoordinateSystem system, CoordinateSystem other) =>
        system.Kind != other.Kind || (other.IsComplete && !system.HasGridOf(other, WktReader.Rounding));

    private static int Worth(Statement statement) => statement switch
    {
        { System.Fault: null } => 4,
        { System.IsComplete: true } => 3,
        { System: not null } => 2,
        { Code: not null } => 1,
        _ => 0,
    };

    private static Statement ReadWkt(string? wkt)
    {
        // Writers with nothing to say leave the record empty, or put a pair of quotes in it.
        if (wkt is null || !wkt.Any(char.IsLetter))
            return new();
        try
        {
            return WktReader.Read(wkt);
        }
        catch (FormatException fault)
        {
            return new Statement().Warn($"The WKT record is ignored: {fault.Message}.");
        }
    }
}
