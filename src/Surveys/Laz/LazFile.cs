using System.Buffers;
using NavCluster.Errors;
using NavCluster.Surveys.Las;

namespace NavCluster.Surveys.Laz;

/// <summary>
/// LAZ and COPC. A <see cref="FilePart"/> counts chunks, and a file whose chunks cannot be located is a single part.
/// No point of a chunk is handed out before the whole chunk has passed its checks.
/// </summary>
internal sealed class LazFile : LasFile
{
    private const int MaxChunkBytes = 1 << 30;

    private readonly FileBytes file;
    private readonly LazScheme scheme;
    private readonly ChunkTable table;

    public LazFile(FileBytes file, LasHeader header, RecordDirectory directory)
        : base(header, directory)
    {
        this.file = file;
        scheme = new(file, header, directory);
        table = new(file, header, scheme);
        if (table.Chunks?.FirstOrDefault(chunk => chunk.Bytes > MaxChunkBytes) is { Bytes: > 0 })
            throw ChunkTooLarge();
    }

    /// <summary>A chunk that decodes to more than this is decoded twice: once to check it, and once to hand it out.</summary>
    public int MaxDecodedBytes { get; set; } = 32 << 20;

    public override IReadOnlyList<FilePart> Split(long pointsPerPart)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(pointsPerPart);
        if (table.Chunks is not { } chunks)
            return [new(0, 1)];

        var parts = new List<FilePart>();
        for (var next = 0; next < chunks.Count;)
        {
            var first = next;
            for (long points = 0; next < chunks.Count && points < pointsPerPart; next++)
                points += chunks[next].Points;
            parts.Add(new(first, next - first));
        }

        return parts;
    }

    private protected override IEnumerable<RecordBlock> ReadBlocks(FilePart part, bool allFields)
    {
        RequireWithin(part, table.Chunks?.Count ?? 1, file);
        if (part.Length == 0)
            return [];

        var (start, end) = table.Chunks is { } known
            ? (known[(int)part.Start].Start, known[(int)(part.Start + part.Length - 1)].End)
            : (table.Start, table.End);
        var reader = file.ForLongRun(end - start);
        var chunks = table.Chunks?.Skip((int)part.Start).Take((int)part.Length) ?? MeasureChunks(reader);
        return chunks.SelectMany(chunk => Decode(reader, chunk, allFields));
    }

    private IEnumerable<RecordBlock> Decode(FileBytes reader, Chunk chunk, bool allFields)
    {
        var bytes = reader.At(chunk.Start, (int)chunk.Bytes);
        var stride = scheme.IsLayered ? LayeredDecoder.StrideOf(scheme, allFields) : scheme.RecordLength;
        var atOnce = (int)Math.Min(chunk.Points, MaxDecodedBytes / stride);
        using var rented = MemoryPool<byte>.Shared.Rent(atOnce * stride);

        for (var passes = atOnce < chunk.Points ? 2 : 1; passes > 0; passes--)
        {
            var decoder = Guarded<ChunkDecoder>(chunk.Start, () => scheme.IsLayered
                ? new LayeredDecoder(scheme, bytes, chunk.Points, allFields)
                : new PointwiseDecoder(scheme, bytes));
            for (var remaining = chunk.Points; remaining > 0; remaining -= atOnce)
            {
                var records = rented.Memory[..((int)Math.Min(remaining, atOnce) * stride)];
                var block = Guarded(chunk.Start, () =>
                {
                    decoder.Read(records.Span);
                    if (remaining <= atOnce)
                        decoder.Close();
                    return new RecordBlock(records, stride);
                });
                if (passes == 1)
                    yield return block;
            }
        }
    }

    /// <summary>Locates pointwise chunks without a table.</summary>
    private IEnumerable<Chunk> MeasureChunks(FileBytes reader)
    {
        for (var (start, remaining) = (table.Start, Header.PointCount); remaining > 0;)
        {
            // Noise grows a little under compression, but never to twice its size.
            var points = Math.Min(remaining, scheme.PointsPerChunk!.Value);
            var room = Math.Min(table.End - start, 2 * (points + 64) * scheme.RecordLength);
            if (room > MaxChunkBytes)
                throw ChunkTooLarge();

            var bytes = Guarded(start, () => PointwiseDecoder.Measure(scheme, reader.At(start, (int)room), points));
            yield return new(start, bytes, points);
            (start, remaining) = (start + bytes, remaining - points);
        }
    }

    private T Guarded<T>(long chunkStart, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (InvalidDataException damage)
        {
            throw file.Refusal($"the chunk at byte {chunkStart:N0} is damaged: {damage.Message}");
        }
    }

    private BadInputException ChunkTooLarge() =>
        file.Refusal($"it has a chunk of more than {MaxChunkBytes:N0} bytes", "Compress it in smaller chunks.");
}
