using System.Text.Json.Serialization;
using NavCluster.Building.Importing;
using NavCluster.Terrain.Blobs;

namespace NavCluster.Building;

/// <summary>The <see cref="Documents"/> that only a build reads.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(GraphRecipe))]
[JsonSerializable(typeof(InspectedFile[]))]
[JsonSerializable(typeof(ReadingPlan))]
internal sealed partial class BuildDocuments : JsonSerializerContext;
