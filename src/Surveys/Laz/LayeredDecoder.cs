using System.Runtime.CompilerServices;
using NavCluster.Surveys.Laz.Coding;
using NavCluster.Surveys.Laz.Fields;

namespace NavCluster.Surveys.Laz;

/// <summary>A chunk of formats 6 to 10: one plain record, then a stream for each field or group of fields.</summary>
internal sealed class LayeredDecoder : ChunkDecoder
{
    private readonly RangeDecoder?[] streams;
    private readonly Point14Layers? layers;
    private readonly LayeredAttributes? attributes;
    private readonly ScannerChannel?[] channels = new ScannerChannel?[ScannerChannel.Count];
    private readonly int stride;
    private ScannerChannel channel;

    /// <param name="allFields">False for shortened records, in which only position, returns, class and flags are true.</param>
    public LayeredDecoder(LazScheme scheme, ArraySegment<byte> chunk, long points, bool allFields)
        : base(chunk, StrideOf(scheme, allFields))
    {
        var table = new LayerTable(scheme, chunk);
        if (table.Points != points)
            throw new InvalidDataException($"it states {table.Points:N0} points where {points:N0} are due");
        if (table.ChunkBytes != chunk.Count)
            throw new InvalidDataException($"its layers add up to {table.ChunkBytes:N0} bytes, not {chunk.Count:N0}");

        streams = new RangeDecoder?[table.Layers.Length];
        for (var i = 0; i < (allFields ? streams.Length : Point14Layers.EssentialCount); i++)
        {
            if (table.Layers[i] is (var start, > 0 and var length))
                streams[i] = new(chunk.Slice((int)start, (int)length));
        }

        stride = StrideOf(scheme, allFields);
        layers = streams[0] is { } plan ? new(plan, streams) : null;
        channel = new(ScannerChannel.NumberOf(chunk), chunk);
        channels[channel.Number] = channel;
        if (stride > ScannerChannel.Length)
            attributes = new(scheme, streams[Point14Layers.Count..], channel.Number, chunk[..stride]);
    }

    public static int StrideOf(LazScheme scheme, bool allFields) => allFields ? scheme.RecordLength : ScannerChannel.Length;

    public override void Close()
    {
        foreach (var stream in streams)
            stream?.CloseAtEnd();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Decode(Span<byte> records)
    {
        for (; !records.IsEmpty; records = records[stride..])
        {
            var plan = layers?.Plan ?? throw new InvalidDataException("it has no layer of positions");
            var changed = channel.ReadChanges(plan);
            var switched = changed.HasFlag(Point14Changes.Channel);
            if (switched)
            {
                var number = channel.ReadNextChannel(plan);
                channel = channels[number] ??= new(number, channel.Point);
            }

            channel.Advance(layers, changed);
            channel.Point.CopyTo(records);
            attributes?.Read(channel.Number, switched, records);
        }
    }
}
