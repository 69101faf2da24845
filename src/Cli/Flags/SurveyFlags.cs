using System.CommandLine;
using NavCluster.Errors;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Cli.Flags;

internal static class SurveyFlags
{
    private const int LongestWktFile = 1 << 20;

    private static readonly Argument<string[]> Paths = new("SURVEY")
    {
        Description = "Point files, folders or patterns that together form one cloud.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Flag Crs =
        new("--crs", "EPSG:CODE|WKT|FILE", "The coordinate system, in place of what the files say.");

    private static readonly Flag Units = Flag.OneOf<Unit>("--units", "The unit of x and y, in place of what the files say.");
    private static readonly Flag ZUnits = new("--z-units", "metre|foot|us-survey-foot", "The unit of heights.");

    private static readonly Flag Columns =
        new("--columns", "NAMES", "What the columns of a text cloud hold, such as x,y,z,class.");

    private static readonly Flag Classes = new(
        "--classes", "26=bridge,11=ignore",
        "What classes are: ground, bridge, water, solid, vegetation, other or ignore. Default: as the LAS specification says.");

    /// <summary>For a command that passes classes on, and never asks what they mean.</summary>
    public static Symbol[] OfFiles => [Paths, Crs, Units, ZUnits, Columns];

    public static Symbol[] All => [.. OfFiles, Classes];

    public static IReadOnlyList<string> Files(ParseResult parsed) => SurveyFiles.Find(PathsOf(parsed, Paths));

    /// <summary>The parser takes whatever it does not know for a path, so a misspelt option is refused here.</summary>
    public static string[] PathsOf(ParseResult parsed, Argument<string[]> argument)
    {
        var (paths, command) = (parsed.GetRequiredValue(argument), parsed.CommandResult.Command.Name);
        if (Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is { } unknown)
            throw new BadInputException($"{unknown} is not an option here. See navcluster {command} --help.");
        return paths;
    }

    public static SurveyOptions Read(ParseResult parsed) => new()
    {
        Crs = Crs.Text(parsed) is { } crs && File.Exists(crs) ? ReadWkt(crs) : Crs.Text(parsed),
        Units = Units.Choice<Unit>(parsed),
        ZUnits = ZUnits.Choice<Unit>(parsed) switch
        {
            Unit.Degree => throw Flag.Refusal(ZUnits.Name, "degree", "a length"),
            var length => length,
        },
        Columns = Columns.Text(parsed),
        Classes = Classes.Text(parsed) is { } meanings ? ReadMeanings(meanings) : null,
    };

    private static Dictionary<int, ClassMeaning> ReadMeanings(string text)
    {
        Dictionary<int, ClassMeaning> meanings = [];
        foreach (var pair in text.Split(',', StringSplitOptions.TrimEntries))
        {
            var parts = pair.Split('=', StringSplitOptions.TrimEntries);
            if (parts is not [var number, var word] || !byte.TryParse(number, out var code))
                throw Flag.Refusal(Classes.Name, text, "classes from 0 to 255 with their meanings, such as 26=bridge,11=ignore");
            if (!meanings.TryAdd(code, Flag.Choice<ClassMeaning>($"The meaning of class {code} in {Classes.Name}", word)))
                throw new BadInputException($"{Classes.Name} gives class {code} twice. Keep one.");
        }
        return meanings;
    }

    private static string ReadWkt(string path) => new FileInfo(path).Length <= LongestWktFile
        ? File.ReadAllText(path).Trim()
        : throw Flag.Refusal(Crs.Name, path, "an EPSG code, WKT, or a small file of WKT");
}
