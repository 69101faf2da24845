using System.Buffers.Binary;
using NavCluster.Errors;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys.Pcd;

/// <summary>All values of each field in turn, as one LZF block. That can only be read whole, so there is one part.</summary>
internal sealed class CompressedRecords : RecordCloud
{
    private const int SizesLength = 8, LargestBlock = 1 << 30;

    private readonly Stream stream;
    private readonly long start;
    private readonly uint packedLength, length;

    public CompressedRecords(Stream stream, string name, RecordLayout layout, long count, long start)
        : base(name, layout, count)
    {
        (this.stream, this.start) = (stream, start + SizesLength);
        if (count == 0)
            return;
        Span<byte> sizes = stackalloc byte[SizesLength];
        stream.Position = start;
        stream.ReadAtLeast(sizes, SizesLength, throwOnEndOfStream: false);
        packedLength = BinaryPrimitives.ReadUInt32LittleEndian(sizes);
        length = BinaryPrimitives.ReadUInt32LittleEndian(sizes[4..]);
        var isCutShort = this.start + packedLength > stream.Length;
        if (isCutShort || length != (double)count * layout.Bytes || length > (long)packedLength * Lzf.BestRatio)
            throw Damaged();
        if (Math.Max(length, packedLength) > LargestBlock)
            throw new BadInputException($"{name} unpacks to {length >> 20} MiB, over the limit of 1 GiB. Save it as binary PCD.");
    }

    public override IReadOnlyList<FilePart> Split(long pointsPerPart) => Count == 0 ? [] : [new(0, Count)];

    public override IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer)
    {
        var (packed, block, index) = (new byte[packedLength], new byte[length], part.Start);
        stream.Position = start;
        stream.ReadExactly(packed);
        if (!Lzf.TryUnpack(packed, block))
            throw Damaged();

        double Value(RecordField field) =>
            field.Read(block.AsSpan((int)(field.Offset * Count + index * field.Size)), bigEndian: false);
        return Batches.Of(buffer, () =>
        {
            Add(buffer, Value(Layout.X), Value(Layout.Y), Value(Layout.Z), Layout.Class is { } code ? Value(code) : 0);
            return ++index < part.Start + part.Length;
        });
    }

    private BadInputException Damaged() =>
        new($"{Name}: its compressed points are damaged or cut short. Copy or export it again.");
}
