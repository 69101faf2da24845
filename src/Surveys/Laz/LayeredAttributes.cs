using NavCluster.Surveys.Laz.Coding;
using NavCluster.Surveys.Laz.Fields;

namespace NavCluster.Surveys.Laz;

/// <summary>Colour, infrared, wave packets and extra bytes in formats 6 to 10, with a context per scanner channel.</summary>
internal sealed class LayeredAttributes
{
    private readonly bool version3;
    private readonly (Field Field, RangeDecoder Source)[] layers;
    private readonly Context?[] contexts = new Context?[ScannerChannel.Count];
    private Context current;

    public LayeredAttributes(LazScheme scheme, RangeDecoder?[] streams, int channel, ReadOnlySpan<byte> firstRecord)
    {
        version3 = scheme.HasVersion3Channels;
        layers = [.. scheme.Attributes.Zip(streams).Where(layer => layer.Second is not null)!];
        current = contexts[channel] = NewContext([.. firstRecord]);
    }

    /// <summary>
    /// Version 3 has two faults that its files depend on. A point that stays on its channel uses context 0, and a return to
    /// a context uses that one's models on the previous values of the context just left (clause 11.2).
    /// </summary>
    public void Read(int channel, bool switched, Span<byte> record)
    {
        var (left, number) = (current, version3 && !switched ? 0 : channel);
        var known = contexts[number] is not null;
        current = contexts[number] ??= NewContext([.. left.Record]);

        var values = version3 && known ? left.Record : current.Record;
        for (var i = 0; i < layers.Length; i++)
            current.Decoders[i].Advance(layers[i].Source, layers[i].Field.Of(values));
        values.AsSpan(ScannerChannel.Length).CopyTo(record[ScannerChannel.Length..]);
    }

    private Context NewContext(byte[] record) => new(record, [.. layers.Select(layer => layer.Field.DecoderAfter(record))]);

    private sealed record Context(byte[] Record, IFieldDecoder[] Decoders);
}
