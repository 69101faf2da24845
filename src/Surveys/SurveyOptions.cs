using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys;

/// <summary>What the user says about a survey's files. It overrides what they say themselves.</summary>
public sealed record SurveyOptions
{
    /// <summary>An EPSG code, or WKT.</summary>
    public string? Crs { get; init; }

    public Unit? Units { get; init; }

    public Unit? ZUnits { get; init; }

    /// <summary>What the columns of a text cloud hold, such as <c>x,y,z,class</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>What some class numbers mean, in place of what the LAS specification says.</summary>
    public IReadOnlyDictionary<int, ClassMeaning>? Classes { get; init; }
}
