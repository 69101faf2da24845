using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using k8s;
using k8s.Models;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace NavCluster.Cli.Tests.Deployment;

/// <summary>A stand-in for the one call that discovery makes to Kubernetes, on loopback.</summary>
internal sealed class PodListServer : IAsyncDisposable
{
    private const string Token = "a-service-account";

    private readonly ScratchFolder account = new();
    private readonly int port = Loopback.FreePort();
    private readonly WebApplication web;

    public PodListServer(IReadOnlyDictionary<Pod, string> addresses)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=pods", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(account.PathOf("ca.crt"), certificate.ExportCertificatePem());
        File.WriteAllText(account.PathOf("token"), Token);
        File.WriteAllText(account.PathOf("namespace"), "navcluster");
        File.WriteAllText(account.PathOf("config"), $$"""
            current-context: test
            contexts: [{name: test, context: {cluster: test} }]
            clusters: [{name: test, cluster: {server: "https://127.0.0.1:{{port}}", certificate-authority: ca.crt} }]
            """);

        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port, listen => listen.UseHttps(certificate)));
        builder.Services.AddRoutingCore();
        web = builder.Build();
        web.MapGet("/api/v1/namespaces/navcluster/pods", (HttpRequest asked, string labelSelector) =>
            asked.Headers.Authorization == $"Bearer {Token}"
                ? Results.Text(KubernetesJson.Serialize(Select(addresses, labelSelector)), "application/json")
                : Results.StatusCode(StatusCodes.Status401Unauthorized));
    }

    /// <summary>Everything that the client could look up, so that it finds no other cluster or account.</summary>
    public Dictionary<string, string> Variables => new()
    {
        ["KUBERNETES_SERVICE_HOST"] = "127.0.0.1",
        ["KUBERNETES_SERVICE_PORT"] = $"{port}",
        ["KUBECONFIG"] = account.PathOf("config"),
        ["NAVCLUSTER_SERVICE_ACCOUNT"] = account.Root,
    };

    public Task Start() => web.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await web.DisposeAsync();
        account.Dispose();
    }

    private static V1PodList Select(IReadOnlyDictionary<Pod, string> addresses, string selector) => new()
    {
        Items = [.. addresses
            .Where(pod => !selector.Split(',').Except(pod.Key.Template.Metadata.Labels.Select(Spelling)).Any())
            .Select(pod => new V1Pod
            {
                Metadata = new() { Name = pod.Key.Name },
                Spec = pod.Key.Template.Spec,
                Status = new() { Phase = "Running", PodIP = pod.Value, ContainerStatuses = [] },
            })],
    };

    private static string Spelling(KeyValuePair<string, string> label) => $"{label.Key}={label.Value}";
}
