using System.Text.Json.Serialization;
using NavCluster.Building;
using NavCluster.Building.LasExport;
using NavCluster.Coordinator.Jobs;
using NavCluster.Planning.Reach;
using NavCluster.Surveys;

namespace NavCluster.Cli.Output;

internal sealed record Removal(IReadOnlyList<string> Removed);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(IReadOnlyList<JobStatus>))]
[JsonSerializable(typeof(IReadOnlyList<StoredGraph>))]
[JsonSerializable(typeof(Removal))]
[JsonSerializable(typeof(ReachAnswer))]
[JsonSerializable(typeof(MatrixAnswer))]
[JsonSerializable(typeof(PreparedSurvey))]
internal sealed partial class ResultJson : JsonSerializerContext;

/// <summary>Keeps nulls, since "no coordinate system" is a finding.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SurveyInfo))]
internal sealed partial class InfoJson : JsonSerializerContext;
