using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NavCluster.Storage;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>Reads the points of a scattered survey. Each thread needs its own.</summary>
public sealed class BlockReader(ScatteredSurvey survey)
{
    /// <summary>Reading past this many unwanted bytes is cheaper than asking again.</summary>
    private const int BridgedGap = 64 << 10;

    private const int LongestRead = 4 << 20;

    private readonly Buffer<byte> bytes = new();
    private readonly LocalPoint[] decoded = new LocalPoint[PointBlock.MaxPoints];

    public ScatteredSurvey Survey => survey;

    /// <summary>Whether to set <see cref="LocalPoint.IsEarlyReturn"/>. Points that differ only in that are not equal.</summary>
    public bool MarksEarlyReturns { get; init; }

    /// <summary>Passes on the points of an area, a few at a time and relative to a tile nearby. Duplicates stay.</summary>
    public void Read(Box area, Square tile, Action<ReadOnlySpan<LocalPoint>> receive)
    {
        foreach (var (run, blocks) in survey.Overlapping(area))
        {
            for (var first = 0; first < blocks.Count;)
            {
                var last = first;
                while (last + 1 < blocks.Count && ReadTogether(blocks[first], blocks[last], blocks[last + 1]))
                    last++;
                var start = blocks[first].Offset;
                var key = Fetch(run, blocks[first].Piece, start, blocks[last].Offset + blocks[last].Length);
                for (; first <= last; first++)
                    receive(Decode(key, blocks[first], bytes.Span[(blocks[first].Offset - start)..], area, tile));
            }
        }
    }

    /// <summary>The points of one block, relative to its own corner.</summary>
    public ReadOnlySpan<LocalPoint> Read(int run, PointBlock block, out Square corner)
    {
        corner = new(block.Box.MinX, block.Box.MinY, 0);
        return Decode(Fetch(run, block.Piece, block.Offset, block.Offset + block.Length), block, bytes.Span, block.Box, corner);
    }

    private static bool ReadTogether(PointBlock first, PointBlock last, PointBlock next) =>
        next.Piece == last.Piece && next.Offset - (last.Offset + last.Length) <= BridgedGap
        && next.Offset - first.Offset < LongestRead;

    private string Fetch(int run, int piece, int start, int end)
    {
        var key = survey.Keys.Points(run, piece);
        bytes.Clear();
        survey.Store.Read(key, start, bytes.Resize(end - start));
        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<LocalPoint> Decode(string key, PointBlock block, ReadOnlySpan<byte> stored, Box area, Square tile)
    {
        stored = stored[..block.Length];
        if ((uint)XxHash3.HashToUInt64(stored) != block.Checksum)
            throw new StoredDataException(key, "is damaged");

        var words = MemoryMarshal.Cast<byte, ulong>(stored[..^block.Count]);
        var classes = stored[^block.Count..];
        var wanted = area.Intersection(block.Box);
        var (west, south) = ((int)(wanted.MinX - block.Box.MinX), (int)(wanted.MinY - block.Box.MinY));
        var (width, depth) = ((uint)(wanted.MaxX - wanted.MinX), (uint)(wanted.MaxY - wanted.MinY));
        var (eastward, northward) = ((int)(block.Box.MinX - tile.X), (int)(block.Box.MinY - tile.Y));
        var points = decoded;
        var (count, firstEarly) = (0, block.Count - (MarksEarlyReturns ? block.EarlyReturns : 0));
        for (var i = 0; i < words.Length; i++)
        {
            var (x, y, z) = PointBlock.Unpack(words[i]);
            var isEarly = i >= firstEarly;
            if ((uint)(x - west) <= width && (uint)(y - south) <= depth)
                points[count++] = new(x + eastward, y + northward, z + block.MinZ, classes[i]) { IsEarlyReturn = isEarly };
        }
        return points.AsSpan(0, count);
    }
}
