using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace NavCluster.Seed;

/// <summary>
/// Akka's TCP transport shuts its actor system down when an outgoing TLS handshake fails, even if the peer has merely died
/// in the middle of it. So it gets a system of its own that ignores this, and the node sees one more failed connection.
/// </summary>
internal sealed class TlsTransport : Transport
{
    private const string TcpTransportClass = "Akka.Remote.Transport.DotNetty.TcpTransport, Akka.Remote";

    private const string Unstoppable = """
        akka.actor.provider = local
        akka.coordinated-shutdown { terminate-actor-system = off, run-by-actor-system-terminate = off }
        """;

    private readonly Transport tcp;

    public TlsTransport(ActorSystem system, Config config)
    {
        (System, Config) = (system, config);
        var settings = ConfigurationFactory.ParseString(Unstoppable).WithFallback(system.Settings.Config);

        // The name is part of the node's address, and the setup holds its certificate.
        var owner = ActorSystem.Create(system.Name, system.Settings.Setup.And(BootstrapSetup.Create().WithConfig(settings)));
        tcp = (Transport)Activator.CreateInstance(Type.GetType(TcpTransportClass, throwOnError: true)!, owner, config)!;
        (SchemeIdentifier, MaximumPayloadBytes) = (tcp.SchemeIdentifier, tcp.MaximumPayloadBytes);
    }

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => tcp.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) => tcp.Associate(remoteAddress);

    public override async Task<bool> Shutdown()
    {
        var isClosed = await tcp.Shutdown();
        await tcp.System.Terminate();
        return isClosed;
    }
}
