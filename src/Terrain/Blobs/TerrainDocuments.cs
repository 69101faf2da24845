using System.Text.Json.Serialization;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Blobs;

/// <summary>The <see cref="Documents"/> that describe a finished survey or graph.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(GraphManifest))]
[JsonSerializable(typeof(SurveyManifest))]
public sealed partial class TerrainDocuments : JsonSerializerContext;
