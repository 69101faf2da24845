using System.Text.Json;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Tests.Coordinates;

/// <summary>The whole EPSG table against PROJ, through the cases that scripts/proj_cases.py prints.</summary>
public sealed class ProjAgreementTests(ITestOutputHelper output)
{
    private static readonly Lazy<Case[]> Loaded = new(() =>
        [.. File.ReadLines(CasesFile!).Select(line => JsonSerializer.Deserialize<Case>(line)!)]);

    private static string? CasesFile => Environment.GetEnvironmentVariable("NAVCLUSTER_PROJ_CASES");

    private static Case[] Cases
    {
        get
        {
            Assert.SkipWhen(string.IsNullOrEmpty(CasesFile), "Needs PROJ's answers: see scripts/proj_cases.py.");
            return Loaded.Value;
        }
    }

    [Fact]
    public void Every_supported_system_projects_as_PROJ_does() => Compare(0.2,
        from item in Cases
        from point in item.Points
        select ($"{item.Code}", ProjectionError(Coded(item), point)));

    // PROJ's WKT 1 for EPSG:8044 and 8045 omits that their axes point south and west.
    [Fact]
    public void Every_dialect_of_WKT_is_read_rightly_or_refused() => Compare(0.2,
        from item in Cases
        where item.Code is not (8044 or 8045)
        from wkt in item.Wkt.Index()
        let reference = SpatialReference.FromLasRecords(null, null, null, wkt.Item, true)
        from point in item.Points
        select ($"{item.Code}/{wkt.Index}", ProjectionError(reference, point)));

    [Fact]
    public void A_datum_known_only_by_name_gets_the_shift_of_its_code() => Compare(0.01,
        from item in Cases
        where !item.Deprecated
        from wkt in item.Wkt.Index()
        let reference = SpatialReference.FromLasRecords(null, null, null, wkt.Item, true)
        from point in item.Points.Take(1)
        select ($"{item.Code}/{wkt.Index}", Metres(InWgs84(reference, point), InWgs84(Coded(item), point))));

    // PROJ may take another shift or a grid, each with its own error, so this finds faults and not the last metre.
    [Fact]
    public void Positions_in_WGS_84_are_PROJs_to_within_the_accuracy_of_the_shifts() => Compare(1,
        from item in Cases
        let reference = Coded(item)
        where reference.System!.Fault is null
        from point in item.Points
        where point.Wgs84 is not null
        let shift = DatumShifts.Of(reference.System!.Datum!).At(point.Wgs84![0], point.Wgs84[1])
        let error = Metres(InWgs84(reference, point), (point.Wgs84![0], point.Wgs84[1]))
        select ($"{item.Code}", error / (3 * shift?.Accuracy + 2)));

    private static SpatialReference Coded(Case item) => EpsgTable.System(item.Code)!.ToReference();

    private static (double, double)? InWgs84(SpatialReference reference, Point point) =>
        reference.System is { Fault: null } system
            ? new Geolocator(system, reference.Horizontal.Size).ToWgs84(point.Grid[0], point.Grid[1])
            : null;

    private static double? ProjectionError(SpatialReference reference, Point point) =>
        reference.System is { IsComplete: true } system && new Geolocator(system, reference.Horizontal.Size) is var locator
            ? Metres(locator.ToOwnDegrees(point.Grid[0], point.Grid[1]), (point.Own[0], point.Own[1]))
            : null;

    private static double? Metres((double, double)? one, (double, double)? other) =>
        one is { } from && other is { } to && References.MetresBetween(from, to) is >= 0 and var metres ? metres : null;

    /// <summary>A null error stands for a refusal, which must stay rare.</summary>
    private void Compare(double tolerance, IEnumerable<(string Name, double? Error)> results)
    {
        var all = results.ToList();
        var refused = all.Count(result => result.Error is null);
        var wrong = all.Where(result => result.Error > tolerance).DistinctBy(result => result.Name).ToList();
        output.WriteLine($"{all.Count} places, {refused} refused, largest error {all.Max(result => result.Error):G3}.");
        Assert.Empty(wrong);
        Assert.InRange(refused, 0, all.Count / 10);
    }

    private sealed record Case(int Code, bool Deprecated, string[] Wkt, Point[] Points);

    private sealed record Point(double[] Grid, double[] Own, double[]? Wgs84);
}
