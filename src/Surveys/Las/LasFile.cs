using System.Runtime.CompilerServices;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Laz;

namespace NavCluster.Surveys.Las;

/// <summary>A LAS file, compressed or not. It also gives whole records, for <see cref="LasWriter"/> to rewrite.</summary>
public abstract class LasFile : PointFile
{
    private readonly RecordDirectory directory;
    private readonly Lazy<SpatialReference> reference;

    private protected LasFile(LasHeader header, RecordDirectory directory)
    {
        Header = header;
        this.directory = directory;
        reference = directory.ReadReference((header.Layout.GlobalEncoding & LasLayout.WktFlag) != 0);
    }

    public override SpatialReference Reference => reference.Value;

    public override long ExpectedPoints => Header.PointCount;

    private protected LasHeader Header { get; }

    /// <summary>The header's facts and the variable-length records, less those of compression, indexes and waveforms.</summary>
    public LasLayout ReadLayout() => Header.Layout with { VariableRecords = directory.ReadPortable() };

    /// <summary>
    /// The part's uncompressed point records in file order, at most <see cref="PointBatch.Capacity"/> at a time.
    /// The caller may change a block, which is valid until the next.
    /// </summary>
    public IEnumerable<Memory<byte>> ReadRecords(FilePart part) =>
        ReadBatches(part, allFields: true).Select(block => block.Records);

    public override IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer)
    {
        foreach (var (records, stride) in ReadBatches(part, allFields: false))
        {
            Fill(buffer, records.Span, stride, Header.Layout);
            yield return buffer;
        }
    }

    internal static LasFile Open(Stream seekable, string name)
    {
        var file = new FileBytes(seekable, name);
        var header = LasHeader.Read(file);
        var directory = new RecordDirectory(file, header);
        return header.IsCompressed ? new LazFile(file, header, directory) : new UncompressedFile(file, header, directory);
    }

    private protected static void RequireWithin(FilePart part, long count, FileBytes file)
    {
        if (part.Start < 0 || part.Length < 0 || part.Length > count - part.Start)
            throw file.Refusal("it has changed since it was first opened", "Run the command again.");
    }

    /// <param name="allFields">
    /// If false, only position, returns, class and flags need be true, and records may be shortened.
    /// </param>
    private protected abstract IEnumerable<RecordBlock> ReadBlocks(FilePart part, bool allFields);

    private IEnumerable<RecordBlock> ReadBatches(FilePart part, bool allFields)
    {
        foreach (var (records, stride) in ReadBlocks(part, allFields))
        {
            var batchBytes = PointBatch.Capacity * stride;
            for (var at = 0; at < records.Length; at += batchBytes)
                yield return new(records.Slice(at, Math.Min(batchBytes, records.Length - at)), stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(PointBatch batch, ReadOnlySpan<byte> records, int stride, LasLayout layout)
    {
        var (format, xAxis, yAxis, zAxis) = layout;
        var (xs, ys, zs, classes, withheld) = (batch.X, batch.Y, batch.Z, batch.Class, batch.Withheld);
        var early = batch.IsEarlyReturn;
        var count = batch.Count = records.Length / stride;
        for (var i = 0; i < count; i++)
        {
            // A constant length lets the compiler drop the checks on each field.
            var record = records.Slice(i * stride, 20);
            var (x, y, z) = LasPointFormat.RawPositionOf(record);
            xs[i] = xAxis.ToCoordinate(x);
            ys[i] = yAxis.ToCoordinate(y);
            zs[i] = zAxis.ToCoordinate(z);
            classes[i] = format.ClassOf(record);
            withheld[i] = format.IsWithheld(record);
            early[i] = format.IsEarlyReturn(record);
        }
    }

    private protected readonly record struct RecordBlock(Memory<byte> Records, int Stride);
}
