using NavCluster.Errors;
using NavCluster.Surveys.Las;
using NavCluster.Surveys.Laz.Coding;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz;

/// <summary>A run of points that is compressed on its own.</summary>
internal readonly record struct Chunk(long Start, long Bytes, long Points)
{
    public long End => Start + Bytes;
}

/// <summary>Finds a file's chunks (clause 10.6). COPC needs no more: its nodes are chunks of varying size.</summary>
internal sealed class ChunkTable
{
    /// <summary>Even a point that repeats the last costs more than 1/256 of a bit.</summary>
    private const int MaxPointsPerByte = 2048;

    private const int PointerBytes = 8, TableHeaderBytes = 8, MaxEntryBytes = 16, MaxChunks = 1 << 22;

    private readonly FileBytes file;
    private readonly LazScheme scheme;
    private readonly long points;

    public ChunkTable(FileBytes file, LasHeader header, LazScheme scheme)
    {
        (this.file, this.scheme, points) = (file, scheme, header.PointCount);
        Start = header.PointsStart + (scheme.IsChunked ? PointerBytes : 0);
        End = header.PointsEnd(file.Length);
        if (points > 0 && points / MaxPointsPerByte >= End - Start)
            throw file.Refusal($"its header states {points:N0} points, more than its {file.Length:N0} bytes can hold");

        Chunks = (scheme.IsChunked && End >= Start ? ReadTable(header.PointsStart) : null) ?? Recover();
    }

    /// <summary>Null where there is no table and only decoding a chunk tells where the next one starts.</summary>
    public IReadOnlyList<Chunk>? Chunks { get; }

    public long Start { get; }

    /// <summary>No chunk reaches beyond this.</summary>
    public long End { get; }

    /// <summary>Null if the table is missing or damaged.</summary>
    private List<Chunk>? ReadTable(long pointerAt)
    {
        // A writer that cannot seek leaves -1, and puts the position at the very end.
        var position = ReadInt64LittleEndian(file.At(pointerAt, PointerBytes));
        if (position > file.Length)
            throw file.Refusal($"it is cut short at {file.Length:N0} bytes, before its points end at {position:N0}");
        if (position == -1)
            position = ReadInt64LittleEndian(file.At(file.Length - PointerBytes, PointerBytes));
        if (position < Start || position > file.Length - TableHeaderBytes)
            return null;

        var header = file.At(position, TableHeaderBytes);
        var (version, count) = (ReadUInt32LittleEndian(header), ReadUInt32LittleEndian(header[4..]));
        if (version != 0 || count > (position - Start) / scheme.RecordLength + 1)
            return null;
        if (count > MaxChunks)
            throw file.Refusal($"it has {count:N0} chunks, over the limit of {MaxChunks:N0}", "Compress it in larger chunks.");

        var chunks = count == 0 ? [] : ReadEntries(position + TableHeaderBytes, (int)count);
        if (chunks is null)
            return null;

        // Writers of the draft of COPC left the last chunk out of the table. Decoding will show whether the rest is one.
        var listedEnd = chunks.Count == 0 ? Start : chunks[^1].End;
        var rest = new Chunk(listedEnd, position - listedEnd, points - chunks.Sum(chunk => chunk.Points));
        if (scheme is { PointsPerChunk: null, IsLayered: false } && rest is { Bytes: > 0, Points: > 0 })
            chunks.Add(rest);
        else if (rest.Bytes != 0)
            return null;

        // Some writers close a last chunk that never got a point.
        chunks.RemoveAll(chunk => chunk.Points == 0 || chunk.Bytes < scheme.RecordLength);
        if (scheme.PointsPerChunk is { } size && chunks.Count > 0)
            chunks[^1] = chunks[^1] with { Points = Math.Clamp(points - size * (chunks.Count - 1), 1, size) };
        if (chunks.Sum(chunk => chunk.Points) == points)
            return chunks;

        // Layered chunks state their own counts, which may show that the table was at fault and not the header.
        return scheme.IsLayered ? WalkLayeredChunks(position) : throw CountMismatch();
    }

    private List<Chunk>? ReadEntries(long position, int count)
    {
        var chunks = new List<Chunk>();
        try
        {
            var source = new RangeDecoder(file.At(position, (int)Math.Min(file.Length - position, MaxEntryBytes * count)));
            var differences = new DifferenceModel(32, 2);
            var (start, size, bytes) = (Start, 0u, 0u);
            for (var i = 0; i < count; i++, start += bytes)
            {
                if (scheme.PointsPerChunk is null)
                    size += (uint)differences.Read(source, 0);
                bytes += (uint)differences.Read(source, 1);
                chunks.Add(new(start, bytes, scheme.PointsPerChunk ?? size));
            }

            return chunks;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private List<Chunk>? Recover()
    {
        if (points == 0)
            return End - Start < scheme.RecordLength ? [] : throw CountMismatch();
        if (scheme.IsLayered)
            return WalkLayeredChunks(tableStart: null);
        return scheme.PointsPerChunk is not null
            ? null
            : throw file.Refusal("its table of chunks is missing or damaged, and chunks of varying size need it");
    }

    private List<Chunk> WalkLayeredChunks(long? tableStart)
    {
        var chunks = new List<Chunk>();
        var (position, remaining) = (Start, points);
        while (remaining > 0 && End - position >= LayerTable.EndIn(scheme))
        {
            var table = new LayerTable(scheme, file.At(position, LayerTable.EndIn(scheme)));
            if (table.Points == 0 || table.ChunkBytes > End - position)
                break;
            chunks.Add(new(position, table.ChunkBytes, table.Points));
            (position, remaining) = (chunks[^1].End, remaining - table.Points);
        }

        return remaining == 0 && position == (tableStart ?? position) ? chunks : throw CountMismatch();
    }

    private BadInputException CountMismatch() =>
        file.Refusal($"it is cut short or damaged: its chunks do not hold the {points:N0} points that its header states");
}
