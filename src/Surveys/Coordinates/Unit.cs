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
