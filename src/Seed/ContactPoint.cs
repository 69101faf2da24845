using System.Net;
using Akka.Cluster;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Newtonsoft.Json;
using Protocol = Akka.Management.Cluster.Bootstrap.ContactPoint.HttpBootstrapJsonProtocol;

namespace NavCluster.Seed;

/// <summary>
/// Tells a node that has discovered this seed whom to join. Akka.Management has a web server of its own for that, but it
/// calls a method that Ceen.Httpd 0.9.10 no longer has.
/// </summary>
internal static class ContactPoint
{
    public static WebApplication Start(Cluster cluster, string host)
    {
        var address = IPAddress.TryParse(host, out var parsed) ? parsed : Dns.GetHostAddresses(host)[0];
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(address, PodDiscovery.Port));
        builder.Services.AddRoutingCore();
        var web = builder.Build();
        web.MapGet("/bootstrap/seed-nodes", () => Results.Text(JsonConvert.SerializeObject(Seeds(cluster)), "application/json"));
        web.StartAsync().Wait();
        return web;
    }

    private static Protocol.SeedNodes Seeds(Cluster cluster)
    {
        var state = cluster.State;
        var seeds = state.Members.Except(state.Unreachable)
            .Where(member => member.HasRole(Roles.Seed) && member.Status is MemberStatus.Joining or MemberStatus.Up)
            .Select(seed => new Protocol.ClusterMember(seed.Address, seed.UniqueAddress.Uid, seed.Status, seed.Roles));
        return new(cluster.SelfAddress, [.. seeds]);
    }
}
