using Microsoft.OpenApi;

namespace NavCluster.Coordinator.Http;

/// <summary>What the OpenAPI document cannot learn from the endpoints.</summary>
internal static class OpenApiDetails
{
    private const string Bearer = "bearer";

    public static Task Add(OpenApiDocument document)
    {
        document.Info = new() { Title = "NavCluster", Version = "1", Description = "Drivable routes from LiDAR surveys." };
        document.Servers = [];
        document.AddComponent(Bearer, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Bearer });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Bearer, document)] = [] }];
        return Task.CompletedTask;
    }
}
