using Akka.Actor;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.Logging;
using NavCluster.Messages;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Workers;

/// <summary>
/// A run of tiles, or of parts of the sources. It lives only while it has work, since all that it makes goes to the store.
/// </summary>
internal sealed partial class WorkEntity : ReceiveActor, IDisposable
{
    private readonly Dictionary<WorkId, IActorRef> requesters = [];
    private readonly CancellationTokenSource stopping = new();

    public WorkEntity(OrderRunner runner)
    {
        Receive<IWorkOrder>(order =>
        {
            if (!requesters.ContainsKey(order.Id))
                runner.Start(order, stopping.Token).PipeTo(Self, failure: cause => new Threw(order.Id, cause));

            // A repeated order may come from a job that has moved to another coordinator.
            requesters[order.Id] = Sender;
        });
        Receive<IWorkReply>(Answer);
        Receive<Threw>(threw =>
        {
            var fault = Faults.Describe(threw.Cause);
            if (fault.Code == FaultCodes.Internal)
                LogFailure(Context.System.LoggerFor<WorkEntity>(), threw.Cause, threw.Id.Attempt.GraphId);
            Answer(new WorkFailed(threw.Id, fault, (threw.Cause as StoredDataException)?.Key));
        });
    }

    public void Dispose() => stopping.Dispose();

    protected override void PostStop()
    {
        stopping.Cancel();
        foreach (var (id, requester) in requesters)
            requester.Tell(new WorkReturned(id));
    }

    private void Answer(IWorkReply reply)
    {
        // The shard must know first, or the order that follows the reply could reach an entity about to stop.
        requesters.Remove(reply.Id, out var requester);
        if (requesters.Count == 0)
            Context.Parent.Tell(new Passivate(PoisonPill.Instance));
        requester?.Tell(reply);
    }

    [LoggerMessage(LogLevel.Error, "Work on graph {Graph} failed")]
    private static partial void LogFailure(ILogger log, Exception cause, string graph);

    private sealed record Threw(WorkId Id, Exception Cause);
}
