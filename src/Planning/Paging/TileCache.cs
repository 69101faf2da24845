namespace NavCluster.Planning.Paging;

/// <summary>
/// Bounds the memory of the tiles that all planners of a process hold. When it is full, a tile that has not been used since
/// it was last looked at is dropped (the second-chance rule), so that a hit takes no lock.
/// </summary>
public sealed class TileCache(long capacityBytes)
{
    private readonly Queue<Slot> held = new();
    private readonly Lock gate = new();

    internal long Capacity => capacityBytes;

    public long Bytes { get; private set; }

    public void Forget(string graphId)
    {
        lock (gate)
        {
            for (var left = held.Count; left > 0; left--)
            {
                var slot = held.Dequeue();
                if (slot.GraphId == graphId)
                    Drop(slot);
                else
                    held.Enqueue(slot);
            }
        }
    }

    internal void Admit(Slot slot, object content, int bytes)
    {
        lock (gate)
        {
            while (Bytes + bytes > capacityBytes && held.TryDequeue(out var oldest))
            {
                if (Interlocked.Exchange(ref oldest.Used, false))
                    held.Enqueue(oldest);
                else
                    Drop(oldest);
            }
            (slot.Content, slot.Bytes, slot.Used) = (content, bytes, true);
            Bytes += bytes;
            held.Enqueue(slot);
        }
    }

    private void Drop(Slot slot)
    {
        Bytes -= slot.Bytes;
        slot.Content = null;
    }

    /// <summary>The place of one stored item, loaded or not.</summary>
    internal sealed class Slot(string graphId)
    {
        public volatile object? Content;
        public bool Used;

        public string GraphId => graphId;

        public int Bytes { get; set; }
    }
}
