using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NavCluster.Storage;
using NavCluster.Terrain.Pipeline;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Blobs;

/// <summary>The small records that are stored as JSON inside a blob.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(GraphRecipe))]
[JsonSerializable(typeof(GraphManifest))]
[JsonSerializable(typeof(SurveyManifest))]
[JsonSerializable(typeof(InspectedFile[]))]
[JsonSerializable(typeof(ReadingPlan))]
internal sealed partial class Documents : JsonSerializerContext
{
    public static void Save<T>(IStore store, string key, T document) =>
        new BlobWriter().Begin().Json(document, TypeOf<T>()).Save(store, key);

    public static T Load<T>(IStore store, string key) => new BlobReader(store, key).Json(TypeOf<T>());

    private static JsonTypeInfo<T> TypeOf<T>() => (JsonTypeInfo<T>)Default.GetTypeInfo(typeof(T))!;
}
