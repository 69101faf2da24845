using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace NavCluster.Seed;

/// <summary>Gives a cluster of one its address without opening a port that other programs on the machine could reach.</summary>
internal sealed class NoTransport : Transport
{
    public NoTransport(ActorSystem system, Config config)
    {
        System = system;
        Config = config;
        SchemeIdentifier = "none";
    }

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var address = new Address(SchemeIdentifier, System.Name, "embedded", 1);
        return Task.FromResult((address, new TaskCompletionSource<IAssociationEventListener>()));
    }

    public override bool IsResponsibleFor(Address remote) => true;

    public override Task<AssociationHandle> Associate(Address remoteAddress) =>
        Task.FromException<AssociationHandle>(new InvalidAssociationException("An embedded node has no network."));

    public override Task<bool> Shutdown() => Task.FromResult(true);
}
