namespace NavCluster.Surveys.Text;

/// <summary>Records of one size, back to back. A part counts records.</summary>
internal sealed class BinaryRecords : RecordCloud
{
    private const int BlockBytes = RecordLayout.LargestRecord;

    private readonly Stream stream;
    private readonly long start;
    private readonly bool bigEndian;

    public BinaryRecords(Stream stream, string name, RecordLayout layout, long count, long start, bool bigEndian)
        : base(name, layout, count)
    {
        (this.stream, this.start, this.bigEndian) = (stream, start, bigEndian);
        var present = Math.Max(0, stream.Length - start) / layout.Bytes;
        if (present < count)
            throw CutShort(present);
    }

    public override IReadOnlyList<FilePart> Split(long pointsPerPart)
    {
        var (parts, step) = (new List<FilePart>(), Math.Max(1, pointsPerPart));
        for (long first = 0; first < Count; first += parts[^1].Length)
            parts.Add(new(first, Math.Min(step, Count - first)));
        return parts;
    }

    public override IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer)
    {
        var (block, size) = (new byte[BlockBytes], Layout.Bytes);
        var (index, end, at, filled) = (part.Start, part.Start + part.Length, 0, 0);
        return Batches.Of(buffer, () =>
        {
            if (index == end)
                return false;
            if (at == filled)
            {
                (at, filled) = (0, (int)Math.Min(BlockBytes / size, end - index) * size);
                stream.Position = start + index * size;
                stream.ReadExactly(block, 0, filled);
            }
            double Value(RecordField field) => field.Read(block.AsSpan(at + field.Offset), bigEndian);
            Add(buffer, Value(Layout.X), Value(Layout.Y), Value(Layout.Z), Layout.Class is { } code ? Value(code) : 0);
            (index, at) = (index + 1, at + size);
            return true;
        });
    }
}
