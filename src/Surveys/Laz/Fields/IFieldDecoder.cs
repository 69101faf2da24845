using NavCluster.Surveys.Laz.Coding;

namespace NavCluster.Surveys.Laz.Fields;

internal interface IFieldDecoder
{
    /// <summary>Turns the previous point's bytes into the next point's, in place.</summary>
    void Advance(RangeDecoder source, Span<byte> field);
}

/// <summary>A run of a record's bytes with a decoder of its own, which is made from the first point's bytes.</summary>
internal sealed record Field(int Start, int Length, Func<ReadOnlySpan<byte>, IFieldDecoder> NewDecoder)
{
    public IFieldDecoder DecoderAfter(ReadOnlySpan<byte> record) => NewDecoder(record.Slice(Start, Length));

    public Span<byte> Of(byte[] record) => record.AsSpan(Start, Length);
}
