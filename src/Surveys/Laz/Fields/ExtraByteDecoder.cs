using NavCluster.Surveys.Laz.Coding;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>One extra byte, as its difference from the previous point's (clauses 12.4 and 13.4).</summary>
internal sealed class ExtraByteDecoder : IFieldDecoder
{
    private readonly SymbolModel differences = new(256);

    public void Advance(RangeDecoder source, Span<byte> field) => field[0] += (byte)differences.Read(source);
}
