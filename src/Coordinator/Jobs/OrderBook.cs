using NavCluster.Messages;

namespace NavCluster.Coordinator.Jobs;

/// <summary>The orders that await an answer. Messages can be lost and workers can die, so each falls due again.</summary>
internal sealed class OrderBook(TimeSpan retryAfter)
{
    private readonly Dictionary<WorkId, Entry> entries = [];

    public int Count => entries.Count;

    public IWorkOrder? Find(WorkId id) => entries.GetValueOrDefault(id)?.Order;

    public void Add(IWorkOrder order, TimeSpan now) => entries[order.Id] = new Entry(order) { Due = now + retryAfter };

    public void Remove(WorkId id) => entries.Remove(id);

    /// <summary>Lets the order rest, and returns how often it has now failed in this way.</summary>
    public int Failed(WorkId id, string code, TimeSpan now)
    {
        var entry = entries[id];
        entry.Due = now + retryAfter;
        entry.Failures.Add(code);
        return entry.Failures.Count(earlier => earlier == code);
    }

    /// <summary>The orders to send again now.</summary>
    public List<IWorkOrder> TakeDue(TimeSpan now)
    {
        var due = entries.Values.Where(entry => entry.Due <= now).ToList();
        due.ForEach(entry => entry.Due = now + retryAfter);
        return due.ConvertAll(entry => entry.Order);
    }

    private sealed class Entry(IWorkOrder order)
    {
        public IWorkOrder Order { get; } = order;

        public TimeSpan Due { get; set; }

        public List<string> Failures { get; } = [];
    }
}
