using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NavCluster.Coordinator.Http;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Seed;
using OpenTelemetry.Metrics;

namespace NavCluster.Cli.Hosting;

/// <summary>A node's web server, with the probes and metrics that every role has.</summary>
internal static class WebHost
{
    public static WebApplication Create(string[] urls, NodeTls? tls, ILoggerFactory logs)
    {
        if (tls is null && urls.FirstOrDefault(url => url.StartsWith("https", StringComparison.Ordinal)) is { } secure)
            throw new BadInputException($"--urls {secure} needs a certificate. Give --tls.");

        // An empty builder reads no settings file or variable that could open another address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseUrls(urls).UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.ConfigureHttpsDefaults(https => https.ServerCertificate = tls?.Certificate);
        });
        builder.Services.AddSingleton(logs).AddRoutingCore();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        builder.Services.Configure<ConsoleLifetimeOptions>(lifetime => lifetime.SuppressStatusMessages = true);
        builder.Services.AddOpenTelemetry().WithMetrics(metrics =>
            metrics.AddMeter(Metrics.MeterName, "System.Runtime").AddPrometheusExporter());
        Api.AddServices(builder.Services);
        return builder.Build();
    }

    public static async Task Start(WebApplication web, Func<Task<bool>> isReady)
    {
        // Liveness leaves membership out, or a node that is still joining would be killed for it.
        web.MapGet("/healthz", () => "ok").ExcludeFromDescription();
        web.MapGet("/readyz", async () => await isReady() ? Results.Text("ready") : Results.Text("not ready", statusCode: 503))
            .ExcludeFromDescription();
        web.MapPrometheusScrapingEndpoint("/metrics");
        try
        {
            await web.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException or InvalidOperationException)
        {
            throw new FaultException(FaultCodes.Unavailable, $"--urls cannot be used: {failure.Message} Choose another address.");
        }
    }
}
