using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>
/// Sorts points into blocks and stores them as one run. Blocks follow the points, not the tiles, so one scattered survey
/// serves every tile size and vehicle.
/// </summary>
public sealed class RunWriter(IStore store)
{
    /// <summary>How many points are sorted at a time.</summary>
    public const int PieceSize = 1 << 20;

    private const int LevelsPerPass = 8;

    /// <summary>A column's number with its bits moved to the even places, for quadtree order.</summary>
    private static readonly int[] Spread = [.. Enumerable.Range(0, 1 << LevelsPerPass).Select(SpreadBits)];

    private readonly Buffer<Point> points = new(), spare = new();
    private readonly Buffer<ushort> cellOfPoint = new();
    private readonly Buffer<byte> bytes = new();
    private readonly List<PointBlock> blocks = [];
    private readonly long[] classCounts = new long[PointClasses.Count];
    private SampleCells samples = new();
    private SurveyKeys keys = new("");
    private int run, piece;

    public void Begin(SurveyKeys survey, int runNumber)
    {
        (keys, run, piece, samples) = (survey, runNumber, 0, new());
        // Room for a whole piece at once spares the copies of growing.
        points.Resize(PieceSize);
        points.Clear();
        blocks.Clear();
        Array.Clear(classCounts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Point point)
    {
        if (points.Count == PieceSize)
            Flush();
        points.Add(point);
    }

    public void Finish()
    {
        Flush();
        int[] classes = [.. Enumerable.Range(0, classCounts.Length).Where(code => classCounts[code] > 0)];
        new RunIndex([.. blocks], samples.ToArray(), classes, Array.ConvertAll(classes, code => classCounts[code]))
            .Save(store, keys.Index(run));
    }

    private static int SpreadBits(int column) => Enumerable.Range(0, LevelsPerPass).Sum(bit => (column >> bit & 1) << 2 * bit);

    private void Flush()
    {
        if (points.Count == 0)
            return;
        bytes.Clear();
        Sort(points.Span, spare.Resize(points.Count));
        store.Write(keys.Points(run, piece++), bytes.Memory);
        points.Clear();
    }

    /// <summary>A counting sort into the cells of the quadtree that are a few levels smaller than the points' extent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(Span<Point> unsorted, Span<Point> sorted)
    {
        var box = Extent(unsorted).Box;
        var extent = Math.Max(box.MaxX - box.MinX, box.MaxY - box.MinY);
        if (extent == 0)
        {
            for (var start = 0; start < unsorted.Length; start += PointBlock.MaxPoints)
                Emit(unsorted.Slice(start, Math.Min(PointBlock.MaxPoints, unsorted.Length - start)));
            return;
        }

        // Use four squares as wide as the extent. The one quadtree square that holds it all may be far larger.
        var half = BitOperations.Log2((ulong)extent) + 1;
        var levels = Math.Min(half + 1, Math.Clamp(BitOperations.Log2((uint)unsorted.Length) / 2 - 1, 3, LevelsPerPass));
        var (west, south, shift, spread) = (box.MinX >> half << half, box.MinY >> half << half, half + 1 - levels, Spread);
        var starts = new int[(1 << 2 * levels) + 2];
        var cells = cellOfPoint.Resize(unsorted.Length);
        for (var i = 0; i < cells.Length; i++)
            cells[i] = (ushort)(spread[(unsorted[i].X - west) >> shift] + 2 * spread[(unsorted[i].Y - south) >> shift]);
        foreach (var cell in cells)
            starts[2 + cell]++;
        for (var cell = 2; cell < starts.Length; cell++)
            starts[cell] += starts[cell - 1];
        for (var i = 0; i < cells.Length; i++)
            sorted[starts[1 + cells[i]]++] = unsorted[i];
        Cut(sorted, unsorted, starts.AsSpan(..^1), half + 1);
    }

    /// <summary>Makes a block of each largest square that is small enough in size and in count.</summary>
    private void Cut(Span<Point> sorted, Span<Point> room, ReadOnlySpan<int> starts, int level)
    {
        var (range, cells) = (starts[0]..starts[^1], starts.Length - 1);
        if (sorted[range].IsEmpty)
            return;
        if (sorted[range].Length <= PointBlock.MaxPoints && level <= PointBlock.MaxLevel)
        {
            Emit(sorted[range]);
        }
        else if (cells == 1)
        {
            Sort(sorted[range], room[range]);
        }
        else
        {
            for (var quarter = 0; quarter < 4; quarter++)
                Cut(sorted, room, starts.Slice(quarter * cells / 4, cells / 4 + 1), level - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Emit(ReadOnlySpan<Point> members)
    {
        var (box, minZ, maxZ) = Extent(members);
        var offset = bytes.Count;
        var stored = bytes.Extend(members.Length * PointBlock.BytesPerPoint);
        var words = MemoryMarshal.Cast<byte, ulong>(stored[..^members.Length]);
        var classes = stored[^members.Length..];
        SampleCell previous = default;
        var early = 0;
        for (var i = 0; i < members.Length; i++)
        {
            var point = members[i];

            // Early returns fill the block from its end. In a forest, a branch here could not be predicted.
            var isEarly = Branchless.Bit(point.IsEarlyReturn);
            var at = i - early + (members.Length - 1 - i & -isEarly);
            early += isEarly;
            words[at] = PointBlock.Pack(point.X - box.MinX, point.Y - box.MinY, point.Z - minZ);
            classCounts[classes[at] = (byte)point.Class]++;
            var cell = new SampleCell(point.X >> SampleCell.Level, point.Y >> SampleCell.Level);
            if (i == 0 || cell != previous)
                samples.Offer(previous = cell);
        }
        var checksum = (uint)XxHash3.HashToUInt64(stored);
        blocks.Add(new(box, minZ, maxZ, piece, offset, (short)members.Length, (short)early, checksum));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Box Box, int MinZ, int MaxZ) Extent(ReadOnlySpan<Point> members)
    {
        // Vector minima have no branch to mispredict.
        Vector128<long> low = Vector128.Create(long.MaxValue), high = Vector128.Create(long.MinValue);
        Vector128<int> bottom = Vector128.Create(int.MaxValue), top = Vector128.Create(int.MinValue);
        foreach (ref readonly var point in members)
        {
            var (plan, height) = (Vector128.Create(point.X, point.Y), Vector128.CreateScalar(point.Z));
            (low, high) = (Vector128.Min(low, plan), Vector128.Max(high, plan));
            (bottom, top) = (Vector128.Min(bottom, height), Vector128.Max(top, height));
        }
        return (new(low[0], low[1], high[0], high[1]), bottom[0], top[0]);
    }
}
