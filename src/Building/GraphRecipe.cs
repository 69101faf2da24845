using System.IO.Hashing;
using System.Text;
using System.Text.Json.Serialization;
using NavCluster.Building.Filtering;
using NavCluster.Errors;
using NavCluster.Surveys;
using NavCluster.Terrain;
using NavCluster.Terrain.Surface;

namespace NavCluster.Building;

/// <summary>One file of a survey.</summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Location">Tells whoever runs the build how to open it.</param>
public sealed record SurveySource(string Name, string Location, long Length, string ContentHash);

/// <summary>All that is needed to build a graph.</summary>
/// <param name="Revision">Of the rules that it was ordered under. Recipes of format 1 have none, and so 0.</param>
public sealed record GraphRecipe(IReadOnlyList<SurveySource> Sources, SurveyOptions Survey, GraphSettings Settings, int Revision)
{
    /// <summary>Follows from the files' contents and the settings, not from names or order.</summary>
    [JsonIgnore]
    public string GraphId => Identify($"{SourcesId} {Settings.Identity()} {PreparationPlan.Identity(Settings)}{SurfaceRulesId}");

    /// <summary>
    /// Names the scattered points, which graphs for different vehicles share. Those of revision 0 lack returns.
    /// </summary>
    internal string SurveyId => Revision == 0 ? SourcesId : Identify($"{SourcesId} returns");

    /// <summary>Every scattered survey that the graph may be made from.</summary>
    internal IEnumerable<string> SurveyIds => [SurveyId, .. PreparationPlan.PossibleIds(SurveyId, Settings)];

    private string SourcesId => Identify(string.Join(' ', DistinctSources().Select(source => source.ContentHash))
        + $" crs={Survey.Crs} units={Survey.Units} z-units={Survey.ZUnits} columns={Survey.Columns}");

    private string SurfaceRulesId => Revision == 0 || Settings.Model == GraphModel.Points
        ? ""
        : $" revision={Revision} classes={string.Join(',', Survey.Classes?.OrderBy(each => each.Key).AsEnumerable() ?? [])}";

    /// <exception cref="BadInputException">The meanings given to classes cannot be used.</exception>
    public static GraphRecipe Of(IReadOnlyList<SurveySource> sources, SurveyOptions survey, GraphSettings settings)
    {
        Terrain.ClassTable.Validate(survey.Classes, settings.Model);
        return new(sources, survey, settings, SurfaceRules.Revision);
    }

    internal ClassTable ClassTable() => new(Survey.Classes, Settings.Vehicle);

    /// <summary>Each content once, in an order that every equal recipe shares.</summary>
    internal SurveySource[] DistinctSources() =>
        [.. Sources.DistinctBy(source => source.ContentHash).OrderBy(source => source.ContentHash, StringComparer.Ordinal)];

    /// <summary>Stored graphs are found by these, so the hash and its prefix never change.</summary>
    internal static string Identify(string description) =>
        Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes($"1 {description}")), 0, 10);
}
