using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Building.LasExport;

/// <param name="Number">Its place among all points of all the files.</param>
internal readonly record struct NumberedPoint(long Number, Point Point);

/// <summary>
/// Sorts points into buckets through a temporary file. A bucket keeps its order. Add all, flush, then read; adding and reading
/// are each safe for many threads.
/// </summary>
internal sealed class BucketFile(string folder, int buckets, Func<NumberedPoint, int> bucketOf) : IDisposable
{
    private const int MaxHeld = 1 << 19, LongestRead = 1 << 11;

    private readonly SafeFileHandle file = File.OpenHandle(
        Path.Combine(folder, Path.GetRandomFileName()), FileMode.CreateNew, FileAccess.ReadWrite,
        options: FileOptions.DeleteOnClose);

    private readonly List<(long Start, int Count)>[] runs =
        [.. Enumerable.Range(0, buckets).Select(_ => new List<(long, int)>())];

    private readonly Buffer<NumberedPoint> held = new(), sorted = new();
    private readonly Buffer<int> heldBuckets = new();
    private readonly Lock gate = new();
    private long written;

    public int Buckets => buckets;

    public void Add(ReadOnlySpan<NumberedPoint> points)
    {
        lock (gate)
        {
            foreach (var point in points)
            {
                held.Add(point);
                heldBuckets.Add(bucketOf(point));
            }
            if (held.Count >= MaxHeld)
                Flush();
        }
    }

    public void Flush()
    {
        var (next, start) = (new int[buckets], 0);
        foreach (var bucket in heldBuckets.Span)
            next[bucket]++;
        for (var bucket = 0; bucket < buckets; bucket++)
        {
            if (next[bucket] > 0)
                runs[bucket].Add((written + start, next[bucket]));
            (next[bucket], start) = (start, start + next[bucket]);
        }
        var ordered = sorted.Resize(held.Count);
        for (var i = 0; i < ordered.Length; i++)
            ordered[next[heldBuckets[i]]++] = held[i];
        RandomAccess.Write(file, MemoryMarshal.AsBytes(ordered), written * Unsafe.SizeOf<NumberedPoint>());
        written += ordered.Length;
        held.Clear();
        heldBuckets.Clear();
    }

    /// <summary>The receiver may overwrite the points that it is given.</summary>
    public void Read(int bucket, Action<Span<NumberedPoint>> receive)
    {
        var room = new NumberedPoint[LongestRead];
        foreach (var (start, count) in runs[bucket])
        {
            for (var done = 0; done < count; done += LongestRead)
            {
                var points = room.AsSpan(0, Math.Min(LongestRead, count - done));
                var bytes = MemoryMarshal.AsBytes(points);
                if (RandomAccess.Read(file, bytes, (start + done) * Unsafe.SizeOf<NumberedPoint>()) != bytes.Length)
                    throw new IOException("A temporary file was cut short.");
                receive(points);
            }
        }
    }

    public void Dispose() => file.Dispose();
}
