using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using NavCluster.Messages;

namespace NavCluster.Coordinator.Http;

/// <summary>Decides who may use the API.</summary>
public sealed class Guard(RequestDelegate next, ApiSettings settings)
{
    private const string Scheme = "Bearer ";

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public Task Invoke(HttpContext http)
    {
        http.Response.Headers.XContentTypeOptions = "nosniff";
        if (settings.Token is null)
            RequireThisMachine(http.Request);
        else if (http.Request.Path.StartsWithSegments(Api.Prefix))
            RequireToken(http, settings.Token);
        return next(http);
    }

    // A web page can make its reader's browser call loopback, under the page's own name or from the page's own origin.
    private static void RequireThisMachine(HttpRequest request)
    {
        if (!IsLoopback(request.Host.Host))
        {
            throw new FaultException(
                FaultCodes.Forbidden, "This server has no token, so it answers only to localhost and 127.0.0.1.");
        }
        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"{request.Scheme}://{request.Host}")
            throw new FaultException(FaultCodes.Forbidden, "This server has no token, so it refuses requests from other sites.");
    }

    private static void RequireToken(HttpContext http, string token)
    {
        var header = http.Request.Headers.Authorization.ToString();
        var given = header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) ? header[Scheme.Length..].Trim() : "";
        if (CryptographicOperations.FixedTimeEquals(Digest(given), Digest(token)))
            return;
        http.Response.Headers.WWWAuthenticate = "Bearer";
        throw new FaultException(FaultCodes.Unauthorised, "This server needs its bearer token. Set NAVCLUSTER_TOKEN to it.");
    }

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
