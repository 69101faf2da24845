using System.Text.RegularExpressions;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Text;

internal enum ColumnRole { Other, X, Y, Z, Longitude, Latitude, Class }

/// <summary>What a heading such as <c>Easting (ft)</c> says about a column of points.</summary>
/// <param name="Rank">Of two columns with one role, the lower rank is meant: <c>z</c> rather than <c>height</c>.</param>
internal readonly partial record struct ColumnName(ColumnRole Role, int Rank, Unit? Unit)
{
    private static readonly (ColumnRole Role, string Names)[] Spellings =
    [
        (ColumnRole.X, "x easting eastings east rechtswert ostwert ost este e"),
        (ColumnRole.Y, "y northing northings north hochwert nordwert nord norte n"),
        (ColumnRole.Z, "z elevation elev altitude alt height höhe hoehe hoogte cota level rl h"),
        (ColumnRole.Longitude, "longitude lon long lng"),
        (ColumnRole.Latitude, "latitude lat"),
        (ColumnRole.Class, "classification class classe klasse"),
    ];

    private static readonly Dictionary<string, ColumnName> Known = Spellings
        .SelectMany(entry => entry.Names.Split(' ').Select((name, rank) => (name, new ColumnName(entry.Role, rank, null))))
        .ToDictionary();

    public static ColumnName Parse(string heading)
    {
        var words = Words().Matches(heading).Select(match => match.Value.ToLowerInvariant()).ToList();
        var remark = heading.AsSpan().IndexOfAny('(', '[') is > 0 and var bracket ? Words().Count(heading.AsSpan(bracket)) : 0;
        var unit = UnitOf(words);
        var core = words[..^remark].FindAll(word => !IsFiller(word));
        return core is [var only] && Known.TryGetValue(only, out var name) ? name with { Unit = unit } : default;
    }

    /// <summary>Whether a heading states a unit of length that a survey cannot have.</summary>
    public static bool StatesOtherUnit(string heading) =>
        Words().Matches(heading).Any(word => word.Value.ToLowerInvariant() is "mm" or "cm" or "km");

    private static Unit? UnitOf(List<string> words)
    {
        if (words.Exists(word => word is "usft" or "ftus" or "sft"))
            return Coordinates.Unit.UsSurveyFoot;
        if (words.Exists(word => word is "ft" or "feet" or "foot"))
            return words.Exists(word => word is "us" or "survey") ? Coordinates.Unit.UsSurveyFoot : Coordinates.Unit.Foot;
        return words.Exists(IsMetre) ? Coordinates.Unit.Metre : null;
    }

    private static bool IsMetre(string word) => word is "m" or "metre" or "metres" or "meter" or "meters";

    private static bool IsFiller(string word) =>
        IsMetre(word) || word is "ft" or "feet" or "foot" or "us" or "survey" or "usft" or "ftus" or "sft" or "deg" or "degrees"
            or "mm" or "cm" or "km" or "point" or "points" or "pos" or "position" or "coord" or "coordinate" or "utm"
            or "scalar" or "code";

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Words();
}
