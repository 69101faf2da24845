using System.Text.Json.Serialization;
using NavCluster.Planning;

namespace NavCluster.Missions;

/// <summary>The JSON of a route, the same in a file, on standard output and over HTTP.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(RouteAnswer))]
public sealed partial class RouteJson : JsonSerializerContext;
