using System.IO.Hashing;
using System.Text;
using System.Text.Json.Serialization;
using NavCluster.Surveys;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Preparing;

namespace NavCluster.Terrain.Pipeline;

/// <summary>One file of a survey.</summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Location">Tells whoever runs the build how to open it.</param>
public sealed record SurveySource(string Name, string Location, long Length, string ContentHash);

/// <summary>All that is needed to build a graph.</summary>
public sealed record GraphRecipe(IReadOnlyList<SurveySource> Sources, SurveyOptions Survey, GraphSettings Settings)
{
    /// <summary>Follows from the files' contents and the settings, not from names or order.</summary>
    [JsonIgnore]
    public string GraphId => Identify($"{SurveyId} {Settings.Identity()} {PreparationPlan.Identity(Settings)}");

    /// <summary>Names the scattered points, which graphs for different vehicles share.</summary>
    internal string SurveyId => Identify(string.Join(' ', DistinctSources().Select(source => source.ContentHash))
        + $" crs={Survey.Crs} units={Survey.Units} z-units={Survey.ZUnits} columns={Survey.Columns}");

    /// <summary>Every scattered survey that the graph may be made from.</summary>
    internal IEnumerable<string> SurveyIds => [SurveyId, .. PreparationPlan.PossibleIds(SurveyId, Settings)];

    /// <summary>Each content once, in an order that every equal recipe shares.</summary>
    internal SurveySource[] DistinctSources() =>
        [.. Sources.DistinctBy(source => source.ContentHash).OrderBy(source => source.ContentHash, StringComparer.Ordinal)];

    internal static string Identify(string description) =>
        Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes($"{BlobWriter.FormatVersion} {description}")), 0, 10);
}
