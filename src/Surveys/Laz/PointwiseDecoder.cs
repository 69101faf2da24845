using System.Runtime.CompilerServices;
using NavCluster.Surveys.Laz.Coding;
using NavCluster.Surveys.Laz.Fields;

namespace NavCluster.Surveys.Laz;

/// <summary>A chunk of formats 0 to 5: one plain record, then one stream for all fields, so none can be skipped.</summary>
internal sealed class PointwiseDecoder : ChunkDecoder
{
    private readonly RangeDecoder source;
    private readonly byte[] record;
    private readonly Point10Decoder shared = new();
    private readonly (Field Field, IFieldDecoder Decoder)[] attributes;

    public PointwiseDecoder(LazScheme scheme, ArraySegment<byte> chunk)
        : base(chunk, scheme.RecordLength)
    {
        record = [.. chunk[..scheme.RecordLength]];
        source = new(chunk[record.Length..]);
        attributes = [.. scheme.Attributes.Select(field => (field, field.DecoderAfter(record)))];
    }

    /// <summary>The size of the chunk that the bytes start with, which only decoding it can tell.</summary>
    public static int Measure(LazScheme scheme, ArraySegment<byte> bytes, long points)
    {
        var decoder = new PointwiseDecoder(scheme, bytes);
        for (long i = 1; i < points; i++)
            decoder.Advance();
        return scheme.RecordLength + decoder.source.Close();
    }

    public override void Close() => source.CloseAtEnd();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Decode(Span<byte> records)
    {
        for (; !records.IsEmpty; records = records[record.Length..])
        {
            Advance();
            record.CopyTo(records);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance()
    {
        shared.Advance(source, record);
        foreach (var (field, decoder) in attributes)
            decoder.Advance(source, field.Of(record));
    }
}
