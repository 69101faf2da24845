using System.Text.Json.Serialization;

namespace NavCluster.Surveys.Coordinates;

[JsonConverter(typeof(JsonStringEnumConverter<Unit>))]
public enum Unit
{
    [JsonStringEnumMemberName("metre")] Metre,
    [JsonStringEnumMemberName("foot")] Foot,
    [JsonStringEnumMemberName("us-survey-foot")] UsSurveyFoot,
    [JsonStringEnumMemberName("degree")] Degree,
}

public static class Units
{
    /// <summary>As written in options and JSON.</summary>
    public static string Name(this Unit unit) => unit switch
    {
        Unit.Metre => "metre",
        Unit.Foot => "foot",
        Unit.UsSurveyFoot => "us-survey-foot",
        _ => "degree",
    };

    /// <summary>A degree has no one length, and counts as 1.</summary>
    internal static double Metres(this Unit unit) => unit switch
    {
        Unit.Foot => 0.3048,
        Unit.UsSurveyFoot => 1200.0 / 3937,
        _ => 1,
    };
}
