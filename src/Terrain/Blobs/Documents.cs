using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NavCluster.Storage;

namespace NavCluster.Terrain.Blobs;

/// <summary>Stores small records as JSON inside a blob. Their property names are part of the format.</summary>
public static class Documents
{
    public static void Save<T>(this JsonSerializerContext types, IStore store, string key, T document) =>
        new BlobWriter().Begin().Json(document, types.Of<T>()).Save(store, key);

    public static T Load<T>(this JsonSerializerContext types, IStore store, string key) =>
        new BlobReader(store, key).Json(types.Of<T>());

    private static JsonTypeInfo<T> Of<T>(this JsonSerializerContext types) => (JsonTypeInfo<T>)types.GetTypeInfo(typeof(T))!;
}
