using NavCluster.Surveys.Laz.Coding;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>Near infrared, byte by byte (clause 13.3).</summary>
internal sealed class InfraredDecoder : IFieldDecoder
{
    public const int Length = 2;

    private readonly SymbolModel changes = new(4);
    private readonly SymbolModels differences = new(Length, 256);

    public void Advance(RangeDecoder source, Span<byte> field)
    {
        var changed = changes.Read(source);
        for (var index = 0; index < Length; index++)
        {
            if ((changed >> index & 1) != 0)
                field[index] += (byte)differences[index].Read(source);
        }
    }
}
