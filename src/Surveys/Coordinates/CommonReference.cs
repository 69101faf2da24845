using NavCluster.Errors;
using FileReference = (string File, NavCluster.Surveys.Coordinates.SpatialReference Reference);

namespace NavCluster.Surveys.Coordinates;

/// <summary>Finds the one coordinate system of many files.</summary>
internal static class CommonReference
{
    private const int MaxWarnings = 5;
    private const double ToleranceMetres = 0.1;

    public static SpatialReference Of(IReadOnlyList<FileReference> unordered)
    {
        // The fullest statement leads, so that each vaguer one is compared with it.
        var files = unordered.OrderByDescending(file => Fullness(file.Reference))
            .ThenBy(file => file.Reference.Name, StringComparer.Ordinal)
            .ThenBy(file => file.File, StringComparer.Ordinal)
            .ToList();
        if (files.Count == 0)
            return SpatialReference.Unknown;

        var lead = files[0].Reference;
        Agree(files, one => one.Name is not null, SameSystem, one => one.Name!, "coordinate systems", "`crs`");
        var across = Agree(files, one => one.StatedHorizontal is not null, (one, other) => one.Horizontal.Is(other.Horizontal),
            one => $"{one.Horizontal}", "units", "`units`");
        var heights = Agree(files, one => one.VerticalCode is not null, SameHeights,
            one => $"EPSG:{one.VerticalCode}", "systems of heights", "`crs`");
        Agree(files, one => (one.StatedVertical ?? one.StatedHorizontal) is not null,
            (one, other) => one.Vertical.IsNear(other.Vertical), one => $"{one.Vertical}", "units of height", "`zUnits`");
        var up = files.Select(file => file.Reference.StatedVertical).Where(unit => unit is not null)
            .MinBy(unit => unit!.Value.Size);

        var common = lead.In(across?.StatedHorizontal, up) with { VerticalCode = heights?.VerticalCode };
        return common with { Warnings = [.. Assumptions(files, common), .. Summarise(files)] };
    }

    private static int Fullness(SpatialReference reference) => reference switch
    {
        { Name: null } => 0,
        { System: not { IsComplete: true } } => 1,
        { System.Datum.Code: null } => reference.System.Datum.StatedShift is null ? 2 : 3,
        { System.Area: null } => 4,
        _ => reference.VerticalCode is null ? 5 : 6,
    };

    /// <summary>The first file's answer to a question, having checked that all which answer it agree.</summary>
    private static SpatialReference? Agree(
        List<FileReference> files, Func<SpatialReference, bool> states, Func<SpatialReference, SpatialReference, bool> same,
        Func<SpatialReference, string> describe, string what, string option)
    {
        var stating = files.FindAll(file => states(file.Reference));
        if (stating is not [var first, ..])
            return null;
        foreach (var (file, other) in stating.DistinctBy(file => file.Reference with { Warnings = [] }))
        {
            if (!same(first.Reference, other))
            {
                throw new BadInputException(
                    $"The files have different {what}: {first.File} has {describe(first.Reference)} "
                    + $"and {file} has {describe(other)}. Convert one or leave it out; if it is mislabelled, give {option}.");
            }
        }
        return first.Reference;
    }

    private static bool SameSystem(SpatialReference one, SpatialReference other)
    {
        if (one.System is not { IsComplete: true } || other.System is not { IsComplete: true })
            return HorizontalName(one) == HorizontalName(other) && one.System?.Projection == other.System?.Projection;
        var (datum, otherDatum) = (one.System.Datum!, other.System.Datum!);
        var sameDatum = datum.Code is not null && otherDatum.Code is not null
            ? datum.Code == otherDatum.Code
            : datum.Code is not null || otherDatum.StatedShift is null || datum.StatedShift == otherDatum.StatedShift;
        return sameDatum && one.System.HasGridOf(other.System, ToleranceMetres);
    }

    private static string HorizontalName(SpatialReference reference) =>
        reference.Name!.Replace($"+{reference.VerticalCode}", "", StringComparison.Ordinal);

    // One datum has a code for each unit, and the units are compared apart.
    private static bool SameHeights(SpatialReference one, SpatialReference other) =>
        EpsgTable.VerticalDatum(one.VerticalCode!.Value) == EpsgTable.VerticalDatum(other.VerticalCode!.Value);

    private static IEnumerable<string> Assumptions(List<FileReference> files, SpatialReference common)
    {
        var silent = files.FindAll(file =>
            common.Name is null ? file.Reference.StatedHorizontal is null : file.Reference.Name is null);
        if (common.StatedHorizontal is null)
            yield return "The survey states no unit, so metres are assumed. If that is wrong, give `units`.";
        if (silent.Count > 0 && silent.Count < files.Count)
        {
            yield return $"{Names(silent)}: no {(common.Name is null ? "unit" : "coordinate system")} is stated, "
                + $"so that of the other files, {common.Name ?? $"{common.Horizontal}"}, is assumed.";
        }
    }

    private static IEnumerable<string> Summarise(List<FileReference> files)
    {
        var kinds = files.SelectMany(file => file.Reference.Warnings.Distinct(), (file, warning) => (file, warning))
            .GroupBy(pair => pair.warning, pair => pair.file)
            .ToList();
        foreach (var kind in kinds.Take(MaxWarnings))
            yield return kind.Count() == files.Count ? kind.Key : $"{Names([.. kind])}: {kind.Key}";
        if (kinds.Count > MaxWarnings)
            yield return $"{kinds.Count - MaxWarnings} more warnings about coordinates are left out. See info on each file.";
    }

    private static string Names(List<FileReference> files) =>
        files.Count == 1 ? files[0].File : $"{files[0].File} and {files.Count - 1} more";
}
