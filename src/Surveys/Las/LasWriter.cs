using static System.Buffers.Binary.BinaryPrimitives;
using static NavCluster.Surveys.Las.LasHeader;

namespace NavCluster.Surveys.Las;

/// <summary>
/// Streams uncompressed LAS into an empty, seekable stream, which stays the caller's. Disposing completes the header;
/// until then the file has no signature, so an interrupted one cannot pass for a survey.
/// </summary>
public sealed class LasWriter : IDisposable
{
    private const int BufferBytes = 1 << 20;

    private readonly Stream stream;
    private readonly PointTally tally;
    private readonly ILookup<bool, LasVariableRecord> recordsAfterPoints;
    private readonly long pointsStart;
    private readonly byte[] buffer = new byte[BufferBytes];
    private readonly bool offsetsFromFirstPoint;
    private LasLayout layout;
    private int buffered;
    private bool disposed;

    /// <summary>
    /// Writes thousandths of a unit, within two million units of the first point. With the EPSG code of a projected system
    /// the format is 0, whose classes end at 31, since GeoTIFF keys are not allowed beside format 6, which is used otherwise.
    /// </summary>
    public LasWriter(Stream seekable, int? epsg = null)
        : this(seekable, PlainLayout(epsg)) => offsetsFromFirstPoint = true;

    public LasWriter(Stream seekable, LasLayout layout)
    {
        stream = seekable;
        this.layout = layout;
        tally = new(layout.Format);
        recordsAfterPoints = layout.VariableRecords.ToLookup(record =>
            layout.MinorVersion >= 4 && (record.IsExtended || record.Data.Length > ushort.MaxValue));

        stream.Write(new byte[SizeOf(layout.MinorVersion)]);
        foreach (var record in recordsAfterPoints[false])
            WriteVariableRecord(record, extended: false);

        // LAS 1.0 alone marks the start of the points.
        if (layout.MinorVersion == 0)
            stream.Write([0xDD, 0xCC]);
        pointsStart = stream.Position;
    }

    public long Count => tally.Count;

    /// <summary>Writes a point whose other fields are zero.</summary>
    public void Write(
        double x, double y, double z, byte classification = 0, int returnNumber = 1, int returnCount = 1, bool withheld = false)
    {
        if (offsetsFromFirstPoint && Count == 0)
            layout = layout with { X = Near(layout.X, x), Y = Near(layout.Y, y), Z = Near(layout.Z, z) };

        var record = NextRecord();
        record.Clear();
        LasPointFormat.SetRawPosition(record, layout.X.ToRaw(x), layout.Y.ToRaw(y), layout.Z.ToRaw(z));
        layout.Format.SetClass(record, classification);
        layout.Format.SetReturn(record, returnNumber, returnCount);
        if (withheld)
            layout.Format.Withhold(record);
        Keep(record);

        static LasAxis Near(LasAxis axis, double coordinate) => axis with { Offset = Math.Truncate(coordinate / 1000) * 1000 };
    }

    /// <summary>Writes whole records of the layout's format, scales and offsets.</summary>
    public void WriteRecords(ReadOnlySpan<byte> records)
    {
        var length = layout.RecordLength;
        if (records.Length % length != 0)
            throw new ArgumentException($"{records.Length} bytes are not whole records of {length}.", nameof(records));

        for (var at = 0; at < records.Length; at += length)
        {
            var record = NextRecord();
            records.Slice(at, length).CopyTo(record);
            Keep(record);
        }
    }

    public void Dispose()
    {
        if (disposed)
            return;
        disposed = true;

        Flush();
        var pointsEnd = stream.Position;
        foreach (var record in recordsAfterPoints[true])
            WriteVariableRecord(record, extended: true);

        var end = stream.Position;
        stream.Position = 0;
        stream.Write(Header(pointsEnd));
        stream.Position = end;
        stream.Flush();
    }

    private static LasLayout PlainLayout(int? epsg)
    {
        var axis = new LasAxis(0.001, 0);
        return epsg is { } code
            ? new(new(0), axis, axis, axis) { VariableRecords = [LasVariableRecord.OfProjectedEpsg(code)] }
            : new(new(6), axis, axis, axis) { GlobalEncoding = LasLayout.WktFlag };
    }

    private Span<byte> NextRecord()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (buffered + layout.RecordLength > buffer.Length)
            Flush();
        return buffer.AsSpan(buffered, layout.RecordLength);
    }

    private void Keep(ReadOnlySpan<byte> record)
    {
        tally.Add(record);
        buffered += record.Length;
    }

    private void Flush()
    {
        stream.Write(buffer, 0, buffered);
        buffered = 0;
    }

    private void WriteVariableRecord(LasVariableRecord record, bool extended)
    {
        Span<byte> header = new byte[extended ? RecordDirectory.ExtendedHeaderBytes : RecordDirectory.HeaderBytes];
        if (layout.MinorVersion == 0)
            WriteUInt16LittleEndian(header, 0xAABB);
        LasText.Write(header[2..18], record.UserId);
        WriteUInt16LittleEndian(header[18..], record.RecordId);
        if (extended)
            WriteInt64LittleEndian(header[20..], record.Data.Length);
        else
            WriteUInt16LittleEndian(header[20..], checked((ushort)record.Data.Length));
        LasText.Write(header[^32..], record.Description);
        stream.Write(header);
        stream.Write(record.Data);
    }

    private Span<byte> Header(long pointsEnd)
    {
        Span<byte> header = new byte[SizeOf(5)];
        var size = SizeOf(layout.MinorVersion);
        Signature.CopyTo(header);
        WriteUInt16LittleEndian(header[At.FileSourceId..], layout.FileSourceId);
        WriteUInt16LittleEndian(header[At.GlobalEncoding..], (ushort)(layout.GlobalEncoding & ~InternalWaveformsFlag));
        layout.ProjectId.TryWriteBytes(header[At.ProjectId..]);
        header[At.MajorVersion] = 1;
        header[At.MinorVersion] = (byte)layout.MinorVersion;
        LasText.Write(header.Slice(At.SystemIdentifier, 32), layout.SystemIdentifier);
        LasText.Write(header.Slice(At.Software, 32), "NavCluster");
        WriteUInt16LittleEndian(header[At.CreationDay..], layout.CreationDayOfYear);
        WriteUInt16LittleEndian(header[At.CreationYear..], layout.CreationYear);
        WriteUInt16LittleEndian(header[At.Size..], (ushort)size);
        WriteUInt32LittleEndian(header[At.PointsStart..], checked((uint)pointsStart));
        WriteInt32LittleEndian(header[At.VariableRecordCount..], recordsAfterPoints[false].Count());
        header[At.Format] = (byte)layout.Format.Number;
        WriteUInt16LittleEndian(header[At.RecordLength..], checked((ushort)layout.RecordLength));

        ReadOnlySpan<LasAxis> axes = [layout.X, layout.Y, layout.Z];
        for (var i = 0; i < 3; i++)
        {
            WriteDoubleLittleEndian(header[(At.Scales + 8 * i)..], axes[i].Scale);
            WriteDoubleLittleEndian(header[(At.Offsets + 8 * i)..], axes[i].Offset);
        }

        WriteInt64LittleEndian(header[At.ExtendedRecordsStart..], recordsAfterPoints.Contains(true) ? pointsEnd : 0);
        WriteInt32LittleEndian(header[At.ExtendedRecordCount..], recordsAfterPoints[true].Count());
        WriteUInt16LittleEndian(header[At.TimeOffset..], layout.TimeOffset);
        tally.WriteTo(header, layout);
        return header[..size];
    }
}
