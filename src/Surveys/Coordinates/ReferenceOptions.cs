using System.Globalization;
using NavCluster.Errors;

namespace NavCluster.Surveys.Coordinates;

/// <summary>Lets `crs`, `units` and `zUnits` override what a file says.</summary>
internal static class ReferenceOptions
{
    private const int Wgs84 = 4326;
    private const string Remedy = "Give an EPSG code, such as EPSG:25832 or EPSG:25832+5941, or the WKT itself.";
    private static readonly string[] CodePrefixes = ["urn:ogc:def:crs:", "EPSG", ":"];

    public static SpatialReference Apply(SpatialReference reference, SurveyOptions options)
    {
        if (options.ZUnits == Unit.Degree)
            throw new BadInputException("`zUnits` cannot be degree. Use metre, foot or us-survey-foot.");
        if (options.Crs is not null)
            reference = Replace(reference, ParseCrs(options.Crs), options);
        if (options.Units is { } unit)
            reference = ReplaceUnit(Settled(reference, "`units`"), new(unit), options);
        if (options.ZUnits is { } zUnit)
            reference = Settled(reference, "`zUnits`").In(reference.StatedHorizontal, new(zUnit));
        return reference;
    }

    /// <summary>Each warning names the option that settles it, and has done its work once that is given.</summary>
    private static SpatialReference Settled(SpatialReference reference, string option) =>
        reference with { Warnings = [.. reference.Warnings.Where(text => !text.Contains(option, StringComparison.Ordinal))] };

    private static SpatialReference Replace(SpatialReference stated, SpatialReference given, SurveyOptions options)
    {
        given = given.In(given.StatedHorizontal ?? stated.StatedHorizontal, given.StatedVertical ?? stated.StatedVertical);
        return options.Units is null && stated.StatedHorizontal is { } unit && !unit.IsNear(given.Horizontal)
            ? given.Warn($"The stated unit is {unit}, but that of `crs`, {given.Horizontal}, is used. Override it with `units`.")
            : given;
    }

    private static SpatialReference ReplaceUnit(SpatialReference reference, Measure unit, SurveyOptions options)
    {
        if (reference.Name is not null && reference.StatedHorizontal is { } own && own.IsAngle != unit.IsAngle)
        {
            var conflict = $"`units` {unit} does not fit {reference.Name}, which is in {own}";
            reference = options.Crs is not null
                ? throw new BadInputException($"{conflict}. Leave out `units`, or give another `crs`.")
                : (reference with { Name = null, System = null }).Warn($"{conflict}, so that system is ignored.");
        }
        if (unit.IsAngle && reference.Name is null)
        {
            var assumed = EpsgTable.System(Wgs84)!;
            reference = (reference with { Name = assumed.Name, System = assumed.System })
                .Warn("The degrees are taken to be in WGS 84. If they are not, give `crs`.");
        }
        return reference.In(unit, reference.StatedVertical);
    }

    private static SpatialReference ParseCrs(string text)
    {
        var statement = text.Contains('[', StringComparison.Ordinal) ? ParseWkt(text) : ParseCodes(text);
        return statement switch
        {
            { System.Kind: SystemKind.Geocentric } => throw Refusal(text, $"{statement.System.Fault}. Reproject the survey."),
            { System: null, Horizontal: null } => throw Refusal(text, $"is a system of heights alone. {Remedy}"),
            _ => statement.ToReference(),
        };
    }

    private static Statement ParseWkt(string text)
    {
        try
        {
            return WktReader.Read(text);
        }
        catch (FormatException fault)
        {
            throw Refusal(text, $"is not valid WKT: {fault.Message}. {Remedy}");
        }
    }

    private static Statement ParseCodes(string text) => text.Split('+').Select(part => Find(part, text)).ToArray() switch
    {
        [var only] => only,
        [var horizontal, { System: null } heights] => horizontal.WithHeightsOf(heights),
        _ => throw Refusal(text, $"is not a horizontal system followed by a vertical one. {Remedy}"),
    };

    private static Statement Find(string part, string whole)
    {
        if (WktNode.Plain(part) is "wgs84" or "crs84" or "ogccrs84")
            return EpsgTable.System(Wgs84)!;
        var digits = part.AsSpan().Trim();
        foreach (var prefix in CodePrefixes)
            digits = digits.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? digits[prefix.Length..] : digits;
        return int.TryParse(digits.TrimStart(": "), NumberStyles.None, CultureInfo.InvariantCulture, out var code)
            ? EpsgTable.System(code) ?? throw Refusal(whole, "is not in the EPSG table. Check the code, or give WKT.")
            : throw Refusal(whole, $"is not a coordinate system. {Remedy}");
    }

    private static BadInputException Refusal(string text, string reason) =>
        new($"`crs` '{(text.Length > 40 ? text[..40] + "..." : text).ReplaceLineEndings(" ")}' {reason}");
}
