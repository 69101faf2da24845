using NavCluster.Surveys.Coordinates;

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
    public abstract IEnumerable<Memory<byte>> ReadRecords(FilePart part);

    internal static LasFile Open(Stream seekable, string name)
    {
        var file = new FileBytes(seekable, name);
        var header = LasHeader.Read(file);
        return header.IsCompressed
            ? throw file.Refusal("it is compressed", "Export it as LAS.")
            : new UncompressedFile(file, header);
    }
}
