using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace NavCluster.Coordinator.Map;

/// <summary>
/// Serves the map page from the assembly. Its files hold no data, so they need no token; all that they ask for does.
/// </summary>
internal static class MapPage
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly Assembly Own = typeof(MapPage).Assembly;

    public static void Map(WebApplication app)
    {
        foreach (var name in Resources("map/"))
            Serve(app, name == "map/index.html" ? "/" : $"/{name}", name, Read(name));
        var vehicles = Resources("vehicles/").Select(name => Encoding.UTF8.GetString(Read(name)));
        Serve(app, "/map/vehicles.json", "vehicles.json", Encoding.UTF8.GetBytes($"[{string.Join(',', vehicles)}]"));
    }

    private static void Serve(WebApplication app, string path, string name, byte[] content)
    {
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 12)}\"");
        var type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".json" => "application/json",
            ".svg" => "image/svg+xml",
            _ => "text/plain",
        };
        app.MapGet(path, (HttpResponse response) =>
            {
                response.Headers.ContentSecurityPolicy = Policy;
                response.Headers.CacheControl = "no-cache";
                return TypedResults.File(content, $"{type}; charset=utf-8", entityTag: tag);
            })
            .ExcludeFromDescription();
    }

    private static IEnumerable<string> Resources(string folder) =>
        Own.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    private static byte[] Read(string name)
    {
        using var stream = Own.GetManifestResourceStream(name)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
