using Akka.Actor;
using Akka.Persistence;

namespace NavCluster.Coordinator.Jobs;

/// <summary>A persistent actor whose events are few enough to need no snapshots.</summary>
internal abstract class JournalledActor : ReceivePersistentActor, IWithTimers
{
    public ITimerScheduler Timers { get; set; } = null!;

    public override Recovery Recovery => new(SnapshotSelectionCriteria.None);
}
