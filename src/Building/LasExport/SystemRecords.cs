using System.Globalization;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Las;

namespace NavCluster.Building.LasExport;

/// <summary>
/// Writes a survey's coordinate system in LAS: with an input file's records if they are right, and otherwise with new ones.
/// </summary>
internal static class SystemRecords
{
    private const string Projection = "LASF_Projection", Epsg = "EPSG:";
    private const int ModelTypeKey = 1024, GeographicKey = 2048, ProjectedKey = 3072, LinearUnitKey = 3076;
    private const int VerticalKey = 4096, VerticalUnitKey = 4099;

    /// <param name="crs">What `crs` gave.</param>
    public static LasLayout State(
        LasLayout layout, SpatialReference wanted, IEnumerable<(SpatialReference Reference, LasLayout Layout)> files, string? crs,
        List<string> warnings)
    {
        List<Option> options = [];
        if (crs?.Contains('[', StringComparison.Ordinal) == true)
            options.Add(new(SpatialReference.FromLasRecords(null, null, null, crs, true), [LasVariableRecord.OfWkt(crs)], true));
        options.AddRange(files.Select(file => new Option(
            file.Reference,
            [.. file.Layout.VariableRecords.Where(IsAboutSystem)],
            (file.Layout.GlobalEncoding & LasLayout.WktFlag) != 0)));
        var keys = GeoKeys(wanted);
        options.Add(new(SpatialReference.FromLasRecords(keys.FirstOrDefault()?.Data, null, null, null, false), keys, false));

        var chosen = options.Find(option => option.Says.Name == wanted.Name && HaveSameUnits(option.Says, wanted));
        if (chosen is null)
        {
            warnings.Add(
                "The output cannot state the coordinate system and units as given. Give the same options when you use it.");
            chosen = options.Find(option => option.Says.Name == wanted.Name) ?? options[^1];
        }
        var isWkt = chosen.IsWkt || (chosen.Records.Length == 0 && layout.Format.IsExtended);
        return layout with
        {
            VariableRecords = [.. layout.VariableRecords.Where(record => !IsAboutSystem(record)), .. chosen.Records],
            GlobalEncoding = (ushort)(layout.GlobalEncoding & ~LasLayout.WktFlag | (isWkt ? LasLayout.WktFlag : 0)),
            MinorVersion = isWkt ? Math.Max(4, layout.MinorVersion) : layout.MinorVersion,
        };
    }

    private static bool IsAboutSystem(LasVariableRecord record) => record.UserId is Projection or "liblas";

    private static bool HaveSameUnits(SpatialReference one, SpatialReference other) =>
        (one.StatedHorizontalUnit, one.VerticalUnit, one.HorizontalFactor)
        == (other.StatedHorizontalUnit, other.VerticalUnit, other.HorizontalFactor);

    private static LasVariableRecord[] GeoKeys(SpatialReference reference)
    {
        var isGeographic = reference.HorizontalUnit == Unit.Degree;
        var code = HorizontalCodeOf(reference);
        (int Key, int? Value)[] keys =
        [
            (ModelTypeKey, code is null ? null : isGeographic ? 2 : 1),
            (isGeographic ? GeographicKey : ProjectedKey, code),
            (LinearUnitKey, reference.HorizontalFactor is null ? CodeOf(reference.StatedHorizontalUnit) : null),
            (VerticalKey, reference.VerticalCode),
            (VerticalUnitKey, reference.VerticalFactor is null ? CodeOf(reference.StatedVerticalUnit) : null),
        ];
        var stated = keys.Where(key => key.Value <= ushort.MaxValue).Select(key => (key.Key, key.Value!.Value)).ToArray();
        return stated.Length == 0 ? [] : [LasVariableRecord.OfGeoKeys(stated)];
    }

    private static int? HorizontalCodeOf(SpatialReference reference)
    {
        if (reference.Name?.StartsWith(Epsg, StringComparison.Ordinal) != true)
            return null;
        var horizontal = reference.Name[Epsg.Length..].Split('+')[0];
        return int.TryParse(horizontal, CultureInfo.InvariantCulture, out var code) ? code : null;
    }

    private static int? CodeOf(Unit? unit) => unit switch
    {
        Unit.Metre => 9001,
        Unit.Foot => 9002,
        Unit.UsSurveyFoot => 9003,
        _ => null,
    };

    /// <param name="Says">What a reader makes of the records.</param>
    private sealed record Option(SpatialReference Says, LasVariableRecord[] Records, bool IsWkt);
}
