using System.Text.Json.Serialization;

namespace NavCluster.Surveys;

/// <summary>What the points of a class are.</summary>
[JsonConverter(typeof(ClassMeaningConverter))]
public enum ClassMeaning
{
    /// <summary>Anything at all. The points' own shape and returns decide.</summary>
    [JsonStringEnumMemberName("other")] Other,

    [JsonStringEnumMemberName("ground")] Ground,

    /// <summary>Ground that may pass over other ground or water.</summary>
    [JsonStringEnumMemberName("bridge")] Bridge,

    [JsonStringEnumMemberName("water")] Water,

    /// <summary>Reaches down to the ground, however high it is.</summary>
    [JsonStringEnumMemberName("solid")] Solid,

    [JsonStringEnumMemberName("vegetation")] Vegetation,

    [JsonStringEnumMemberName("ignore")] Ignore,
}

/// <summary>Takes only words: a number in their place would look like a class, and mean something else.</summary>
public sealed class ClassMeaningConverter() : JsonStringEnumConverter<ClassMeaning>(null, allowIntegerValues: false);
